import {
  Emitter,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  type CancellationToken,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { InputError } from "../errors";
import { TRUST_GRANTED, type ClientOptions, type LayoutsChange } from "../protocol/editor";
import { plainMessage } from "../protocol/plain-message";
import { LayoutService } from "../service/layout-service";
import type { ServerContext } from "./context";
import { fileOfUri, uriOfFile } from "./uris";
import { WorkspaceSettings } from "./settings/workspace-settings";

/** Joins the service to the client's documents and settings. `start` is for when the client is initialised. */
export function createContext(connection: Connection, params: InitializeParams): ServerContext & { start(): void } {
  const changes = new Emitter<LayoutsChange>();
  const show = (type: MessageType, message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: `Java Layout: ${plainMessage(message)}`,
    });
  const service = new LayoutService({
    keepLastGoodProfile: true,
    onProblem: ({ severity, message }) => show(severity === "error" ? MessageType.Error : MessageType.Warning, message),
  });
  const settings = new WorkspaceSettings(connection, params, {
    problem: (message) => show(MessageType.Error, message),
    changed(general, folders) {
      service.configure(general, folders);
      changes.fire({});
    },
  });

  const client = { ...(params.initializationOptions as { client?: ClientOptions } | undefined)?.client };
  connection.onNotification(TRUST_GRANTED, () => void (client.trusted = true));

  const documents = new TextDocuments(TextDocument);
  const openUris = new Map<string, string>();
  documents.onDidChangeContent(({ document }) => {
    const file = fileOfUri(document.uri);
    openUris.set(file, document.uri);
    service.setDocument(file, document.getText());
    changes.fire({ editedUri: document.uri });
  });
  documents.onDidClose(({ document }) => {
    const file = fileOfUri(document.uri);
    openUris.delete(file);
    service.closeDocument(file);
    changes.fire({});
  });
  documents.listen(connection);

  return {
    connection,
    service,
    documents,
    capabilities: params.capabilities,
    client,
    start: () => settings.start(),
    folders: () => settings.folders.map(({ path }) => path),
    settingsFor: (file) => settings.settingsFor(file),
    fileOf: fileOfUri,
    uriOf: (file) => openUris.get(file) ?? uriOfFile(file),
    onLayoutsChanged: (listener) => void changes.event(listener),
    layoutsChanged: (change = {}) => void changes.fire(change),
    async settled() {
      while (settings.pending) await settings.pending;
    },
    onRequest(method, handler) {
      connection.onRequest(method, async (request: Parameters<typeof handler>[0], token: CancellationToken) => {
        while (settings.pending) await settings.pending;
        try {
          if (!token.isCancellationRequested) return await handler(request, token);
        } catch (error) {
          if (!token.isCancellationRequested) throw asResponse(error, connection);
        }
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      });
    },
  };
}

function asResponse(error: unknown, connection: Connection): unknown {
  if (error instanceof InputError) return new ResponseError(LSPErrorCodes.RequestFailed, plainMessage(error.message));
  if (error instanceof Error && !(error instanceof ResponseError)) connection.console.error(error.stack ?? "");
  return error;
}
