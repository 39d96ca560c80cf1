import { lazy } from "../../caching";
import type { ClassLayout } from "../../resolve/class-layout";
import { paddingOf } from "../../vm/measures";
import type { Profile } from "../../vm/types";
import { counted } from "../../words";
import { isSameMode, specOf, sumBy } from "../heap";
import type { ClassTotal, Heap, LayoutLookup, RankedClass, Weight } from "../heap";
import { isGenerated } from "../names";
import { exactly, sumOf, type Range } from "../range";
import { arrayPadding, reweighArrays } from "./arrays";
import type { Fit } from "./fitting-profile";
import type { Histogram } from "./read-histogram";
import { classify, type Row } from "./rows";
import { UnknownClasses } from "./unknown-classes";

/** A histogram, read with the layouts of its classes. */
export class HistogramHeap implements Heap {
  readonly kind = "histogram";
  readonly selected: Profile;
  readonly profile: Profile;
  readonly fits: boolean;
  readonly contradiction?: string;
  private readonly rows = lazy(() => this.histogram.rows.map((row) => classify(row, this.profile, this.lookUp)));

  /** `lookUp` should keep its answers. */
  constructor(
    private readonly histogram: Histogram,
    fit: Fit,
    private readonly lookUp: LayoutLookup,
  ) {
    ({ selected: this.selected, profile: this.profile, fits: this.fits, contradiction: this.contradiction } = fit);
  }

  *prepare(profile: Profile): Generator<unknown> {
    for (const row of this.histogram.rows) yield classify(row, profile, this.lookUp);
  }

  totals(): readonly ClassTotal[] {
    return this.histogram.rows;
  }

  ranking(): RankedClass[] {
    const ranked = this.rows().flatMap((row): RankedClass[] => {
      if (row.kind !== "known") return [];
      const { name, instances, layout } = row;
      const padding = paddingOf(layout).lost;
      return padding > 0 ? [{ name, instances, size: layout.size, padding, lost: padding * instances }] : [];
    });
    return ranked.sort((a, b) => b.lost - a.lost);
  }

  lostInArrays(): Range {
    return sumOf(this.rowsOfKind("array").map((row) => arrayPadding(row, this.profile)));
  }

  weighOn(target: Profile): Weight {
    const source = this.profile;
    const unchanged = isSameMode(source, target);
    const unknown = new UnknownClasses(source, target);
    const parts: Record<"classes" | "arrays" | "others", Range[]> = { classes: [], arrays: [], others: [] };
    let estimatedClasses = 0;

    for (const row of this.rows()) {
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

  notes(): string[] {
    const about = (kind: Row["kind"], problem: string): string | undefined => {
      const rows = this.rowsOfKind(kind);
      const which = `${counted(rows.length, "class", "classes")} with ${counted(sumBy(rows, "bytes"), "byte")}`;
      return rows[0] && `${problem}: ${which}, such as ${rows[0].name}.`;
    };
    const { vm = this.profile.id } = this.histogram;
    return [
      ...this.histogram.notes,
      vm === this.profile.id
        ? undefined
        : `The histogram looks like one from ${vm}, but is weighed as ${specOf(this.profile)}.`,
      about("unknown", "Not found, so not ranked (give their sources, jars or JDK)"),
      about("different", "Not ranked, as their size differs from the layout of the source or jar"),
      about("foreign", "Not ranked, as this VM has a class library of its own"),
    ].filter((note) => note !== undefined);
  }

  sourceOf(name: string): ClassLayout | undefined {
    return name.endsWith("[]") || isGenerated(name) ? undefined : this.lookUp(name, this.profile);
  }

  private rowsOfKind(wanted: Row["kind"]): Row[] {
    return this.rows().filter(({ kind }) => kind === wanted);
  }
}
