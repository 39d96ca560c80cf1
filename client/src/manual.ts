import { commands, Uri, workspace, type Diagnostic, type Disposable, type ExtensionContext } from "vscode";

const EXPLAIN = "javaLayout.explainFinding";

/** Old revisions and library sources cannot be mended, and would repeat a file's findings in the Problems panel. */
export function isEditable({ scheme }: Uri): boolean {
  return ["untitled", "vscode-notebook-cell"].includes(scheme) || workspace.fs.isWritableFileSystem(scheme) === true;
}

/** VS Code would open the server's link as Markdown source, at its top. */
export function linkToPreview(diagnostic: Diagnostic): Diagnostic {
  if (typeof diagnostic.code !== "object") return diagnostic;
  const { value } = diagnostic.code;
  diagnostic.code = { value, target: Uri.from({ scheme: "command", path: EXPLAIN, query: JSON.stringify([value]) }) };
  return diagnostic;
}

export function registerFindingLinks({ extensionUri }: ExtensionContext): Disposable {
  const page = Uri.joinPath(extensionUri, "docs", "findings.md");
  return commands.registerCommand(EXPLAIN, (code: string) =>
    commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code })),
  );
}
