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

/** What a row shows below it. The inside of a String or a date is left out, unless something is assumed there. */
export function shownChildren({ isValue, children }: FootprintNode): readonly FootprintNode[] {
  return isValue ? [] : children;
}

/** The type, or for what a field holds, the field: `Cache.entries`. */
export function titleOf({ tree }: Footprint): string {
  const type = typeText(tree.declared);
  return tree.role === "field" ? `${type} ${tree.name}` : type;
}

/** `at least 1,234 bytes`, `about 72 bytes`. */
export function totalText({ bytes, assumptions, certainty }: Footprint): string {
  return `${assumptions.length > 0 ? "at least " : certainty === "exact" ? "" : "about "}${counted(bytes, "byte")}`;
}

/** For a collection or array that is not empty: `168.4 bytes per entry`. */
export function costEach({
  tree: { size, bytes },
}: Footprint): { bytes: number; unit: Unit; text: string } | undefined {
  if (!size || size.value < 2 || size.unit === "bit" || size.unit === "character") return undefined;
  const each = Math.round((10 * bytes) / size.value) / 10;
  const text = each < 1000 ? `${each} ${each === 1 ? "byte" : "bytes"}` : counted(Math.round(each), "byte");
  return { bytes: each, unit: size.unit, text: `${text} per ${size.unit}` };
}

/** `at least 168,388,664 bytes (160.6 MiB) in 5,000,002 objects, 168.4 bytes per entry`. */
export function summaryOf(footprint: Footprint): string {
  const { bytes, objects } = footprint;
  const rough = bytes < 10_000 ? "" : ` (${roughBytes(bytes)})`;
  const each = costEach(footprint);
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
