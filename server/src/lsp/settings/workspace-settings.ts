import { isAbsolute, relative, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DidChangeConfigurationNotification, type Connection, type InitializeParams } from "vscode-languageserver";
import {
  DEFAULT_SETTINGS,
  flattenSettings,
  readSettings,
  type EditorSettings,
  type RawSettings,
} from "./editor-settings";
import { fileOfUri } from "../uris";

/** A client that offers settings and then does not answer must not hold up every request. */
const ANSWER_TIMEOUT_MS = 2000;

export interface FolderSettings {
  readonly path: string;
  readonly settings: EditorSettings;
}

export interface SettingsListener {
  changed(general: EditorSettings, folders: readonly FolderSettings[]): void;
  problem(message: string): void;
}

function holds(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

/**
 * The workspace folders and their settings. What the client answers to `workspace/configuration` overrides what it
 * last pushed, which overrides its `initializationOptions`.
 */
export class WorkspaceSettings {
  /** Set while the client's answer is on its way. */
  pending: Promise<unknown> | undefined;
  folders: readonly FolderSettings[] = [];
  private general = DEFAULT_SETTINGS;
  private folderUris: readonly string[];
  private pushed: RawSettings = {};
  private problems = new Set<string>();
  private round = 0;

  constructor(
    private readonly connection: Connection,
    private readonly params: InitializeParams,
    private readonly listener: SettingsListener,
  ) {
    this.folderUris = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = flattenSettings(settings);
      this.update();
    });
  }

  /** To be called once the client is initialised, since it may be asked nothing before. */
  start(): void {
    const workspace = this.params.capabilities.workspace;
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      this.connection.client.register(DidChangeConfigurationNotification.type).catch(() => undefined);
    }
    if (workspace?.workspaceFolders) {
      this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folderUris.filter((uri) => !removed.some((folder) => folder.uri === uri));
        this.folderUris = [...kept, ...added.map(({ uri }) => uri)];
        this.update();
      });
    }
    this.update();
  }

  /** Those of the innermost folder that holds the file. */
  settingsFor(file?: string): EditorSettings {
    const holders = file && isAbsolute(file) ? this.folders.filter(({ path }) => holds(path, file)) : [];
    return holders.sort((a, b) => b.path.length - a.path.length)[0]?.settings ?? this.general;
  }

  private update(): void {
    const uris = this.folderUris.filter((uri) => isAbsolute(fileOfUri(uri)));
    if (!this.params.capabilities.workspace?.configuration) return this.apply(uris, []);

    const round = ++this.round;
    const scopes = [undefined, ...uris].map((scopeUri) => ({ scopeUri, section: "javaLayout" }));
    const applyIfLatest = (answers: unknown): void => {
      if (round !== this.round) return;
      this.pending = undefined;
      this.apply(uris, Array.isArray(answers) ? answers : []);
    };
    this.pending = new Promise<void>((resolve) => {
      const timer = setTimeout(() => resolve(applyIfLatest([])), ANSWER_TIMEOUT_MS);
      void this.connection.workspace
        .getConfiguration(scopes)
        .catch(() => [])
        .then((answers) => {
          clearTimeout(timer);
          resolve(applyIfLatest(answers));
        });
    });
  }

  private apply(uris: readonly string[], [generalAnswer, ...folderAnswers]: readonly unknown[]): void {
    const problems = new Set<string>();
    const base = { ...flattenSettings(this.params.initializationOptions), ...this.pushed };
    const read = (answer: unknown, folder: string, previous: EditorSettings): EditorSettings =>
      readSettings({ ...base, ...flattenSettings(answer) }, folder, previous, (problem) => problems.add(problem));

    const paths = uris.map(fileOfUri);
    const general = read(generalAnswer, paths[0] ?? process.cwd(), this.general);
    const folders = paths.map((path, at) => ({
      path,
      settings: read(folderAnswers[at], path, this.settingsFor(path)),
    }));
    for (const problem of problems) if (!this.problems.has(problem)) this.listener.problem(problem);
    this.problems = problems;

    if (isDeepStrictEqual([general, folders], [this.general, this.folders])) return;
    this.general = general;
    this.folders = folders;
    this.listener.changed(general, folders);
  }
}
