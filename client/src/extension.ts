import { commands, workspace, type ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerClasspaths } from "./classpath/classpaths";
import { registerFileCommands } from "./commands/file-commands";
import { registerFindingCommands } from "./commands/finding-commands";
import { registerFootprintCommands } from "./commands/footprint-commands";
import { registerHeapCommands } from "./commands/heap-commands";
import { createLanguageClient } from "./language-client";
import { forwardLayoutChanges } from "./layout-events";
import { registerManual } from "./manual";
import { registerPanel } from "./panel";
import { registerProfileCommands } from "./commands/profile-commands";
import { registerCommand } from "./commands/register-command";
import { Reports } from "./reports";
import { registerStatusBar } from "./status-bar";
import { keepWhatIf } from "./what-if";

let client: LanguageClient | undefined;

/** A busy window sets its own `isWorkspaceTrusted` many seconds late, so the menus ask this extension. */
function enableCommands(): void {
  void commands.executeCommand("setContext", "javaLayout.active", true);
  void commands.executeCommand("setContext", "javaLayout.trusted", workspace.isTrusted);
}

export async function activate(extension: ExtensionContext): Promise<void> {
  client = createLanguageClient(extension);
  const reports = new Reports();
  // It comes first, so that the server hears of a what-if before anything asks it about one.
  extension.subscriptions.push(keepWhatIf(client, extension.workspaceState));
  const showTab = registerPanel(extension, client);
  extension.subscriptions.push(
    reports,
    forwardLayoutChanges(client),
    registerStatusBar(client),
    registerFindingCommands(),
    ...registerManual(extension),
    ...registerProfileCommands(client),
    ...registerFileCommands(extension, client, reports),
    ...registerFootprintCommands(client, showTab),
    ...registerHeapCommands(client, reports, showTab),
    ...registerClasspaths(client, extension.workspaceState),
    registerCommand("restartServer", () => deactivate().then(() => client?.start())),
    workspace.onDidGrantWorkspaceTrust(enableCommands),
  );
  enableCommands();
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
