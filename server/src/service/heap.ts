import { dirname, isAbsolute } from "node:path";
import { loadHistogram } from "../disk/histogram-file";
import { isCompiled } from "../disk/inputs";
import type { HeapFacts } from "../heap/facts";
import { Heap } from "../heap/heap";
import { instanceCounts, type Histogram } from "../heap/histogram";
import type { LayoutService } from "./layout-service";
import { overrideFor } from "./profile-specs";

/** A heap as it was read, before any profile or class is applied to it. */
export class LoadedHeap {
  private constructor(private readonly histogram: Histogram) {}

  /** `-` is standard input. Rejects with `InputError`. */
  static load(file: string): Promise<LoadedHeap> {
    return Promise.resolve().then(() => new LoadedHeap(loadHistogram(file)));
  }

  facts(): HeapFacts {
    return { instances: instanceCounts(this.histogram), fields: new Map() };
  }

  /** With the profile and the classes of a file or folder. A document that is no file has those of `fallback`. */
  seenFrom(service: LayoutService, near: string | undefined, fallback?: string): Heap {
    // Looking from a source file would lay that file out again for each of thousands of rows.
    const place = near && isAbsolute(near) ? (/\.java$/i.test(near) ? dirname(near) : near) : fallback;
    return new Heap(this.histogram, service.profileFor(near), (name, profile) =>
      service.layoutOfClass(name, place, overrideFor(profile)),
    );
  }

  /** With the classes under a command line's paths. */
  seenWith(service: LayoutService, paths: readonly string[]): Heap {
    const [first] = paths.length > 0 ? service.addInputs(paths) : [];
    return this.seenFrom(service, first === undefined ? process.cwd() : isCompiled(first) ? first : dirname(first));
  }
}
