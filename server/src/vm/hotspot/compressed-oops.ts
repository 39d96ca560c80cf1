import { STARTING_HEAPS } from "../options/layout-flags";
import { SINCE } from "./changes";
import type { Flags } from "./flags";

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const HEAP_SIZES = ["MaxHeapSize", ...STARTING_HEAPS];
const SMALL_PAGE_COLLECTORS = ["UseSerialGC", "UseParallelGC", "UseConcMarkSweepGC", "UseEpsilonGC"];
const FRACTIONS = ["MaxRAMFraction", "DefaultMaxRAMFraction"];
/** Measured: in these versions Shenandoah aligns its heap to twice as much as in 11, 17, 21, 27 and 28. */
const WIDE_SHENANDOAH = [25, 26];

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
  const share = ["MaxRAMPercentage", ...FRACTIONS].find((name) => flags.written(name));
  const percentage =
    share && FRACTIONS.includes(share) ? 100 / (flags.amount(share) || 1) : flags.percentage("MaxRAMPercentage");
  if (memory !== undefined) return (memory * (percentage ?? 25)) / 100 > limit ? tooLarge("MaxRAM") : undefined;
  if (share && percentage) {
    const threshold = Math.round(limit / GIB / (percentage / 100));
    flags.notes.push(`${flags.written(share)} is taken to mean under ${threshold} GiB of memory.`);
  }
  return undefined;
}

/** 32 bits address 4 Gi aligned objects, less a guard page that is rounded up to the collector's heap alignment. */
function largestHeap(flags: Flags, objectAlignment: number): number {
  return 4 * GIB * objectAlignment - heapAlignment(flags);
}

function heapAlignment(flags: Flags): number {
  if (flags.isOn("UseShenandoahGC")) return (WIDE_SHENANDOAH.includes(flags.version) ? 64 : 32) * MIB;
  const isG1 =
    flags.isOn("UseG1GC") ||
    (flags.version >= SINCE.g1ByDefault && !SMALL_PAGE_COLLECTORS.some((name) => flags.isOn(name)));
  return isG1 ? Math.max(32 * MIB, flags.amount("G1HeapRegionSize") ?? 0) : 2 * MIB;
}
