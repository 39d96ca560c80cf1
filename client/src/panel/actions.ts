import { commands, env, Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { EXPORT_REQUEST, type ExportParams } from "../../../server/src/protocol/view";
import type { Remedy } from "../../../server/src/protocol/view-messages";
import { SECTION } from "../settings";

const FORMAT_NAMES = { text: "text", markdown: "Markdown", json: "JSON" };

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

export async function applyRemedy(remedy: Remedy, resource: Uri | undefined): Promise<void> {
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
  };
  // What these open must not land on top of the view.
  if (remedy === "openFile" || remedy === "openSample") {
    await commands.executeCommand("workbench.action.focusFirstEditorGroup");
  }
  await commands.executeCommand(...actions[remedy]);
}
