import { Uri, window, workspace, type TextDocument } from "vscode";

/** The Java document that the user is working on. It stays so while the layout view or a report has the focus. */
export function activeJavaDocument(): TextDocument | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor?.document.languageId === "java")?.document;
}

/** What a command is about. Menus pass a `Uri`, links in hovers a string, and the palette nothing. */
export function resourceOf(argument?: unknown): Uri | undefined {
  if (argument instanceof Uri) return argument;
  if (typeof argument === "string") return Uri.parse(argument);
  return activeJavaDocument()?.uri ?? workspace.workspaceFolders?.[0]?.uri;
}
