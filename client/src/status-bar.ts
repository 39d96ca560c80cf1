import { Disposable, MarkdownString, StatusBarAlignment, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProfileInfo } from "../../server/src/protocol/editor";
import { activeJavaDocument } from "./active-resource";
import { ask } from "./ask-server";
import { onLayoutsChanged } from "./layout-events";

const ACTIONS = {
  "javaLayout.selectVm": "Select VM",
  "javaLayout.switchWordSize": "Word size",
  "javaLayout.toggleCompressedReferences": "Compressed references",
  "javaLayout.editVmOptions": "Options",
};

function tooltipOf({ label, summary, options, notes, isAuto, vm }: ProfileInfo): MarkdownString {
  const tooltip = new MarkdownString();
  tooltip.isTrusted = { enabledCommands: Object.keys(ACTIONS) };
  const paragraphs = [`Java layouts for ${label}${isAuto ? " (auto)" : ""}: ${summary}.`, options, ...notes, vm.basis];
  for (const paragraph of paragraphs.filter((text) => text)) {
    // `appendText` turns spaces into no-break ones, which would keep the tooltip from wrapping.
    tooltip.appendMarkdown(`${new MarkdownString().appendText(paragraph).value.replaceAll("&nbsp;", " ")}\n\n`);
  }
  const links = Object.entries(ACTIONS).map(([command, title]) => `[${title}](command:${command})`);
  return tooltip.appendMarkdown(links.join(" · "));
}

/** Shows the profile of the Java file that is being worked on. */
export function registerStatusBar(client: LanguageClient): Disposable {
  const item = window.createStatusBarItem("javaLayout.profile", StatusBarAlignment.Right, 101);
  item.name = "Java Layout Profile";
  item.command = "javaLayout.selectVm";
  let round = 0;

  async function update(): Promise<void> {
    const current = ++round;
    const uri = activeJavaDocument()?.uri.toString();
    const profile =
      uri && client.isRunning() && (await ask(client, "javaLayout/profile", { uri }).catch(() => false as const));
    if (current !== round) return;
    if (!profile) return item.hide();
    item.text = `$(symbol-structure) ${profile.label}${profile.options ? " $(settings)" : ""}`;
    item.tooltip = tooltipOf(profile);
    item.accessibilityInformation = { label: `Java layouts for ${profile.label}: ${profile.summary}` };
    item.show();
  }

  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeVisibleTextEditors(update),
    onLayoutsChanged(({ editedUri }) => (editedUri && item.text ? undefined : update())),
  );
}
