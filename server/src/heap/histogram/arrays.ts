import { paddingOf } from "../../vm/measures";
import { kindOfType } from "../../vm/placement";
import type { ArrayLayout, Profile } from "../../vm/types";
import type { ClassTotal } from "../heap";
import { mapRange, spread, type Range } from "../range";

/** What the arrays of a row would weigh on `target`. */
export function reweighArrays(row: ClassTotal, source: Profile, target: Profile): Range {
  const samples = sampleArrays(row, source, Math.max(source.objectAlignment, target.objectAlignment));
  const onTarget = (length: number): ArrayLayout => target.layOutArray(samples[0].element, length);
  const empty = onTarget(0);
  const scale = empty.elementSize / samples[0].elementSize;
  // Once the elements are scaled, what is left of the difference repeats with the length, so a few lengths show it all.
  const remainders = spread(samples.map(({ length, size }) => onTarget(length).size - scale * size));
  return mapRange(remainders, (remainder) =>
    Math.max(scale * row.bytes + row.instances * remainder, row.instances * empty.size),
  );
}

/** The padding in the arrays of a row. */
export function arrayPadding(row: ClassTotal, source: Profile): Range {
  const each = sampleArrays(row, source, source.objectAlignment).map((array) => paddingOf(array).lost);
  return mapRange(spread(each), (bytes) => bytes * row.instances);
}

/** Arrays with every remainder of the length that this row can hold. */
function sampleArrays(row: ClassTotal, source: Profile, alignment: number): [ArrayLayout, ...ArrayLayout[]] {
  const empty = source.layOutArray(kindOfType(row.name.slice(0, -2)), 0);
  // A reference may shrink to 4 bytes on the other profile.
  const period = Math.max(alignment, 8) / Math.min(empty.elementSize, 4);
  const largest = row.bytes - (row.instances - 1) * empty.size;
  const others = Array.from({ length: period - 1 }, (_, index) => source.layOutArray(empty.element, index + 1));
  return [empty, ...others.filter(({ size }) => size <= largest)];
}
