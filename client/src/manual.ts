import { commands, ExtensionMode, Uri, type Diagnostic, type Disposable, type ExtensionContext } from "vscode";
import { registerCommand } from "./commands/register-command";

const EXPLAIN = "javaLayout.explainFinding";

/** VS Code would open the server's link as Markdown source, at its top. */
export function linkToPreview(diagnostic: Diagnostic): Diagnostic {
  if (typeof diagnostic.code !== "object") return diagnostic;
  const { value } = diagnostic.code;
  diagnostic.code = { value, target: Uri.from({ scheme: "command", path: EXPLAIN, query: JSON.stringify([value]) }) };
  return diagnostic;
}

export function registerManual({ extensionUri, extensionMode }: ExtensionContext): Disposable[] {
  // Packaging makes the contents from the README's table, so a clone has only the latter.
  const contents = extensionMode === ExtensionMode.Production ? "docs/contents.md" : "README.md";
  const findings = Uri.joinPath(extensionUri, "docs", "findings.md");
  return [
    registerCommand("openManual", () =>
      commands.executeCommand("markdown.showPreview", Uri.joinPath(extensionUri, contents)),
    ),
    commands.registerCommand(EXPLAIN, (code: string) =>
      commands.executeCommand("markdown.showPreviewToSide", findings.with({ fragment: code })),
    ),
  ];
}
