import path from "node:path";
import type { FoundCompiled } from "../resolve/class-finder";
import { openContainer, type ClassContainer } from "../disk/containers/open-container";
import type { ChangedPaths } from "../disk/changed-paths";
import type { Disk } from "../disk/disk";
import { childOf, pathKey, splitName } from "../disk/paths";
import { firstOf, memo } from "../caching";

/** Compiled classes in folders and archives. An archive is opened once, however many modules use it. */
export class ClassPath {
  private readonly containers = new Map<string, Map<number, ClassContainer>>();

  constructor(
    private readonly disk: Disk,
    private readonly onProblem: (file: string, message: string) => void,
  ) {}

  /** As for `java -cp`, a last `*` stands for the folder's jars. */
  expand(entry: string): string[] {
    if (path.basename(entry) !== "*") return [path.resolve(entry)];
    const folder = path.resolve(path.dirname(entry));
    const archives = [...this.disk.list(folder).files].filter((name) => /\.(jar|aar)$/i.test(name));
    return archives.map((name) => childOf(folder, name));
  }

  find(entries: readonly string[], binaryName: string, release: number): FoundCompiled | undefined {
    return firstOf(entries, (entry) => {
      const file = this.disk.isFile(entry) ? entry : this.classFileIn(entry, binaryName);
      if (file === undefined) return undefined;
      const compiled = this.open(file, release).find(binaryName);
      return compiled && { kind: "compiled" as const, compiled, file };
    });
  }

  open(file: string, release: number): ClassContainer {
    // Asking makes the disk notice when the file is replaced.
    this.disk.kindOf(file);
    const byRelease = memo(this.containers, pathKey(file), () => new Map<number, ClassContainer>());
    const onProblem = (message: string): void => this.onProblem(file, message);
    return memo(byRelease, release, () => openContainer(file, { release, onProblem }));
  }

  forget(changed: ChangedPaths): void {
    for (const key of this.containers.keys()) if (changed.covering(key)) this.containers.delete(key);
  }

  private classFileIn(root: string, binaryName: string): string | undefined {
    const { packageName, simpleName } = splitName(binaryName);
    const folder = this.disk.packageFolder(root, packageName);
    const name = `${simpleName}.class`;
    return folder !== undefined && this.disk.list(folder).files.has(name) ? childOf(folder, name) : undefined;
  }
}
