import { memo } from "../../caching";
import type { ClassLayout } from "../../resolve/class-layout";
import { paddingOf } from "../../vm/measures";
import { alignUp } from "../../vm/placement";
import { createProfile } from "../../vm/registry";
import type { Profile } from "../../vm/types";
import { ArraySizes } from "../array-sizes";
import { isSameMode, laysOutAlike, specOf, sumBy } from "../heap";
import type { ClassTotal, Contents, Heap, LayoutLookup, RankedClass, Weight } from "../heap";
import { isProgramsOwn } from "../names";
import { exactly, type Range } from "../range";
import type { Population } from "./populations";
import type { Dump } from "./read-dump";

interface Weighed extends ClassTotal {
  readonly part: "classes" | "arrays" | "others";
  /** Of all together. */
  readonly lost: number;
  readonly isEstimate?: boolean;
}

function weigh(population: Population, profile: Profile, arrays: ArraySizes): Weighed {
  const { name, instances } = population;
  if ("element" in population) {
    const { bytes, padding } = arrays.totalOf(population.element, population.length, population.lengths);
    return { name, instances, part: "arrays", bytes, lost: padding };
  }
  const { chain, excess, tails } = population;
  const layout = profile.layOut(chain);
  const sizeWith = (more: number): number => alignUp(layout.size + more, profile.objectAlignment);
  if (!tails) {
    const lost = excess === 0 ? instances * paddingOf(layout).lost : 0;
    return { name, instances, part: "classes", bytes: instances * sizeWith(excess), lost, isEstimate: excess !== 0 };
  }
  const sizes = tails.map(
    ({ count, references, bytes }) => count * sizeWith(references * profile.referenceSize + bytes),
  );
  return { name, instances, part: "others", bytes: sizes.reduce((sum, size) => sum + size, 0), lost: 0 };
}

/** A dump holds its classes' fields and its arrays' lengths, so no figure is a range. */
export class DumpHeap implements Heap {
  readonly kind = "dump";
  readonly fits = true;
  readonly profile: Profile;
  readonly selected: Profile;
  readonly contradiction?: string;
  readonly contents?: Contents;
  private readonly weighed = new Map<Profile, Weighed[]>();

  /** With no `selected`, the dump's own profile is. */
  constructor(
    private readonly dump: Dump,
    selected: Profile | undefined,
    private readonly lookUp: LayoutLookup,
  ) {
    const own = createProfile(dump.mode);
    this.profile = selected && isSameMode(selected, own) ? selected : own;
    this.selected = selected ?? own;
    this.contents = dump.contents;
    if (dump.isModeNamed && !laysOutAlike(this.selected, own)) {
      this.contradiction = `The dump contradicts ${specOf(this.selected)}: it is from ${specOf(own)}, on which the figures are based.`;
    }
  }

  *prepare(profile: Profile): Generator<unknown> {
    const rows = memo(this.weighed, profile, () => []);
    const { populations } = this.dump;
    const arrays = new ArraySizes(profile);
    while (rows.length < populations.length) yield rows.push(weigh(populations[rows.length]!, profile, arrays));
  }

  totals(): ClassTotal[] {
    return this.rowsOn(this.profile).map(({ name, instances, bytes }) => ({ name, instances, bytes }));
  }

  ranking(): RankedClass[] {
    return this.rowsOn(this.profile)
      .filter(({ part, lost }) => part === "classes" && lost > 0)
      .map(({ name, instances, bytes, lost }) => ({
        name,
        instances,
        size: bytes / instances,
        padding: lost / instances,
        lost,
      }))
      .sort((a, b) => b.lost - a.lost);
  }

  lostInArrays(): Range {
    return exactly(
      sumBy(
        this.rowsOn(this.profile).filter(({ part }) => part === "arrays"),
        "lost",
      ),
    );
  }

  weighOn(target: Profile): Weight {
    const rows = this.rowsOn(target);
    const bytesOf = (wanted: Weighed["part"]): Range =>
      exactly(
        sumBy(
          rows.filter(({ part }) => part === wanted),
          "bytes",
        ),
      );
    return {
      total: exactly(sumBy(rows, "bytes")),
      classes: bytesOf("classes"),
      arrays: bytesOf("arrays"),
      others: bytesOf("others"),
      estimatedClasses: isSameMode(target, this.profile) ? 0 : rows.filter(({ isEstimate }) => isEstimate).length,
    };
  }

  notes(): string[] {
    return [...this.dump.notes];
  }

  sourceOf(name: string): ClassLayout | undefined {
    return isProgramsOwn(name) ? this.lookUp(name, this.profile) : undefined;
  }

  private rowsOn(profile: Profile): Weighed[] {
    Array.from(this.prepare(profile));
    return this.weighed.get(profile) ?? [];
  }
}
