import path from "node:path";
import { packageRoot, splitName } from "../files/paths";
import type { Sources } from "../files/sources";
import { lazy, memo } from "../memo";

/** Finds a class among some saved files. It answers with candidates: the caller reads one to be sure. */
export class SourceIndex {
  private readonly byFileName = lazy(() =>
    groupBy(this.files, (file) => [path.basename(file).slice(0, -".java".length)]),
  );
  private readonly byFolderName = lazy(() => groupBy(this.files, (file) => [path.basename(path.dirname(file))]));
  private readonly byDeclaredName = lazy(() => groupBy(this.files, (file) => this.sources.outlineOf(file).names));

  constructor(
    readonly files: readonly string[],
    private readonly sources: Sources,
  ) {}

  /** Reads every file, once. */
  declaring(binaryName: string): readonly string[] {
    return this.byDeclaredName().get(binaryName) ?? [];
  }

  /** Reads only the files named after the class, and failing that those in folders named after its package. */
  likelyDeclaring(binaryName: string): readonly string[] {
    const { packageName, simpleName } = splitName(binaryName);
    const declares = (file: string): boolean => this.sources.outlineOf(file).names.includes(binaryName);
    const named = this.byFileName().get(simpleName)?.filter(declares) ?? [];
    if (named.length > 0 || packageName === "") return named;
    const inFolder = this.byFolderName().get(splitName(packageName).simpleName) ?? [];
    return inFolder.filter((file) => packageRoot(path.dirname(file), packageName) !== undefined && declares(file));
  }
}

function groupBy(files: readonly string[], keysOf: (file: string) => readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const file of files) for (const key of keysOf(file)) memo(groups, key, () => []).push(file);
  return groups;
}
