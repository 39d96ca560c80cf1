import type { ClassLayout } from "../resolve/class-layout";
import type { Profile } from "../vm/types";
import type { FieldFacts, Waste } from "./facts";
import type { Range } from "./range";

/** Finds a class among the user's files, on their class path or in the JDK, and lays it out. */
export type LayoutLookup = (binaryName: string, profile: Profile) => ClassLayout | undefined;

export interface ClassTotal {
  /** A binary name, or for an array its element type and `[]`: `byte[]`, `java.lang.String[][]`. */
  readonly name: string;
  readonly instances: number;
  readonly bytes: number;
}

export interface RankedClass {
  readonly name: string;
  readonly instances: number;
  readonly size: number;
  /** In each instance. */
  readonly padding: number;
  /** In all of them. */
  readonly lost: number;
}

export interface Weight {
  readonly total: Range;
  /** Classes that we can lay out on both profiles. */
  readonly classes: Range;
  readonly arrays: Range;
  /** `Class` objects and stack chunks. In a histogram also lambdas, fillers, and classes that we could not find. */
  readonly others: Range;
  /** Classes whose layout on the target is an estimate, which the ranges do not cover. */
  readonly estimatedClasses: number;
}

export interface FieldEntry extends Omit<FieldFacts, "waste"> {
  /** The one that declares it. */
  readonly class: string;
  readonly name: string;
}

/** What the objects of a dump hold. */
export interface Contents {
  readonly fields: readonly FieldEntry[];
  /** Largest first. */
  readonly waste: readonly Waste[];
}

/** A histogram or a dump, with a profile and the user's classes applied to it. */
export interface Heap {
  readonly kind: "histogram" | "dump";
  /** The profile that the user has selected, and the one on which the figures are based. */
  readonly selected: Profile;
  readonly profile: Profile;
  /** False if no profile explains the sizes. */
  readonly fits: boolean;
  /** Set if the heap cannot come from `selected`: one sentence, which names the profile that fits. */
  readonly contradiction?: string;
  readonly contents?: Contents;

  /** Does the work for `profile` a class at a time, after which the methods below are quick for it. */
  prepare(profile: Profile): Generator<unknown>;
  /** A name occurs once for each class loader that defined it. */
  totals(): readonly ClassTotal[];
  /** The classes with padding, by the bytes that all their instances lose. */
  ranking(): RankedClass[];
  lostInArrays(): Range;
  /** What the same objects would weigh on `target`. */
  weighOn(target: Profile): Weight;
  /** What was left out or looks wrong, a sentence each. */
  notes(): string[];
  /** The class among the user's files. */
  sourceOf(name: string): ClassLayout | undefined;
}

/** As it would be typed after `--with`. */
export function specOf({ id, bits, options }: Profile): string {
  return `${id}${bits === 32 ? ":32" : ""} ${options}`.trim();
}

export function isSameMode(a: Profile, b: Profile): boolean {
  return a.id === b.id && a.bits === b.bits && a.summary === b.summary;
}

export function sumBy<Key extends string>(rows: readonly Record<NoInfer<Key>, number>[], key: Key): number {
  return rows.reduce((sum, row) => sum + row[key], 0);
}

/** A project that targets 17 and runs on 21 has the same sizes, and needs no warning. */
export function laysOutAlike(a: Profile, b: Profile): boolean {
  const measures = (profile: Profile): string =>
    [profile.referenceSize, profile.objectAlignment, profile.layOut([]).header.map(({ size }) => size)].join();
  return measures(a) === measures(b);
}
