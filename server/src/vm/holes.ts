import { alignUp, type ObjectBuilder, type SizedField } from "./placement";
import type { Extent, PlacedField } from "./types";

/** Negative when `a` is the better hole. */
export type HolePreference = (a: Extent, b: Extent) => number;

export const LOWEST: HolePreference = (a, b) => a.offset - b.offset;
export const SMALLEST_THEN_HIGHEST: HolePreference = (a, b) => a.size - b.size || b.offset - a.offset;

/**
 * The bytes skipped for alignment, which later fields may fill.
 *
 * Whether a field fits depends only on a hole's size and its offset modulo 8. Holes are therefore kept by that shape,
 * sorted by offset, and a search looks only at the two ends of each list, however deep the hierarchy is.
 */
export class Holes {
  private readonly byShape = new Map<number, Extent[]>();

  constructor(
    private readonly object: ObjectBuilder,
    private readonly preference: HolePreference,
  ) {}

  /** Puts each field into the best hole in which it fits aligned, else at the end. */
  fill(fields: readonly SizedField[]): void {
    for (const field of fields) {
      const hole = this.take(field);
      const start = hole?.offset ?? this.object.end;
      const offset = alignUp(start, field.alignment);
      this.object.put(field, offset);
      this.add(start, offset);
      if (hole) this.add(offset + field.size, hole.offset + hole.size);
    }
  }

  /** Takes over fields that have their offsets already, in ascending order. */
  keep(fields: readonly PlacedField[]): void {
    for (const field of fields) {
      this.skipTo(field.offset);
      this.object.put(field, field.offset);
    }
  }

  /** Moves the object's end up, leaving a hole. */
  skipTo(offset: number): void {
    this.add(this.object.end, offset);
    this.object.end = offset;
  }

  forget(): void {
    this.byShape.clear();
  }

  private add(offset: number, end: number): void {
    if (end <= offset) return;
    const size = end - offset;
    const shape = size * 8 + (offset % 8);
    const holes = this.byShape.get(shape) ?? [];
    this.byShape.set(shape, holes);
    holes.splice(holes.findLastIndex((hole) => hole.offset < offset) + 1, 0, { offset, size });
  }

  private take({ size, alignment }: SizedField): Extent | undefined {
    let best: { hole: Extent; holes: Extent[] } | undefined;
    for (const holes of this.byShape.values()) {
      for (const hole of [holes[0], holes.at(-1)]) {
        if (!hole || alignUp(hole.offset, alignment) + size > hole.offset + hole.size) break;
        if (!best || this.preference(hole, best.hole) < 0) best = { hole, holes };
      }
    }
    if (!best) return undefined;
    return best.hole === best.holes[0] ? best.holes.shift() : best.holes.pop();
  }
}
