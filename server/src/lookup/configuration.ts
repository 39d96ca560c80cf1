import type { Settings, WorkspaceFolder } from "../settings";
import type { AnsweredCompilation } from "../builds/ask-build-tool";
import { firstOf, memoized } from "../caching";
import { absolute, innermost, pathKey, realPath, upwardsFrom } from "../disk/paths";

interface SuppliedClasspath {
  readonly folder: string;
  readonly entries: readonly string[];
}

/** What the user and the front end have told us, as opposed to what is read from disk. */
export class Configuration {
  private general: Settings = {};
  private folders: readonly WorkspaceFolder[] = [];
  private readonly classpaths = new Map<string, Pick<SuppliedClasspath, "entries">>();
  private readonly answers = new Map<string, AnsweredCompilation>();
  private readonly realKeyOf = memoized((folder: string) => pathKey(realPath(folder)));
  private readonly given = new Map<string, string>();

  set(general: Settings, folders: readonly WorkspaceFolder[]): void {
    this.general = general;
    this.folders = folders.map((folder) => ({ ...folder, path: absolute(folder.path) }));
  }

  workspaceFolders(): string[] {
    return this.folders.map(({ path }) => path);
  }

  folderOf(file: string | undefined): WorkspaceFolder | undefined {
    return file === undefined ? undefined : innermost(this.folders, file, ({ path }) => path);
  }

  settingsFor(file: string | undefined): Settings {
    return this.folderOf(file)?.settings ?? this.general;
  }

  /** Without entries, all that was supplied for the folder is dropped. A class path alone leaves the rest as it is. */
  supply(folder: string, entries: readonly string[] | undefined, compilation: AnsweredCompilation): void {
    const key = this.realKeyOf(folder);
    if (entries) this.classpaths.set(key, { entries });
    else for (const supplied of [this.classpaths, this.answers]) supplied.delete(key);
    if (compilation.release || compilation.compiler) this.answers.set(key, compilation);
  }

  suppliedClasspathFor(folder: string): SuppliedClasspath | undefined {
    return this.nearest(this.classpaths, folder);
  }

  answerFor(folder: string): (AnsweredCompilation & { readonly folder: string }) | undefined {
    return this.nearest(this.answers, folder);
  }

  addInputs(files: readonly string[]): void {
    for (const file of files) this.given.set(pathKey(file), file);
  }

  isInput(file: string): boolean {
    return this.given.has(pathKey(file));
  }

  inputs(): string[] {
    return [...this.given.values()];
  }

  /** Tools answer with real paths, while the editor may have come through a link. The folder is given as it was asked. */
  private nearest<Value>(
    supplied: ReadonlyMap<string, Value>,
    start: string,
  ): (Value & { folder: string }) | undefined {
    return firstOf(supplied.size > 0 ? upwardsFrom(start) : [], (folder) => {
      const value = supplied.get(this.realKeyOf(folder));
      return value && { ...value, folder };
    });
  }
}
