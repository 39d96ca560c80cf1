import { ExtensionMode, Uri, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, RevealOutputChannelOn, TransportKind } from "vscode-languageclient/node";
import { TRUST_GRANTED, WINDOW_FOCUSED, type ClientOptions } from "../../server/src/protocol/editor";
import { linkToPreview } from "./manual";
import { SECTION, settingsForServer } from "./settings";
import { valuesInWindow } from "./what-if";

/** What a link in a hover may run. */
const LINKED_COMMANDS = ["showLayout", "showFootprint", "costOfField", "resolveClasspath", "verify"];

/** Old revisions and library sources cannot be mended, and would repeat a file's findings in the Problems panel. */
function isEditable({ scheme }: Uri): boolean {
  return ["untitled", "vscode-notebook-cell"].includes(scheme) || workspace.fs.isWritableFileSystem(scheme) === true;
}

async function settingsInEffect(scopeUri: string | undefined): Promise<object> {
  const resource = scopeUri ? Uri.parse(scopeUri) : undefined;
  return { ...(await settingsForServer(resource)), ...valuesInWindow(resource) };
}

export function createLanguageClient(extension: ExtensionContext): LanguageClient {
  const run = { module: extension.asAbsolutePath("dist/jlayout.js"), args: ["lsp"], transport: TransportKind.stdio };
  // The language client takes `debug` when the extension itself is being debugged. launch.json attaches to this port.
  const debug = { ...run, options: { execArgv: ["--inspect=127.0.0.1:6009"] } };
  const server = extension.extensionMode === ExtensionMode.Development ? { run, debug } : run;
  const client = new LanguageClient(SECTION, "Java Layout", server, {
    documentSelector: [{ language: "java" }],
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    markdown: {
      isTrusted: { enabledCommands: LINKED_COMMANDS.map((name) => `${SECTION}.${name}`) },
    },
    initializationOptions: (): { client: ClientOptions } => ({
      client: { trusted: workspace.isTrusted, hasCommands: true },
    }),
    middleware: {
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isEditable(uri) ? diagnostics.map(linkToPreview) : []),
      workspace: {
        configuration: ({ items }) => Promise.all(items.map(({ scopeUri }) => settingsInEffect(scopeUri))),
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
