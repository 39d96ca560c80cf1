import type { LineSharing } from "../../protocol/view";
import { oddsInShort, oddsOfSharing, placementsIn, type LineGrid } from "../cache-lines";
import type { ShownRegion } from "../regions";

/** `selected` is an index into `regions`. */
export function lineSharingOf(
  regions: readonly ShownRegion[],
  selected: number | undefined,
  grid: LineGrid,
): LineSharing | undefined {
  if (regions.filter(({ kind }) => kind === "field").length < 2) return undefined;
  const placements = placementsIn(grid);
  const chosen = selected === undefined ? undefined : regions[selected];
  if (chosen?.kind !== "field") return { placements, odds: [] };
  const odds = regions.map((region) => {
    if (region === chosen) return "selected";
    return region.kind === "field" ? oddsInShort(oddsOfSharing(chosen, region, grid)) : "";
  });
  return { placements, odds };
}
