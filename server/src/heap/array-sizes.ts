import { memo } from "../caching";
import { paddingOf } from "../vm/measures";
import type { ElementKind, Profile } from "../vm/types";

/** No VM aligns to more, so an array's padding repeats with its length this often. */
const PERIOD = 256;
export const LIKE_LENGTHS = 2 * PERIOD;

/** A short length whose arrays have the same header and padding on every VM. */
export function likeLength(length: number): number {
  return length < PERIOD ? length : PERIOD + (length % PERIOD);
}

interface Measures {
  readonly size: number;
  readonly elementSize: number;
  readonly padding: number;
}

/** The sizes of millions of arrays on one profile, from the layouts of a few. */
export class ArraySizes {
  private readonly known = new Map<ElementKind, Measures[]>();

  constructor(private readonly profile: Profile) {}

  sizeOf(element: ElementKind, length: number): number {
    const like = likeLength(length);
    const { size, elementSize } = this.measure(element, like);
    return size + (length - like) * elementSize;
  }

  /** `length` is that of all together, and `lengths` counts them by `likeLength`. */
  totalOf(element: ElementKind, length: number, lengths: Float64Array): { bytes: number; padding: number } {
    const { elementSize } = this.measure(element, 0);
    const total = { bytes: length * elementSize, padding: 0 };
    lengths.forEach((count, like) => {
      if (count === 0) return;
      const { size, padding } = this.measure(element, like);
      total.bytes += count * (size - like * elementSize);
      total.padding += count * padding;
    });
    return total;
  }

  private measure(element: ElementKind, length: number): Measures {
    const known = this.known.get(element) ?? memo(this.known, element, () => Array<Measures>(LIKE_LENGTHS));
    if (known[length]) return known[length];
    const layout = this.profile.layOutArray(element, length);
    return (known[length] = { size: layout.size, elementSize: layout.elementSize, padding: paddingOf(layout).lost });
  }
}
