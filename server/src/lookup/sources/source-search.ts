import path from "node:path";
import type { Reach } from "../../resolve/class-finder";
import type { Configuration } from "../configuration";
import { isSourceName } from "../../disk/build-output";
import type { Disk } from "../../disk/disk";
import { isCompiled } from "../../disk/inputs";
import { childOf, distinctPaths, isWithin, pathKey, splitName } from "../../disk/paths";
import type { Sources } from "../../disk/sources";
import { lazy, memo } from "../../caching";
import { SourceIndex } from "./source-index";
import { TreeIndex } from "./tree-index";

/** A larger package is read only for a name that nothing near declares. */
const MOST_FILES_READ_IN_PACKAGE = 500;

/** The files that may declare a class. What it keeps comes from the disk alone, so it lasts through edits. */
export class SourceSearch {
  private readonly folders = new Map<string, SourceIndex>();
  private readonly trees = new Map<string, TreeIndex>();
  private readonly inputs = lazy(() => {
    const files = this.configuration.inputs().filter((file) => !isCompiled(file));
    return new SourceIndex(files, this.sources);
  });

  constructor(
    private readonly disk: Disk,
    private readonly sources: Sources,
    private readonly configuration: Configuration,
  ) {}

  /** The file that javac would open, if it is there. */
  namedUnder(root: string, binaryName: string): string[] {
    const { packageName, simpleName } = splitName(binaryName);
    const folder = this.disk.packageFolder(root, packageName);
    const name = `${simpleName}.java`;
    if (folder !== undefined && this.disk.list(folder).files.has(name)) return [childOf(folder, name)];
    const unsaved = this.sources.openDeclaring(binaryName);
    return unsaved.filter((file) => pathKey(file) === pathKey(`${path.join(root, ...binaryName.split("."))}.java`));
  }

  /** Any file of the folder: a class that is not public need not have a file of its own. */
  inFolder(folder: string, binaryName: string, reach: Reach): string[] {
    const index = memo(this.folders, pathKey(folder), () => {
      const names = [...this.disk.list(folder).files].filter(isSourceName);
      return new SourceIndex(
        names.map((name) => childOf(folder, name)),
        this.sources,
      );
    });
    const saved =
      reach === "workspace" || index.files.length <= MOST_FILES_READ_IN_PACKAGE ? index.declaring(binaryName) : [];
    const open = this.sources
      .openDeclaring(binaryName)
      .filter((file) => pathKey(path.dirname(file)) === pathKey(folder));
    return [...saved, ...open];
  }

  amongInputs(binaryName: string): readonly string[] {
    return this.inputs().declaring(binaryName);
  }

  /** Walks the folders the first time. */
  inTrees(tops: readonly string[], binaryName: string): string[] {
    return this.treesAt(tops).flatMap((tree) => tree.declaring(binaryName));
  }

  /** The sources on the command line, and those below some folders. */
  allFiles(tops: readonly string[]): string[] {
    return distinctPaths([...this.inputs().files, ...this.treesAt(tops).flatMap((tree) => [...tree.files()])]);
  }

  private treesAt(tops: readonly string[]): TreeIndex[] {
    const outermost = distinctPaths(tops).filter(
      (top, _, all) => !all.some((other) => other !== top && isWithin(top, other)),
    );
    return outermost.map((top) => memo(this.trees, pathKey(top), () => new TreeIndex(top, this.disk, this.sources)));
  }
}
