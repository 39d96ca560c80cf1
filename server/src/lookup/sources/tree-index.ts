import path from "node:path";
import type { Disk } from "../../disk/disk";
import { childOf, splitName } from "../../disk/paths";
import type { Sources } from "../../disk/sources";
import { filesIn, walkSources, type FolderFiles } from "../../disk/walk";
import { memo } from "../../caching";
import { SourceIndex } from "./source-index";

/** Up to this many files, a class is found whatever its file and folder are called. */
export const MOST_FILES_READ = 2000;
/** A name that is being typed is a new one at every key. */
const MOST_ANSWERS_KEPT = 5000;

/** Finds a class anywhere below a folder. Making it walks the folder. */
export class TreeIndex {
  private readonly folders: readonly FolderFiles[];
  private readonly complete?: SourceIndex;
  private readonly answers = new Map<string, string[]>();

  constructor(
    top: string,
    private readonly disk: Disk,
    private readonly sources: Sources,
  ) {
    this.folders = [...walkSources([top], disk, sources)];
    const count = this.folders.reduce((sum, { names }) => sum + names.length, 0);
    if (count <= MOST_FILES_READ) this.complete = new SourceIndex([...filesIn(this.folders)], sources);
  }

  files(): Iterable<string> {
    return filesIn(this.folders);
  }

  declaring(binaryName: string): readonly string[] {
    if (this.answers.size > MOST_ANSWERS_KEPT) this.answers.clear();
    return this.complete?.declaring(binaryName) ?? memo(this.answers, binaryName, () => this.likely(binaryName));
  }

  /** Reads only the files named after the class, and failing that those in folders named after its package. */
  private likely(binaryName: string): string[] {
    const { packageName, simpleName } = splitName(binaryName);
    const declares = (file: string): boolean => this.sources.outlineOf(file).names.includes(binaryName);
    const name = `${simpleName}.java`;
    const holding = this.folders.filter(({ folder }) => this.disk.list(folder).files.has(name));
    const named = holding.map(({ folder }) => childOf(folder, name)).filter(declares);
    if (named.length > 0 || packageName === "") return named;
    const ending = path.sep + packageName.replaceAll(".", path.sep);
    return [...filesIn(this.folders.filter(({ folder }) => folder.endsWith(ending)))].filter(declares);
  }
}
