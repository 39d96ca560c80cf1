import type { Gap, HeaderWord, Layout, PlacedField } from "./types";

export interface Padding {
  /** Holes between the header and the last field. */
  readonly internal: number;
  /** What rounds the object up at its end. */
  readonly external: number;
  /** Asked for with `@Contended`, and so not lost. */
  readonly contended: number;
  /** Internal and external together. */
  readonly lost: number;
}

/** The padding totals of an object or an array, in bytes. */
export function paddingOf({ gaps }: { readonly gaps: readonly Gap[] }): Padding {
  const totals = { hole: 0, tail: 0, contended: 0 };
  for (const { kind, size } of gaps) totals[kind] += size;
  return { internal: totals.hole, external: totals.tail, contended: totals.contended, lost: totals.hole + totals.tail };
}

export type Region = (HeaderWord & { readonly kind: "header" }) | (PlacedField & { readonly kind: "field" }) | Gap;

/** Header words, fields and gaps as one list by offset. */
export function regionsOf(layout: Layout): Region[] {
  return [
    ...layout.header.map((word): Region => ({ ...word, kind: "header" })),
    ...layout.fields.map((field): Region => ({ ...field, kind: "field" })),
    ...layout.gaps,
  ].sort((a, b) => a.offset - b.offset);
}
