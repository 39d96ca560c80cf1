import type { Extent, Gap } from "./types";

/**
 * All that `used`, sorted by offset, leaves free of an object of `size` bytes.
 *
 * Bytes that only align a field after `@Contended` padding count as part of that padding: without it they would
 * not be there. What rounds the object up after its closing padding is an ordinary tail.
 */
export function gapsAround(used: readonly Extent[], size: number, paddings: readonly Extent[] = []): Gap[] {
  const gaps: Gap[] = [];
  const start = used[0]?.offset ?? 0;
  let end = start;
  let nextPadding = 0;

  const gapUpTo = (offset: number, kind: Gap["kind"]): void => {
    if (offset > end) gaps.push({ offset: end, size: offset - end, kind });
    end = Math.max(end, offset);
  };

  for (const { offset, size: usedSize } of used) {
    const firstPadding = nextPadding;
    while ((paddings[nextPadding]?.offset ?? Infinity) < offset) nextPadding++;
    gapUpTo(offset, nextPadding > firstPadding ? "contended" : "hole");
    end = offset + usedSize;
  }
  const closing = paddings.at(-1);
  if (closing) gapUpTo(closing.offset + closing.size, "contended");
  gapUpTo(start + size, "tail");
  return gaps;
}
