import { workspace, type ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import type { ClientOptions } from "../../server/src/protocol/editor";
import { SECTION } from "./settings";

export function createLanguageClient(extension: ExtensionContext): LanguageClient {
  const server = { module: extension.asAbsolutePath("dist/jlayout.js"), args: ["lsp"], transport: TransportKind.stdio };
  return new LanguageClient(SECTION, "Java Layout", server, {
    documentSelector: [{ language: "java" }],
    initializationOptions: (): { client: ClientOptions } => ({
      client: { trusted: workspace.isTrusted, hasCommands: true },
    }),
  });
}
