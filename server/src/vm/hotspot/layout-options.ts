import { parseAmount, splitOptions } from "../options";

const SWITCHES = [
  ...["UseCompressedOops", "UseCompressedClassPointers", "UseCompactObjectHeaders", "UseEmptySlotsInSupers"],
  ...["CompactFields", "EnableContended", "RestrictContended", "IgnoreUnrecognizedVMOptions"],
  ...["Z", "G1", "Shenandoah", "Serial", "Parallel", "ConcMarkSweep", "Epsilon"].map((name) => `Use${name}GC`),
];
const AMOUNTS = [
  ...["ObjectAlignmentInBytes", "ContendedPaddingWidth", "FieldsAllocationStyle"],
  ...["MaxHeapSize", "MaxRAM", "MaxRAMPercentage"],
];
const LAYOUT_OPTION = new RegExp(
  `^(?:-XX:[+-](?:${SWITCHES.join("|")})|(?:-XX:(?:${AMOUNTS.join("|")})=|-Xmx)[\\w.]+)$`,
);
const STARTING_HEAP = /^(?:-Xms|-XX:(?:Initial|Min)HeapSize=)(?=\w+$)/;
const SURELY_COMPRESSED = 31 * 2 ** 30;

/**
 * Only those options that can change a HotSpot layout, and so none that makes a JVM run or read anything.
 * A large starting heap size becomes a maximum, which has the same effect on layout without committing the memory.
 */
export function layoutOptionsOf(text: string): string[] {
  const options = splitOptions(text);
  const implied = options
    .filter((option) => STARTING_HEAP.test(option))
    .map((option) => option.replace(STARTING_HEAP, "-Xmx"))
    .filter((option) => parseAmount(option.slice(4), option) > SURELY_COMPRESSED);
  return [...implied, ...options.filter((option) => LAYOUT_OPTION.test(option))];
}
