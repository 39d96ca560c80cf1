import type { Sources } from "../../disk/sources";
import { lazy, memo } from "../../caching";

/** Finds a class among some saved files by reading them all, once. The caller parses a candidate to be sure. */
export class SourceIndex {
  private readonly byName = lazy(() => {
    const byName = new Map<string, string[]>();
    for (const file of this.files) {
      for (const name of this.sources.outlineOf(file).names) memo(byName, name, () => []).push(file);
    }
    return byName;
  });

  constructor(
    readonly files: readonly string[],
    private readonly sources: Sources,
  ) {}

  declaring(binaryName: string): readonly string[] {
    return this.byName().get(binaryName) ?? [];
  }
}
