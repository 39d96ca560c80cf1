import { commands, Uri, ViewColumn, window, workspace, type Disposable, type ExtensionContext } from "vscode";
import { ResponseError, type LanguageClient } from "vscode-languageclient/node";
import type { VerifyFailure } from "../../../server/src/protocol/editor";
import { ask, askWithProgress } from "../ask-server";
import { javaUriOf, registerCommand } from "./register-command";
import type { Reports } from "../reports";
import { SECTION } from "../settings";

/** Shows why the file did not compile, with buttons for what would mend that. Any other error is thrown on. */
function offerRemedies(error: unknown, uri: string): undefined {
  const remedies = error instanceof ResponseError && (error.data as VerifyFailure | undefined)?.remedies;
  if (!remedies) throw error;
  const offers = {
    classpath: { title: "Get Class Path", command: `${SECTION}.resolveClasspath`, argument: uri },
    setClasspath: {
      title: "Set the Class Path",
      command: "workbench.action.openSettings",
      argument: `${SECTION}.classpath`,
    },
  };
  void window
    .showErrorMessage(error.message, ...remedies.map((remedy) => offers[remedy]))
    .then((offer) => offer && commands.executeCommand(offer.command, offer.argument));
}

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
    const result = await askWithProgress(client, title, "javaLayout/verify", { uri }).then(undefined, (error) =>
      offerRemedies(error, uri),
    );
    if (!result) return;
    const { report, summary, agrees } = result;
    await reports.show(Uri.parse(uri), "verified", { text: () => Promise.resolve(report), followsEdits: false });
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
