import type { CancellationToken, ClientCapabilities, Connection, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { HeapFacts } from "../heap/facts";
import type { ClientOptions, LayoutsChange } from "../protocol/editor";
import type { LayoutService } from "../service/layout-service";
import type { EditorSettings } from "./settings/editor-settings";

/** What every feature of the language server works with. A `file` is a path, or the URI of a document without one. */
export interface ServerContext {
  readonly connection: Connection;
  readonly service: LayoutService;
  readonly documents: TextDocuments<TextDocument>;
  readonly capabilities: ClientCapabilities;
  readonly client: ClientOptions;
  /** While a histogram or dump is loaded. */
  heap?: HeapFacts;
  /** The paths of the workspace folders. */
  folders(): readonly string[];
  settingsFor(file?: string): EditorSettings;
  fileOf(uri: string): string;
  /** For an open document, spelled as the client spells it. */
  uriOf(file: string): string;

  /** Fires on every keystroke, before the hints are answered, so a listener must only take note. */
  onLayoutsChanged(listener: (change: LayoutsChange) => void): void;
  layoutsChanged(change?: LayoutsChange): void;
  /** Resolves once no settings are on their way from the client. For work that no request asked for. */
  settled(): Promise<void>;
  /** Waits for settings that are on their way, drops cancelled requests, and answers an `InputError` with its message. */
  onRequest<Params, Result>(
    method: string,
    handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): void;
}
