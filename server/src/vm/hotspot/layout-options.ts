import { parseAmount } from "../options/amount";
import { affectsLayout, STARTING_HEAPS } from "../options/layout-flags";
import { readOptions } from "../options/read-options";

const STARTING_HEAP = new RegExp(`^(?:-Xms|-XX:(?:${STARTING_HEAPS.join("|")})=)`);
const PLAIN = /^[\w:+=.-]+$/;
const SURELY_COMPRESSED = 31 * 2 ** 30;

/**
 * Only those options that can change a HotSpot layout, and so none that makes a JVM run or read anything.
 * A large starting heap size becomes a maximum, which has the same effect on layout without committing the memory.
 */
export function layoutOptionsOf(text: string, version?: number): string[] {
  const options = readOptions(text, version).options.filter((option) => affectsLayout(option) && PLAIN.test(option));
  const implied = options
    .filter((option) => STARTING_HEAP.test(option))
    .map((option) => option.replace(STARTING_HEAP, "-Xmx"))
    .filter((option) => parseAmount(option.slice(4), option) > SURELY_COMPRESSED);
  return [...implied, ...options.filter((option) => !STARTING_HEAP.test(option))];
}
