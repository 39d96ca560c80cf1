import { Uri, ViewColumn, window, workspace, type Disposable, type ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ask, askWithProgress } from "./ask-server";
import { javaUriOf, registerCommand } from "./register-command";
import type { Reports } from "./reports";

export function registerFileCommands(
  extension: ExtensionContext,
  client: LanguageClient,
  reports: Reports,
): Disposable[] {
  async function showLayoutAsText(resource: Uri | undefined): Promise<void> {
    const uri = await javaUriOf(resource);
    const text = (): Promise<string> => ask(client, "javaLayout/textReport", { uri });
    await reports.show(Uri.parse(uri), "layout", { text, followsEdits: true });
  }

  async function verify(resource: Uri | undefined): Promise<void> {
    const uri = await javaUriOf(resource);
    const title = "Compiling and measuring in your JVM";
    const { report, summary, agrees } = await askWithProgress(client, title, "javaLayout/verify", { uri });
    await reports.show(Uri.parse(uri), "verified", { text: async () => report, followsEdits: false });
    void (agrees ? window.showInformationMessage(summary) : window.showWarningMessage(summary));
  }

  async function openSample(): Promise<void> {
    const bytes = await workspace.fs.readFile(
      Uri.joinPath(extension.extensionUri, "client/media/walkthrough/Order.java"),
    );
    const document = await workspace.openTextDocument({ language: "java", content: new TextDecoder().decode(bytes) });
    // Beside the walkthrough, whose next steps are about this class.
    await window.showTextDocument(document, ViewColumn.Beside);
  }

  return [
    registerCommand("showLayoutAsText", showLayoutAsText),
    registerCommand("verify", verify),
    registerCommand("openSample", openSample),
  ];
}
