import type { Settings, WorkspaceFolder } from "../settings";
import { absolute, innermost, pathKey } from "../disk/paths";

interface SuppliedClasspath {
  readonly folder: string;
  readonly entries: readonly string[];
}

/** What the user and the front end have told us, as opposed to what is read from disk. */
export class Configuration {
  private general: Settings = {};
  private folders: readonly WorkspaceFolder[] = [];
  private readonly classpaths = new Map<string, SuppliedClasspath>();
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

  supplyClasspath(folder: string, entries: readonly string[] | undefined): void {
    if (entries) this.classpaths.set(pathKey(folder), { folder, entries });
    else this.classpaths.delete(pathKey(folder));
  }

  suppliedClasspathFor(file: string): SuppliedClasspath | undefined {
    return innermost(this.classpaths.values(), file, ({ folder }) => folder);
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
}
