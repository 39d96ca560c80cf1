import { paddingWaste } from "../../heap/contents/layout-waste";
import { isProgramsOwn } from "../../heap/names";
import type { Waste } from "../../heap/facts";
import { specOf, sumBy, type ClassTotal, type Heap, type RankedClass, type Weight } from "../../heap/heap";
import type { Range } from "../../heap/range";
import { counted, grouped } from "../../words";
import { defaultComparison, type ComparedProfile } from "../compare/default-comparison";

export type Weighed = ComparedProfile & Weight & { readonly spec: string };

/** All that the reports and the Heap tab say of a heap. */
export interface HeapSummary {
  readonly instances: number;
  readonly bytes: number;
  /** Largest first. */
  readonly totals: readonly ClassTotal[];
  readonly ranking: readonly RankedClass[];
  readonly weights: readonly Weighed[];
  /** Largest first. Without a dump's contents, only the padding in the program's own classes. */
  readonly waste: readonly Waste[];
  readonly notes: readonly string[];
}

/** 32-bit, a large heap and compact headers, or their opposites. */
export function usualTargets({ kind, profile }: Heap): ComparedProfile[] {
  // Android has another class library, so the same objects would not exist there, nor its objects here.
  if (kind === "dump" && profile.jdkVersion === undefined) return [];
  return defaultComparison(profile).filter((target, index) => index > 0 && target.profile.jdkVersion !== undefined);
}

export function summaryOf(heap: Heap, targets: readonly ComparedProfile[] = usualTargets(heap)): HeapSummary {
  const totals = heap.totals().toSorted((a, b) => b.bytes - a.bytes);
  const ranking = heap.ranking();
  return {
    instances: sumBy(totals, "instances"),
    bytes: sumBy(totals, "bytes"),
    totals,
    ranking,
    weights: targets.map((target) => ({ ...target, spec: specOf(target.profile), ...heap.weighOn(target.profile) })),
    waste:
      heap.contents?.waste ??
      ranking
        .filter(({ name }) => isProgramsOwn(name))
        .map((row) => paddingWaste(row.name, row.instances, row.padding)),
    notes: heap.notes(),
  };
}

export function notesOnEstimates({ kind }: Heap, weights: readonly Weighed[]): string[] {
  return weights
    .filter(({ estimatedClasses }) => estimatedClasses > 0)
    .map(({ spec, estimatedClasses }) => {
      const classes = counted(estimatedClasses, "class", "classes");
      return `On ${spec}, the ${kind === "dump" ? "weight" : "range"} rests on estimates for ${classes}.`;
    });
}

export function placeOf({ class: owner, field, kind }: Waste): string {
  return field !== undefined ? `${owner}.${field}` : kind === "padding" ? owner : `${owner}, held by no field`;
}

export function between({ low, high }: Range): string {
  return low === high ? grouped(low) : `${grouped(low)} to ${grouped(high)}`;
}

/** `12.5%`. */
export function shareOf(part: number, whole: number): string {
  return `${(whole === 0 ? 0 : (part / whole) * 100).toFixed(1)}%`;
}
