import { commands, env, Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { EXPORT_REQUEST, type ExportParams } from "../../../server/src/protocol/view";
import type { Remedy } from "../../../server/src/protocol/view-messages";
import { SECTION } from "../settings";

const FORMAT_NAMES = { text: "text", markdown: "Markdown", json: "JSON", command: "a command" };
const OPEN_AN_EDITOR: readonly Remedy[] = ["openFile", "openSample", "setClasspath", "jdk", "verify"];

/** Copies the text, or saves the picture. Gives what to tell the user, if it was done. */
export async function exportView(
  client: LanguageClient,
  params: ExportParams,
  name: string,
): Promise<string | undefined> {
  const content = await client.sendRequest<string>(EXPORT_REQUEST, params);
  if (params.format !== "svg") {
    await env.clipboard.writeText(content);
    return `Copied as ${FORMAT_NAMES[params.format]}`;
  }
  const source = "uri" in params && params.uri ? workspace.getWorkspaceFolder(Uri.parse(params.uri)) : undefined;
  const folder = (source ?? workspace.workspaceFolders?.[0])?.uri;
  const file = `${name.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "")}.svg`;
  const target = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, file),
    filters: { "SVG image": ["svg"] },
  });
  if (!target) return undefined;
  await workspace.fs.writeFile(target, new TextEncoder().encode(content));
  return `Saved ${workspace.asRelativePath(target)}`;
}

export async function applyRemedy(
  remedy: Remedy,
  resource: Uri | undefined,
  viewColumn: ViewColumn | undefined,
): Promise<void> {
  const setting = (name: string): [string, string] => ["workbench.action.openSettings", `${SECTION}.${name}`];
  const actions: Record<Remedy, [command: string, argument?: unknown]> = {
    classpath: [`${SECTION}.resolveClasspath`, resource],
    setClasspath: setting("classpath"),
    jdk: setting("jdk"),
    verify: [`${SECTION}.verify`, resource],
    openFile: ["workbench.action.quickOpen", ".java"],
    openSample: [`${SECTION}.openSample`],
    openFolder: ["vscode.openFolder"],
    restartServer: [`${SECTION}.restartServer`],
    openClass: [`${SECTION}.openClass`, resource],
    resetWhatIf: [`${SECTION}.resetWhatIf`, resource],
    saveWhatIf: [`${SECTION}.saveWhatIf`, resource],
  };
  if (OPEN_AN_EDITOR.includes(remedy)) await commands.executeCommand(commandToLeave(viewColumn));
  await commands.executeCommand(...actions[remedy]);
}

/** Moves the focus to another group of editors, so that what opens next does not cover the view. */
function commandToLeave(viewColumn: ViewColumn | undefined): string {
  if (viewColumn !== ViewColumn.One) return "workbench.action.focusFirstEditorGroup";
  return window.tabGroups.all.length > 1 ? "workbench.action.focusSecondEditorGroup" : "workbench.action.newGroupLeft";
}
