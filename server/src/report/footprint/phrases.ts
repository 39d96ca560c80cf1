import type { Unit } from "../../footprint/rules";
import { USES, type Footprint, type FootprintNode, type Use } from "../../footprint/tree";
import { typeText } from "../../resolve/generics";
import { counted, grouped } from "../../words";

// How the command, the tab and the hovers put a footprint into words.

export { growthText } from "../../footprint/wording";

export const USE_NAMES: Readonly<Record<Use, string>> = {
  data: "data",
  headers: "headers",
  references: "references",
  padding: "padding",
  spare: "spare capacity",
};

const PREFIXES = ["KiB", "MiB", "GiB", "TiB", "PiB"];

/** `72 B`, `9,816 B`, `160.6 MiB`. */
export function roughBytes(bytes: number): string {
  if (bytes < 10_000) return `${grouped(bytes)} B`;
  const power = Math.min(PREFIXES.length, Math.floor(Math.log2(bytes * 1.0001) / 10));
  return `${(bytes / 1024 ** power).toFixed(1)} ${PREFIXES[power - 1]}`;
}

export function percentOf(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  return percent > 0 && percent < 0.5 ? "<1%" : `${Math.round(percent)}%`;
}

export function unitsOf(unit: Unit): string {
  return unit === "entry" ? "entries" : `${unit}s`;
}

/** `Order`, `HashMap<Long, Order>`, `List.of<String>`, `Object[16]`. */
export function heldType({ type, factory, size }: FootprintNode): string {
  const text = typeText(factory ? { ...type, variable: factory } : type);
  return size && type.dimensions > 0 ? text.replace(/(\[\])+$/, (all) => `[${size.value}]${all.slice(2)}`) : text;
}

/** What the type does not say: `12 characters`, `shared`. May be empty. */
export function stateOf({ state, size, isUtf16, type }: FootprintNode): string {
  if (state === "unknown") return "not counted";
  if (state === "null" || state === "shared") return state;
  const amount =
    size && type.dimensions === 0 && (size.value === 0 ? "empty" : counted(size.value, size.unit, unitsOf(size.unit)));
  return [state === "flat" && "flat", amount, isUtf16 && "UTF-16"].filter(Boolean).join(", ");
}

/** What a row shows below it. The inside of a String or a date is left out. */
export function shownChildren({ isValue, children }: FootprintNode): readonly FootprintNode[] {
  return isValue ? [] : children;
}

/** How many levels of the tree fit into so many rows. The root's children always do. */
export function levelsWithin(tree: FootprintNode, mostRows: number): { levels: number; isWhole: boolean } {
  let [levels, rows] = [1, 1];
  let next = shownChildren(tree);
  for (; next.length > 0 && (levels === 1 || rows + next.length <= mostRows); levels++) {
    rows += next.length;
    next = next.flatMap(shownChildren);
  }
  return { levels, isWhole: next.length === 0 };
}

/** The type, or for what a field holds, the field: `Cache.entries`. */
export function titleOf({ holder, tree }: Footprint): string {
  return holder ? `${typeText(holder)}.${tree.name}` : typeText(tree.declared);
}

export function qualifierOf({ assumptions, certainty }: Footprint): "at least" | "about" | "" {
  return assumptions.length > 0 ? "at least" : certainty === "exact" ? "" : "about";
}

/** `at least 1,234 bytes`, `about 72 bytes`. */
export function totalText(footprint: Footprint): string {
  return `${qualifierOf(footprint)} ${counted(footprint.bytes, "byte")}`.trim();
}

/** For a collection or array with several elements: `168.4 bytes per entry`, or briefly `168.4 B`. */
export function costEach({
  size,
  bytes,
  count,
}: FootprintNode): { bytes: number; text: string; brief: string } | undefined {
  if (!size || size.value < 2 || size.unit === "bit" || size.unit === "character") return undefined;
  const exact = bytes / count / size.value;
  const each = exact < 1000 ? Math.round(10 * exact) / 10 : Math.round(exact);
  return { bytes: each, text: `${counted(each, "byte")} per ${size.unit}`, brief: roughBytes(each) };
}

/** `at least 168,388,664 bytes (160.6 MiB) in 5,000,002 objects, 168.4 bytes per entry`. */
export function summaryOf(footprint: Footprint): string {
  const { bytes, objects } = footprint;
  const rough = bytes < 10_000 ? "" : ` (${roughBytes(bytes)})`;
  const each = costEach(footprint.tree);
  return `${totalText(footprint)}${rough} in ${counted(objects, "object")}${each ? `, ${each.text}` : ""}`;
}

/** `data 40%, headers 31%, ...`, without what takes no byte. */
export function splitText({ split, bytes }: Footprint): string {
  return USES.filter((use) => split[use] > 0)
    .map((use) => `${USE_NAMES[use]} ${percentOf(split[use], bytes)}`)
    .join(", ");
}

/** The fields that add the most, largest first. */
export function largestParts({ tree }: Footprint, most: number): FootprintNode[] {
  return tree.children
    .filter(({ bytes }) => bytes > 0)
    .toSorted((a, b) => b.bytes - a.bytes)
    .slice(0, most);
}

/** A path as it is typed, without the `$.` that shells eat. */
export function shortPath(path: string): string {
  return path.replace(/^\$\./, "");
}
