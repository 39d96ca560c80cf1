import type { Extent, FlatValue, Gap, HeaderWord, Layout, PlacedField, VmField } from "./types";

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

/** A run of bytes inside a flat value. `path` leads from that value down through the flat values in it: `from.x`. */
export type FlatPart = Extent &
  (
    | { readonly kind: "field"; readonly path: string; readonly field: VmField }
    /** The outermost value's marker has an empty path. */
    | { readonly kind: "null-marker"; readonly path: string }
    | { readonly kind: "padding" }
  );

/** The innermost fields, null markers and padding that tile `extent`, where a flat field or element lies. */
export function flatPartsOf(flat: FlatValue, extent: Extent): FlatPart[] {
  const parts: FlatPart[] = [];
  let end = extent.offset;
  const padTo = (offset: number): void => {
    if (offset > end) parts.push({ kind: "padding", offset: end, size: offset - end });
  };
  for (const part of usedParts(flat, extent.offset, []).sort((a, b) => a.offset - b.offset)) {
    padTo(part.offset);
    parts.push(part);
    end = part.offset + part.size;
  }
  padTo(extent.offset + extent.size);
  return parts;
}

function usedParts({ fields, nullMarker }: FlatValue, start: number, path: readonly string[]): FlatPart[] {
  const parts = fields.flatMap(({ field, offset, size, flat }): FlatPart[] => {
    const inner = [...path, field.name];
    return flat
      ? usedParts(flat, start + offset, inner)
      : [{ kind: "field", path: inner.join("."), field, offset: start + offset, size }];
  });
  return [...parts, { kind: "null-marker", path: path.join("."), offset: start + nullMarker, size: 1 }];
}
