import { createConnection, TextDocumentSyncKind, type ServerCapabilities } from "vscode-languageserver/node";
import { name, version } from "../../../package.json";
import { CODE_ACTION_OPTIONS, registerCodeActions } from "./findings/code-actions";
import { createContext } from "./create-context";
import { registerDiagnostics } from "./findings/diagnostics";
import { watchFiles } from "./file-watching";
import { registerClassRequests } from "./requests/class-requests";
import { registerHeapRequests } from "./requests/heap-requests";
import { registerHints } from "./hints/hints";
import { registerHover } from "./hover/hover";
import { notifyClientOfChanges } from "./notify-client";
import { registerProfileRequests } from "./requests/profile-requests";
import { registerProjectRequests } from "./requests/project-requests";
import { registerVerifyRequest } from "./requests/verify-request";
import { registerViewRequests } from "./view";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  inlayHintProvider: { resolveProvider: true },
  hoverProvider: true,
  codeActionProvider: CODE_ACTION_OPTIONS,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Speaks LSP on standard input and output until the client leaves. */
export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    const context = createContext(connection, params);
    notifyClientOfChanges(context);
    registerHints(context);
    registerDiagnostics(context);
    registerCodeActions(context);
    registerHover(context);
    registerProfileRequests(context);
    registerProjectRequests(context);
    registerVerifyRequest(context);
    registerClassRequests(context);
    registerHeapRequests(context);
    registerViewRequests(context);
    connection.onInitialized(() => {
      context.start();
      watchFiles(context);
    });
    return { capabilities: CAPABILITIES, serverInfo: { name, version } };
  });
  connection.listen();
}
