import { splitOptions } from "../../vm/options";

const SWITCHES = `UseCompressedOops UseCompressedClassPointers UseCompactObjectHeaders EnableContended RestrictContended
  CompactFields UseEmptySlotsInSupers UseZGC UseG1GC UseSerialGC UseParallelGC UseConcMarkSweepGC UseShenandoahGC
  UseEpsilonGC`.split(/\s+/);
const AMOUNTS = `ObjectAlignmentInBytes ContendedPaddingWidth FieldsAllocationStyle MaxHeapSize MaxRAM
  MaxRAMPercentage`.split(/\s+/);
const LAYOUT_OPTION = new RegExp(
  `^(?:-XX:[+-](?:${SWITCHES.join("|")})|(?:-Xmx|-XX:(?:${AMOUNTS.join("|")})=)[\\w.]+)$`,
);
const MAXIMUM_HEAP = /^-(?:Xmx|XX:MaxHeapSize=)/;
const STARTING_HEAP = /^-(?:Xms|XX:(?:Initial|Min)HeapSize=)(?=\d{4,}m|\d+[gt])/i;
const LENIENT = ["-XX:+UnlockExperimentalVMOptions", "-XX:+IgnoreUnrecognizedVMOptions"];

/** Of a user's VM options, those that can change a layout. Others could start an agent, run a command or open a port. */
export function layoutOptions(text: string): string[] {
  const given = splitOptions(text);
  // A large starting heap matters only as the least maximum, and the probe should not claim that memory.
  const hasMaximum = given.some((option) => MAXIMUM_HEAP.test(option));
  const options = given.map((option) => (hasMaximum ? option : option.replace(STARTING_HEAP, "-Xmx")));
  return [...LENIENT, ...options.filter((option) => LAYOUT_OPTION.test(option))];
}
