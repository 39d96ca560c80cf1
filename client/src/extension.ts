import type { ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { createLanguageClient } from "./language-client";
import { forwardLayoutChanges } from "./layout-events";

let client: LanguageClient | undefined;

export async function activate(extension: ExtensionContext): Promise<void> {
  client = createLanguageClient(extension);
  extension.subscriptions.push(forwardLayoutChanges(client));
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
