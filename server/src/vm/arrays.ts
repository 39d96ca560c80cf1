import type { ArrayPlacement } from "./definition";
import type { HeaderFormat } from "./header/format";
import { alignUp } from "./placement";
import type { HeaderWord } from "./types";

/** An ordinary object's header, followed by a 4-byte length. */
export function headerWithLength({ words }: HeaderFormat): HeaderWord[] {
  const header = words.map(({ name, offset, size }) => ({ name, offset, size }));
  return [...header, { name: "length", offset: endOf(header), size: 4 }];
}

/** The usual array: elements from the first multiple of `baseAlignment` after the header, and a rounded end. */
export function arrayAfter(
  header: readonly HeaderWord[],
  baseAlignment: number,
  dataSize: number,
  sizeAlignment: number,
): ArrayPlacement {
  const base = alignUp(endOf(header), baseAlignment);
  return { header, base, size: alignUp(base + dataSize, sizeAlignment) - (header[0]?.offset ?? 0) };
}

function endOf(header: readonly HeaderWord[]): number {
  return Math.max(...header.map(({ offset, size }) => offset + size));
}
