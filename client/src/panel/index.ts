import { commands, Uri, ViewColumn, window, type ExtensionContext, type WebviewPanel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { TABS, type Subject } from "../../../server/src/protocol/view";
import type { TabOpening } from "../../../server/src/protocol/view-messages";
import { ask } from "../ask-server";
import { pickClass } from "../commands/pick-class";
import { registerCommand } from "../commands/register-command";
import { SECTION } from "../settings";
import { currentSubject } from "./cursor";
import { LayoutPanel } from "./layout-panel";
import { TAB_HOSTS } from "./tabs";
import { isPosition, restoredSubject } from "./validation";

const VIEW_TYPE = "javaLayout.view";

/** Menus pass a `Uri`, links in hovers a string and a position or `{ className }`, and the palette nothing. */
export function subjectOf(resource: unknown, place: unknown): Subject | undefined {
  const current = currentSubject();
  if (!(resource instanceof Uri) && typeof resource !== "string") return current;
  const uri = (resource instanceof Uri ? resource : Uri.parse(resource)).toString();
  if (isPosition(place)) return { uri, position: { line: place.line, character: place.character } };
  const { className } = (place ?? {}) as { className?: unknown };
  if (typeof className === "string") return { uri, className };
  return current?.uri === uri ? current : { uri };
}

/** On the name of a class, a command is about that class rather than the one around the cursor. */
async function withUseResolved(client: LanguageClient, subject: Subject): Promise<Subject> {
  const { uri, position } = subject;
  if (uri === undefined || !position || !client.isRunning()) return subject;
  const className = await ask(client, "javaLayout/classAt", { uri, position }).catch(() => null);
  return className === null ? subject : { uri, className };
}

/** Opens the view on a tab. One that follows the cursor is led to `subject`. */
export type ShowTab = (opening: TabOpening, subject?: Subject) => void;

/** The commands that open the layout view. There is one view in a window. */
export function registerPanel(extension: ExtensionContext, client: LanguageClient): ShowTab {
  let view: LayoutPanel | undefined;

  function adopt(panel: WebviewPanel, subject: Subject): LayoutPanel {
    panel.onDidDispose(() => (view = undefined));
    return (view = new LayoutPanel(panel, extension.extensionUri, client, subject));
  }

  function show(opening: TabOpening, subject = currentSubject()): void {
    // Beside a class the user goes on typing it; the other tabs are typed into themselves.
    const preserveFocus = TAB_HOSTS[opening.tab].followsCursor ?? false;
    const open = (): WebviewPanel =>
      window.createWebviewPanel(
        VIEW_TYPE,
        "Java Layout",
        { viewColumn: ViewColumn.Beside, preserveFocus },
        { retainContextWhenHidden: true },
      );
    (view ?? adopt(open(), subject ?? {})).show(opening, preserveFocus ? subject : undefined, preserveFocus);
  }

  extension.subscriptions.push(
    ...TABS.filter((tab) => TAB_HOSTS[tab].openedBy).map((tab) =>
      commands.registerCommand(`${SECTION}.${TAB_HOSTS[tab].openedBy}`, async (resource?: unknown, place?: unknown) => {
        const subject = subjectOf(resource, place);
        show({ tab }, subject && TAB_HOSTS[tab].followsCursor ? await withUseResolved(client, subject) : subject);
      }),
    ),
    registerCommand("openClass", async (resource) => {
      const className = await pickClass(client, resource);
      if (className) show({ tab: "layout" }, { uri: resource?.toString(), className });
    }),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state: unknown) {
        const subject = restoredSubject(state);
        // A view in a hidden tab is restored only when it is shown, by when a command may have opened another.
        if (view) panel.dispose();
        else adopt(panel, subject.pinned ? subject : { ...subject, ...activeSubject(subject) });
        return Promise.resolve();
      },
    }),
  );
  return show;
}

/** The editor's place wins over the stored one only if it is in another file, since its cursor may not be back yet. */
function activeSubject(stored: Subject): Subject | undefined {
  const current = stored.uri === undefined || window.activeTextEditor ? currentSubject() : undefined;
  return current?.uri === stored.uri ? undefined : current;
}
