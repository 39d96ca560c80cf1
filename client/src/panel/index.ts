import { commands, Uri, ViewColumn, window, type ExtensionContext, type WebviewPanel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Subject, Tab } from "../../../server/src/protocol/view";
import { SECTION } from "../settings";
import { currentSubject } from "./cursor";
import { LayoutPanel } from "./layout-panel";
import { isPosition, restoredSubject } from "./validation";

const VIEW_TYPE = "javaLayout.view";

const COMMANDS: Readonly<Record<string, Tab>> = {
  showLayout: "layout",
  compareProfiles: "compare",
  showHeader: "header",
  showArray: "arrays",
  showWorkspace: "workspace",
};

/** Menus pass a `Uri`, links in hovers a string and a position, and the palette nothing. */
function subjectOf(resource: unknown, position: unknown): Subject | undefined {
  const current = currentSubject();
  if (!(resource instanceof Uri) && typeof resource !== "string") return current;
  const uri = (resource instanceof Uri ? resource : Uri.parse(resource)).toString();
  if (isPosition(position)) return { uri, position: { line: position.line, character: position.character } };
  return current?.uri === uri ? current : { uri };
}

/** The commands that open the layout view. There is one view in a window. */
export function registerPanel(extension: ExtensionContext, client: LanguageClient): void {
  let view: LayoutPanel | undefined;

  function adopt(panel: WebviewPanel, subject: Subject): LayoutPanel {
    panel.onDidDispose(() => (view = undefined));
    return (view = new LayoutPanel(panel, extension.extensionUri, client, subject));
  }

  function show(tab: Tab, subject: Subject | undefined): void {
    // Beside a class the user goes on typing it; the other tabs are typed into themselves.
    const preserveFocus = tab === "layout" || tab === "compare";
    const open = (): WebviewPanel =>
      window.createWebviewPanel(
        VIEW_TYPE,
        "Java Layout",
        { viewColumn: ViewColumn.Beside, preserveFocus },
        { retainContextWhenHidden: true },
      );
    (view ?? adopt(open(), subject ?? {})).show(tab, preserveFocus ? subject : undefined, preserveFocus);
  }

  extension.subscriptions.push(
    ...Object.entries(COMMANDS).map(([name, tab]) =>
      commands.registerCommand(`${SECTION}.${name}`, (resource?: unknown, position?: unknown) =>
        show(tab, subjectOf(resource, position)),
      ),
    ),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state: unknown) {
        const subject = restoredSubject(state);
        // A view in a hidden tab is restored only when it is shown, by when a command may have opened another.
        if (view) panel.dispose();
        else adopt(panel, subject.pinned ? subject : { ...subject, ...activeSubject(subject) });
      },
    }),
  );
}

/** The editor's place wins over the stored one only if it is in another file, since its cursor may not be back yet. */
function activeSubject(stored: Subject): Subject | undefined {
  const current = stored.uri === undefined || window.activeTextEditor ? currentSubject() : undefined;
  return current?.uri === stored.uri ? undefined : current;
}
