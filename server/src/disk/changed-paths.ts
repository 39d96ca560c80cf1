import path from "node:path";
import { pathKey } from "./paths";

/** A batch of files and folders that were created, changed or deleted. A checkout may bring thousands at once. */
export class ChangedPaths {
  private readonly byKey: ReadonlyMap<string, string>;
  private readonly lengths: readonly number[];

  constructor(paths: readonly string[]) {
    this.byKey = new Map(paths.map((file) => [pathKey(file), file]));
    this.lengths = [...new Set([...this.byKey.keys()].map((key) => key.length))];
  }

  /** The path in the batch that is this file, given by its key, or a folder that holds it. */
  covering(key: string): string | undefined {
    const end = this.lengths.find(
      (length) => (length === key.length || key[length] === path.sep) && this.byKey.has(key.slice(0, length)),
    );
    return end === undefined ? undefined : this.byKey.get(key.slice(0, end));
  }
}
