import { paddingOf } from "../vm/measures";
import type { Profile } from "../vm/types";
import { arrayPadding, reweighArrays } from "./arrays";
import { fitProfile, type Fit } from "./fitting-profile";
import type { Histogram } from "./histogram";
import { exactly, sumOf, type Range } from "./range";
import { classify, type LayoutLookup, type Row } from "./rows";
import { UnknownClasses } from "./unknown-classes";

export interface RankedClass {
  readonly name: string;
  readonly file: string;
  readonly line?: number;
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
  /** Lambdas, `Class` objects, the collector's fillers, and classes that we could not find. */
  readonly others: Range;
  /** Classes whose layout on the target is an estimate, which the ranges do not cover. */
  readonly estimatedClasses: number;
}

/** A histogram, read with the layouts of its classes. */
export class Heap {
  readonly fit: Fit;
  readonly rows: readonly Row[];

  constructor(
    readonly histogram: Histogram,
    readonly selected: Profile,
    private readonly lookUp: LayoutLookup,
  ) {
    this.fit = fitProfile(histogram, selected, lookUp);
    this.rows = histogram.rows.map((row) => classify(row, this.fit.profile, lookUp));
  }

  /** The classes with padding, by the bytes that all their instances lose. */
  ranking(): RankedClass[] {
    const ranked = this.rows.flatMap((row): RankedClass[] => {
      if (row.kind !== "known") return [];
      const { name, instances, subject, layout } = row;
      const padding = paddingOf(layout).lost;
      const { file, line } = subject;
      return padding > 0
        ? [{ name, file, line, instances, size: layout.size, padding, lost: padding * instances }]
        : [];
    });
    return ranked.sort((a, b) => b.lost - a.lost);
  }

  lostInArrays(): Range {
    return sumOf(this.rows.filter(({ kind }) => kind === "array").map((row) => arrayPadding(row, this.fit.profile)));
  }

  /** What the same objects would weigh on `target`. */
  weighOn(target: Profile): Weight {
    const source = this.fit.profile;
    const unchanged = source.id === target.id && source.bits === target.bits && source.summary === target.summary;
    const unknown = new UnknownClasses(source, target);
    const parts: Record<"classes" | "arrays" | "others", Range[]> = { classes: [], arrays: [], others: [] };
    let estimatedClasses = 0;

    for (const row of this.rows) {
      const measured = exactly(row.bytes);
      const laidOut = row.kind === "known" || row.kind === "variable";
      const onTarget = laidOut ? this.lookUp(row.name, target) : undefined;
      const size = onTarget?.layout?.size;
      if (onTarget?.certainty === "estimate" && !unchanged) estimatedClasses++;
      if (row.kind === "known" && size !== undefined) parts.classes.push(exactly(size * row.instances));
      else if (row.kind === "array") parts.arrays.push(unchanged ? measured : reweighArrays(row, source, target));
      else if (unchanged) parts.others.push(measured);
      // A filler is dead space between objects, of which another run may have none.
      else if (row.kind === "filler") parts.others.push({ ...measured, low: 0 });
      else if (row.kind === "variable" && size) parts.others.push(unknown.reweighVariable(row, row.layout.size, size));
      else parts.others.push(unknown.reweigh(row));
    }
    const [classes, arrays, others] = [sumOf(parts.classes), sumOf(parts.arrays), sumOf(parts.others)];
    return { total: sumOf([classes, arrays, others]), classes, arrays, others, estimatedClasses };
  }
}
