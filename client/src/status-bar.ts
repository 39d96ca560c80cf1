import { Disposable, MarkdownString, StatusBarAlignment, ThemeColor, window, type StatusBarItem } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProfileInfo } from "../../server/src/protocol/editor";
import { activeJavaDocument } from "./active-resource";
import { ask } from "./ask-server";
import { onLayoutsChanged } from "./layout-events";
import { SECTION } from "./settings";
import { areHintsShown, onWhatIfChanged, whatIfInWords } from "./what-if";

/** Titles by command. */
type Links = Readonly<Record<string, string>>;

const PROFILE_LINKS: Links = {
  selectVm: "Select VM",
  switchWordSize: "Word size",
  toggleCompressedReferences: "Compressed references",
  editVmOptions: "Options",
};
const WHAT_IF_LINKS: Links = { resetWhatIf: "Reset", saveWhatIf: "Save for This Project" };
const BUILD_LINKS: Links = { resolveClasspath: "Get Class Path and Release from the Build" };

function tooltipOf(profile: ProfileInfo, whatIf: string | undefined): MarkdownString {
  const { label, summary, options, origins, isReleaseUnread, notes, vm } = profile;
  const paragraphs: (string | Links | false)[] = [
    ...(whatIf ? [`A what-if changes the ${whatIf}, in this window only.`, WHAT_IF_LINKS] : []),
    `Java layouts for ${label}: ${summary}.`,
    options,
    `${origins}.`,
    isReleaseUnread && BUILD_LINKS,
    ...notes,
    vm.basis,
    PROFILE_LINKS,
  ];
  const markdownOf = (paragraph: string | Links): string =>
    typeof paragraph === "string"
      ? // `appendText` turns spaces into no-break ones, which would keep the tooltip from wrapping.
        new MarkdownString().appendText(paragraph).value.replaceAll("&nbsp;", " ")
      : Object.entries(paragraph)
          .map(([command, title]) => `[${title}](command:${SECTION}.${command})`)
          .join(" · ");
  const tooltip = new MarkdownString(paragraphs.flatMap((it) => (it ? [markdownOf(it)] : [])).join("\n\n"));
  const linked = Object.keys({ ...PROFILE_LINKS, ...WHAT_IF_LINKS, ...BUILD_LINKS });
  tooltip.isTrusted = { enabledCommands: linked.map((command) => `${SECTION}.${command}`) };
  return tooltip;
}

function showProfile(item: StatusBarItem, profile: ProfileInfo, whatIf: string | undefined): void {
  const label = whatIf ? `What-if: ${profile.label}` : `${profile.label} (${profile.vmOrigin})`;
  item.text = `$(${whatIf ? "beaker" : "symbol-structure"}) ${label}${profile.options ? " $(settings)" : ""}`;
  item.backgroundColor = whatIf ? new ThemeColor("statusBarItem.warningBackground") : undefined;
  item.command = `${SECTION}.${whatIf ? "endWhatIf" : "selectVm"}`;
  item.tooltip = tooltipOf(profile, whatIf);
  item.accessibilityInformation = { label: `Java layouts for ${label}: ${profile.summary}` };
  item.show();
}

function showHintSwitch(item: StatusBarItem, areShown: boolean): void {
  item.text = areShown ? "$(eye)" : "$(eye-closed) Layout hints off";
  item.tooltip = `Turn layout hints ${areShown ? "off" : "on"}`;
  item.accessibilityInformation = { label: item.tooltip };
  item.show();
}

/** Shows the profile of the Java file that is being worked on, and a switch for its hints. */
export function registerStatusBar(client: LanguageClient): Disposable {
  const profileItem = window.createStatusBarItem("javaLayout.profile", StatusBarAlignment.Right, 101);
  profileItem.name = "Java Layout Profile";
  const hintsItem = window.createStatusBarItem("javaLayout.hints", StatusBarAlignment.Right, 100.9);
  hintsItem.name = "Java Layout Hints";
  hintsItem.command = `${SECTION}.toggleHints`;
  let round = 0;

  async function update(): Promise<void> {
    const current = ++round;
    const resource = activeJavaDocument()?.uri;
    const profile =
      resource &&
      client.isRunning() &&
      (await ask(client, "javaLayout/profile", { uri: resource.toString() }).catch(() => false as const));
    if (current !== round) return;
    if (!profile) return [profileItem, hintsItem].forEach((item) => item.hide());
    showProfile(profileItem, profile, whatIfInWords(resource));
    showHintSwitch(hintsItem, areHintsShown(resource));
  }

  return Disposable.from(
    profileItem,
    hintsItem,
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeVisibleTextEditors(update),
    onWhatIfChanged(update),
    onLayoutsChanged(({ editedUri }) => (editedUri && profileItem.text ? undefined : update())),
  );
}
