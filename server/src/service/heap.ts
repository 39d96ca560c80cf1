import { dirname, isAbsolute } from "node:path";
import { memo, memoized } from "../caching";
import type { HeapData } from "../disk/heap-file";
import { isCompiled } from "../disk/inputs";
import { DumpHeap } from "../heap/dump/dump-heap";
import type { FieldFacts, HeapFacts, Waste } from "../heap/facts";
import { laysOutAlike, specOf, type Heap, type LayoutLookup } from "../heap/heap";
import { fitProfile } from "../heap/histogram/fitting-profile";
import { HistogramHeap } from "../heap/histogram/histogram-heap";
import { isProgramsOwn } from "../heap/names";
import type { HistogramInfo } from "../protocol/editor";
import type { ClassLayout } from "../resolve/class-layout";
import { kindOfType } from "../vm/placement";
import type { Profile, ProfileRequest } from "../vm/types";
import { readHeap, readHeapInBackground, type Background, type ReadingOptions } from "./heap-reading/read-heap";
import type { LayoutService } from "./layout-service";
import { overrideFor } from "./common/profile-specs";
import { unhurried } from "./common/unhurried";

/** The profile that the user has chosen in so many words, and not left to a build file or the default. */
export function chosenProfile(service: LayoutService, near?: string): ProfileRequest | undefined {
  const { vm = "auto", wordSize, vmOptions } = service.settingsFor(near);
  if ((vm || "auto") === "auto" && !wordSize && !vmOptions) return undefined;
  const { id, bits, options } = service.profileFor(near);
  return { vm: id, bits, options };
}

/** A histogram or a dump as it was read, before any of the user's classes is applied to it. */
export class LoadedHeap {
  private constructor(
    readonly file: string,
    private readonly data: HeapData,
    private readonly gathered: HeapFacts,
  ) {}

  /** `-` is standard input. Rejects with `InputError`. */
  static async load(file: string, options: ReadingOptions = {}, background?: Background): Promise<LoadedHeap> {
    const data = await (background ? readHeapInBackground({ file, options }, background) : readHeap(file, options));
    return new LoadedHeap(file, data, await unhurried(factsOf(data)));
  }

  facts(): HeapFacts {
    return this.gathered;
  }

  /** What the file lacks, or what of it was left out. */
  notes(): readonly string[] {
    return ("dump" in this.data ? this.data.dump : this.data.histogram).notes;
  }

  /** With the profile and the classes of a file or folder. A document that is no file has those of `fallback`. */
  async seenFrom(service: LayoutService, near: string | undefined, fallback?: string): Promise<Heap> {
    const place = placeNear(near, fallback);
    const classesOn = memoized((profile: Profile) =>
      memoized((name: string) => service.layoutOfClass(name, place, overrideFor(profile))),
    );
    const lookUp: LayoutLookup = (name, profile) => classesOn(profile)(name);
    const { data } = this;
    const selected = service.profileFor(near);
    if ("dump" in data) return new DumpHeap(data.dump, chosenProfile(service, near) && selected, lookUp);
    const isChosen = (service.settingsFor(near).vm || "auto") !== "auto";
    return new HistogramHeap(
      data.histogram,
      await unhurried(fitProfile(data.histogram, selected, isChosen, lookUp)),
      lookUp,
    );
  }
}

function* factsOf(data: HeapData): Generator<unknown, HeapFacts> {
  const instances = new Map<string, number>();
  for (const row of "dump" in data ? data.dump.populations : data.histogram.rows) {
    instances.set(row.name, (instances.get(row.name) ?? 0) + row.instances);
  }
  const contents = "dump" in data ? data.dump.contents : undefined;
  const wasteIn = new Map<string, Waste[]>();
  for (const waste of contents?.waste ?? []) yield memo(wasteIn, `${waste.class} ${waste.field}`, () => []).push(waste);
  const fields = new Map<string, Map<string, FieldFacts>>();
  for (const { class: owner, name, ...facts } of contents?.fields ?? []) {
    const ofClass = memo(fields, owner, () => new Map<string, FieldFacts>());
    yield ofClass.set(name, { ...facts, waste: wasteIn.get(`${owner} ${name}`) });
  }
  return { instances, fields };
}

/** The place from which the classes under a command line's paths are seen. */
export function placeOfPaths(service: LayoutService, paths: readonly string[]): string {
  const [first] = paths.length > 0 ? service.addInputs(paths) : [];
  return first === undefined ? process.cwd() : isCompiled(first) ? first : dirname(first);
}

/** Looking from a source file would lay that file out again for each of thousands of rows. */
function placeNear(near: string | undefined, fallback: string | undefined): string | undefined {
  return near && isAbsolute(near) ? (/\.java$/i.test(near) ? dirname(near) : near) : fallback;
}

/** A class of the heap as it now stands among the user's files. */
export function classInSources(
  service: LayoutService,
  name: string,
  near: string | undefined,
  fallback?: string,
): ClassLayout | undefined {
  return isProgramsOwn(name) && kindOfType(name) === "reference"
    ? service.layoutOfClass(name, placeNear(near, fallback))
    : undefined;
}

/** Set where the editor's hints are for a profile with other sizes than the heap's. */
export function mismatchOf({ kind, profile, fits, contradiction }: Heap, inUse: Profile): HistogramInfo["mismatch"] {
  const fitting = fits ? overrideFor(profile) : undefined;
  if (contradiction && kind === "histogram") return { message: contradiction, fitting };
  if (laysOutAlike(profile, inUse)) return undefined;
  return {
    message: `This heap is from ${specOf(profile)}, but hints are for ${specOf(inUse)}, where sizes differ.`,
    fitting,
  };
}
