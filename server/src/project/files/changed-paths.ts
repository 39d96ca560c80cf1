import path from "node:path";
import { pathKey, upwardsFrom } from "./paths";

/** A batch of files and folders that were created, changed or deleted. A checkout may bring thousands at once. */
export class ChangedPaths {
  private readonly changed: ReadonlySet<string>;
  private readonly lengths: readonly number[];
  private readonly above = new Set<string>();

  constructor(readonly paths: readonly string[]) {
    this.changed = new Set(paths.map((file) => pathKey(file)));
    this.lengths = [...new Set([...this.changed].map((key) => key.length))];
    for (const key of this.changed) for (const folder of upwardsFrom(path.dirname(key))) this.above.add(folder);
  }

  /** Whether the file, or a folder that holds it, is in the batch. */
  cover(file: string): boolean {
    const key = pathKey(file);
    return this.lengths.some(
      (length) => (length === key.length || key[length] === path.sep) && this.changed.has(key.slice(0, length)),
    );
  }

  /** Whether something in the batch lies below the folder. */
  reachInto(folder: string): boolean {
    return this.above.has(pathKey(folder));
  }
}
