import { commands, type ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerClasspaths } from "./classpaths";
import { registerFileCommands } from "./file-commands";
import { registerFindingLinks } from "./finding-links";
import { registerHeapCommands } from "./heap-commands";
import { createLanguageClient } from "./language-client";
import { forwardLayoutChanges } from "./layout-events";
import { registerPanel } from "./panel";
import { registerProfileCommands } from "./profile-commands";
import { registerCommand } from "./register-command";
import { Reports } from "./reports";
import { registerStatusBar } from "./status-bar";

let client: LanguageClient | undefined;

export async function activate(extension: ExtensionContext): Promise<void> {
  client = createLanguageClient(extension);
  const reports = new Reports();
  extension.subscriptions.push(
    reports,
    forwardLayoutChanges(client),
    registerStatusBar(client),
    registerFindingLinks(extension),
    ...registerProfileCommands(client),
    ...registerFileCommands(extension, client, reports),
    ...registerHeapCommands(client, reports),
    ...registerClasspaths(client, extension.workspaceState),
    registerCommand("restartServer", () => deactivate().then(() => client?.start())),
  );
  registerPanel(extension, client);
  void commands.executeCommand("setContext", "javaLayout.active", true);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
