import { SINCE } from "./changes";
import type { Flags } from "./flags";

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const HEAP_SIZES = ["MaxHeapSize", "InitialHeapSize", "MinHeapSize"];
const SMALL_PAGE_COLLECTORS = ["UseSerialGC", "UseParallelGC", "UseConcMarkSweepGC", "UseEpsilonGC"];
const REGION_COLLECTORS = ["UseG1GC", "UseShenandoahGC"];

/** Whether a 64-bit VM compresses references. Notes the option that turns them off without saying so. */
export function usesCompressedOops(flags: Flags, objectAlignment: number): boolean {
  const asked = flags.isOn("UseCompressedOops");
  if (asked === false) return false;
  const obstacle = flags.isOn("UseZGC") ? "ZGC has no compressed oops." : heapObstacle(flags, objectAlignment, asked);
  if (obstacle) flags.notes.push(obstacle);
  return obstacle === undefined;
}

function heapObstacle(flags: Flags, objectAlignment: number, asked: true | undefined): string | undefined {
  const limit = largestHeap(flags, objectAlignment);
  const tooLarge = (name: string): string =>
    `${flags.written(name)} turns compressed oops off: they reach just under ${objectAlignment * 4} GiB.`;

  const oversized = HEAP_SIZES.find((name) => (flags.amount(name) ?? 0) > limit);
  if (oversized) return tooLarge(oversized);

  // With no size given, the heap is a share of the memory, and is capped to keep compressed oops unless told otherwise.
  if (flags.written("MaxHeapSize") || asked || flags.version < SINCE.maxRamOverridesOops) return undefined;
  const memory = flags.amount("MaxRAM");
  const percentage = flags.percentage("MaxRAMPercentage");
  if (memory !== undefined) return (memory * (percentage ?? 25)) / 100 > limit ? tooLarge("MaxRAM") : undefined;
  if (percentage) {
    const threshold = Math.round(limit / GIB / (percentage / 100));
    flags.notes.push(`${flags.written("MaxRAMPercentage")} is taken to mean under ${threshold} GiB of memory.`);
  }
  return undefined;
}

/** 32 bits address 4 Gi aligned objects, less a guard page that is rounded up to the collector's heap alignment. */
function largestHeap(flags: Flags, objectAlignment: number): number {
  const chosen = (collectors: readonly string[]): boolean => collectors.some((name) => flags.isOn(name));
  const regions = chosen(REGION_COLLECTORS) || (flags.version >= SINCE.g1ByDefault && !chosen(SMALL_PAGE_COLLECTORS));
  return 4 * GIB * objectAlignment - (regions ? 32 : 2) * MIB;
}
