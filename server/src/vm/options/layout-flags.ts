import { editDistance } from "../../spelling";

export const ENABLE_PREVIEW = "--enable-preview";

const COLLECTORS = ["Z", "G1", "Shenandoah", "Serial", "Parallel", "ConcMarkSweep", "Epsilon"];

/** On by default. What they change when they are off was not measured. */
export const UNCOVERED_FLATTENING_SWITCHES = [
  ...["UseNullableAtomicValueFlattening", "UseNullableNonAtomicValueFlattening"],
  ...["UseNullFreeAtomicValueFlattening", "UseNullFreeNonAtomicValueFlattening"],
];

/** The `-XX` flags that can change a layout. */
export const LAYOUT_SWITCHES = [
  ...["UseCompressedOops", "UseCompressedClassPointers", "UseCompactObjectHeaders", "UseEmptySlotsInSupers"],
  ...["CompactFields", "EnableContended", "RestrictContended", "IgnoreUnrecognizedVMOptions"],
  ...["UseFieldFlattening", "UseArrayFlattening", ...UNCOVERED_FLATTENING_SWITCHES],
  ...COLLECTORS.map((name) => `Use${name}GC`),
];
export const STARTING_HEAPS = ["InitialHeapSize", "MinHeapSize"];
export const LAYOUT_AMOUNTS = [
  ...["ObjectAlignmentInBytes", "ContendedPaddingWidth", "FieldsAllocationStyle"],
  ...["MaxHeapSize", ...STARTING_HEAPS, "G1HeapRegionSize"],
  ...["MaxRAM", "MaxRAMPercentage", "MaxRAMFraction", "DefaultMaxRAMFraction"],
  ...["FlatteningBudget", "FlatArrayElementMaxOops"],
];

/** Real flags that are only a slip away from those. */
const LOOKALIKES = ["MinRAMPercentage", "MinRAMFraction"];

/** The name of a `-XX` flag that is written as the VM wants it. */
function flagOf(word: string): string | undefined {
  return /^-XX:[+-]?(\w+)(?::?=|$)/.exec(word)?.[1];
}

export function affectsLayout(word: string): boolean {
  const name = flagOf(word) ?? "";
  return /^-Xm[xs]/.test(word) || word === ENABLE_PREVIEW || [...LAYOUT_SWITCHES, ...LAYOUT_AMOUNTS].includes(name);
}

/** The option that was probably meant by a word that no VM would take for one that affects layout. */
export function nearMissOf(word: string): string | undefined {
  if (affectsLayout(word) || LOOKALIKES.includes(flagOf(word) ?? "")) return undefined;
  const [, bound, size] = /^\W*xm([xs])\W?(\d+[kmgt]?)$/i.exec(word) ?? [];
  if (bound) return `-Xm${bound.toLowerCase()}${size}`;
  if (/^\W*enable\W?preview$/i.test(word)) return ENABLE_PREVIEW;

  const [, sign, written = "", value] = /^(?:\W*x{1,3}(?=\W):?|-D)?([+-]?)(\w+)(?:=(.*))?$/i.exec(word) ?? [];
  // Any other word has to be spelt right to be taken for a flag.
  const slips = !/^\W*x/i.test(word) ? 0 : written.length < 12 ? 1 : 2;
  const distanceTo = (name: string): number =>
    Math.abs(name.length - written.length) > slips ? Infinity : editDistance(name.toLowerCase(), written.toLowerCase());
  const [name] = [...LAYOUT_SWITCHES, ...LAYOUT_AMOUNTS]
    .filter((each) => distanceTo(each) <= slips)
    .sort((a, b) => distanceTo(a) - distanceTo(b));
  if (name === undefined) return undefined;
  if (LAYOUT_AMOUNTS.includes(name)) return `-XX:${name}=${value || "N"}`;
  return `-XX:${sign === "-" || value === "false" ? "-" : "+"}${name}`;
}
