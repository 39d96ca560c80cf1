import type { Extent, Layout, PlacedField, Profile } from "../vm/types";

/** How an object can lie on cache lines. A VM aligns it to less than a line, so it may start anywhere in one. */
export interface LineGrid {
  readonly lineSize: number;
  readonly objectAlignment: number;
  /** The offset of the object's first byte, which on JNode is negative. */
  readonly origin: number;
}

/** Of the places in a line at which an object can start, those that put two of its fields on one line. */
export interface Odds {
  readonly shared: number;
  readonly placements: number;
}

export function lineGridOf({ header }: Layout, { objectAlignment }: Profile, lineSize: number): LineGrid {
  return { lineSize, objectAlignment, origin: header[0]?.offset ?? 0 };
}

export function placementsIn({ lineSize, objectAlignment }: LineGrid): number {
  return Math.ceil(lineSize / objectAlignment);
}

export function oddsOfSharing(a: Extent, b: Extent, grid: LineGrid): Odds {
  const { lineSize, objectAlignment, origin } = grid;
  const [lower, upper] = a.offset <= b.offset ? [a, b] : [b, a];
  const placements = placementsIn(grid);
  let shared = 0;
  for (let placement = 0; placement < placements; placement++) {
    const lineOf = (offset: number): number => Math.floor((placement * objectAlignment + offset - origin) / lineSize);
    if (lineOf(lower.offset + lower.size - 1) >= lineOf(upper.offset)) shared++;
  }
  return { shared, placements };
}

/** The other fields that may lie on a line with this one, likeliest first. */
export function lineMates(field: PlacedField, layout: Layout, grid: LineGrid): { mate: PlacedField; odds: Odds }[] {
  return layout.fields
    .filter((mate) => mate.field !== field.field)
    .map((mate) => ({ mate, odds: oddsOfSharing(field, mate, grid) }))
    .filter(({ odds }) => odds.shared > 0)
    .sort((a, b) => b.odds.shared - a.odds.shared);
}

/** For a table: `always`, `7 of 8` or `never`. */
export function oddsInShort({ shared, placements }: Odds): string {
  if (shared === 0) return "never";
  return shared === placements ? "always" : `${shared} of ${placements}`;
}

/** To follow "shares a cache line": `always`, `in 7 of 8 placements` or `never`. */
export function oddsInWords(odds: Odds): string {
  return odds.shared % odds.placements === 0 ? oddsInShort(odds) : `in ${oddsInShort(odds)} placements`;
}
