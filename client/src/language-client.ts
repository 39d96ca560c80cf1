import { Uri, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, RevealOutputChannelOn, TransportKind } from "vscode-languageclient/node";
import { TRUST_GRANTED, WINDOW_FOCUSED, type ClientOptions } from "../../server/src/protocol/editor";
import { isEditable, linkToPreview } from "./finding-links";
import { SECTION, settingsForServer } from "./settings";

export function createLanguageClient(extension: ExtensionContext): LanguageClient {
  const server = { module: extension.asAbsolutePath("dist/jlayout.js"), args: ["lsp"], transport: TransportKind.stdio };
  const client = new LanguageClient(SECTION, "Java Layout", server, {
    documentSelector: [{ language: "java" }],
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    markdown: {
      isTrusted: { enabledCommands: [`${SECTION}.showLayout`, `${SECTION}.resolveClasspath`, `${SECTION}.verify`] },
    },
    initializationOptions: (): { client: ClientOptions } => ({
      client: { trusted: workspace.isTrusted, hasCommands: true },
    }),
    middleware: {
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isEditable(uri) ? diagnostics.map(linkToPreview) : []),
      workspace: {
        configuration: ({ items }) =>
          Promise.all(items.map(({ scopeUri }) => settingsForServer(scopeUri ? Uri.parse(scopeUri) : undefined))),
      },
    },
  });
  extension.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUST_GRANTED)),
    window.onDidChangeWindowState(
      ({ focused }) => focused && client.isRunning() && client.sendNotification(WINDOW_FOCUSED),
    ),
  );
  return client;
}
