import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  type ClientCapabilities,
  type Diagnostic,
  type Hover,
  type InlayHint,
  type MarkupContent,
  type Position,
  type PublishDiagnosticsParams,
  type ShowMessageParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { JLAYOUT } from "../../../scripts/paths";
import { writeFiles, type Files } from "./files";

const CAPABLE_CLIENT: ClientCapabilities = {
  textDocument: { hover: { contentFormat: ["markdown", "plaintext"] } },
  workspace: { inlayHint: { refreshSupport: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
};

export interface TestServerOptions {
  readonly files?: Files;
  /** Passed as `initializationOptions`. */
  readonly settings?: Record<string, unknown>;
  readonly capabilities?: ClientCapabilities;
  /** Workspace folders below the temporary one, which is the only one by default. */
  readonly folders?: readonly string[];
  /** Answers `workspace/configuration`. */
  readonly configuration?: (item: { scopeUri?: string; section?: string }) => unknown;
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;

/** Runs the built server over stdio in a temporary workspace. A `file` is a relative path, or a URI. */
export async function startTestServer(options: TestServerOptions = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "layout-lsp-")));
  writeFiles(folder, options.files ?? {});
  const child = spawn(process.execPath, [JLAYOUT, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const exited = once(child, "exit").finally(() => connection.dispose());
  const documents = new Map<string, TextDocument>();
  const uriOf = (file: string) => (/^\w\w+:/.test(file) ? file : pathToFileURL(join(folder, file)).href);

  /** Every request and notification from the server, in order. */
  const received: { method: string; params: unknown }[] = [];
  const listeners = new Set<() => void>();
  const record = (method: string, params: unknown) => {
    received.push({ method, params });
    for (const listener of listeners) listener();
  };
  const paramsOf = <T>(method: string) => received.filter((it) => it.method === method).map((it) => it.params as T);
  connection.onUnhandledNotification(({ method, params }) => record(method, params));
  for (const method of ["client/registerCapability", "workspace/inlayHint/refresh", "window/workDoneProgress/create"]) {
    connection.onRequest(method, (params: unknown) => record(method, params));
  }
  connection.onRequest("workspace/configuration", ({ items }: { items: object[] }) =>
    Promise.all(items.map(async (item) => (await options.configuration?.(item)) ?? null)),
  );
  connection.listen();

  /** Resolves once `find` gives something, trying again at each message from the server. */
  const until = <T>(find: () => T | undefined | false) =>
    new Promise<T>((resolve) => {
      const check = () => {
        const found = find();
        if (!found) return;
        listeners.delete(check);
        resolve(found);
      };
      listeners.add(check);
      check();
    });

  const documentOf = (file: string) => documents.get(file) ?? fail(`${file} is not open`);
  const offsetOf = (file: string, text: string) => {
    const offset = documentOf(file).getText().indexOf(text);
    return offset >= 0 ? offset : fail(`${file} does not hold ${text}`);
  };
  const positionOf = (file: string, text: string): Position => documentOf(file).positionAt(offsetOf(file, text));
  const request = <T>(method: string, params?: object) => connection.sendRequest<T>(method, params);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);
  /** Changes this side's copy alone, and gives the parameters of the notification that tells the server. */
  const edit = (file: string, before: string, after: string) => {
    const document = documentOf(file);
    const start = offsetOf(file, before);
    const range = { start: document.positionAt(start), end: document.positionAt(start + before.length) };
    const contentChanges = [{ range, text: after }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    return { textDocument: { uri, version }, contentChanges };
  };

  const initialized = await request<{ capabilities: Record<string, unknown> }>("initialize", {
    processId: process.pid,
    rootUri: uriOf(""),
    workspaceFolders: (options.folders ?? [""]).map((name) => ({ name, uri: uriOf(name) })),
    capabilities: options.capabilities ?? CAPABLE_CLIENT,
    initializationOptions: options.settings,
  });
  await notify("initialized", {});

  return {
    ...{ folder, connection, uriOf, positionOf, edit, request, notify, paramsOf, until },
    capabilities: initialized.capabilities,
    textOf: (file: string) => documentOf(file).getText(),
    /** What the user has been shown so far. */
    messages: () => paramsOf<ShowMessageParams>("window/showMessage").map(({ message }) => message),

    async open(file: string, text = readFileSync(join(folder, file), "utf8")) {
      documents.set(file, TextDocument.create(uriOf(file), "java", 1, text));
      await notify("textDocument/didOpen", {
        textDocument: { uri: uriOf(file), languageId: "java", version: 1, text },
      });
    },
    /** Types over the first occurrence of `before`. */
    replace: async (file: string, before: string, after: string) =>
      notify("textDocument/didChange", edit(file, before, after)),
    async close(file: string) {
      documents.delete(file);
      await notify("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },
    configure: (javaLayout: object) => notify("workspace/didChangeConfiguration", { settings: { javaLayout } }),

    hints: (file: string) =>
      request<InlayHint[]>("textDocument/inlayHint", {
        textDocument: { uri: uriOf(file) },
        range: { start: { line: 0, character: 0 }, end: { line: documentOf(file).lineCount, character: 0 } },
      }),
    /** The hover at the first occurrence of `text`. */
    async hover(file: string, text: string) {
      const params = { textDocument: { uri: uriOf(file) }, position: positionOf(file, text) };
      return ((await request<Hover | null>("textDocument/hover", params))?.contents as MarkupContent | undefined)
        ?.value;
    },
    /** Waits until the diagnostics last published for the file are accepted. */
    diagnostics: (file: string, accept: (diagnostics: Diagnostic[]) => boolean = () => true) =>
      until(() => {
        const published = paramsOf<PublishDiagnosticsParams>("textDocument/publishDiagnostics");
        const last = published.findLast(({ uri }) => uri === uriOf(file))?.diagnostics;
        return last && accept(last) && last;
      }),

    async stop() {
      await request("shutdown");
      await connection.sendNotification("exit");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function fail(message: string): never {
  throw new Error(message);
}

/** Gives `test` a server of its own, and stops it afterwards. */
export async function withServer(options: TestServerOptions, test: (server: TestServer) => Promise<void>) {
  const server = await startTestServer(options);
  try {
    await test(server);
  } finally {
    await server.stop();
  }
}
