import { ENABLE_PREVIEW } from "../options/layout-flags";
import type { PointerSizes } from "../placement";
import type { WordSize } from "../types";
import { SINCE } from "./changes";
import { usesCompressedOops } from "./compressed-oops";
import { Flags } from "./flags";
import { readFlattening, type Flattening } from "./values/flattening";

/** What HotSpot settles on once it has read its options. */
export interface HotSpotConfig {
  readonly version: number;
  readonly pointers: PointerSizes;
  /** 0 with compact headers, where it is part of the mark word. */
  readonly classPointerSize: number;
  readonly headerSize: number;
  readonly objectAlignment: number;
  readonly contendedCounts: "nowhere" | "in the JDK" | "everywhere";
  readonly contendedNeeds: string | undefined;
  readonly paddingWidth: number;
  readonly allocationStyle: number;
  readonly compactFields: boolean;
  readonly fillsSuperclasses: boolean;
  readonly biasedLocking: boolean;
  readonly lightweightLocking: boolean;
  readonly monitorTable: boolean;
  /** Present where value classes are on. */
  readonly flattening?: Flattening;
  readonly notes: readonly string[];
}

const ALIGNMENT_RULE = {
  allowed: "a power of two from 8 to 256",
  isAllowed: (bytes: number) => [8, 16, 32, 64, 128, 256].includes(bytes),
};
const PADDING_RULE = {
  allowed: "a multiple of 8 from 0 to 8192",
  isAllowed: (bytes: number) => bytes % 8 === 0 && bytes <= 8192,
};
const ZERO_TO_TWO = { allowed: "0, 1 or 2", isAllowed: (value: number) => value <= 2 };
const LIGHTWEIGHT = 2;

export function readConfig(version: number, bits: WordSize, options: readonly string[]): HotSpotConfig {
  const flags = new Flags(version, bits, options);
  const word = bits / 8;
  const objectAlignment = flags.amount("ObjectAlignmentInBytes", ALIGNMENT_RULE) ?? 8;
  const reference = bits === 32 || usesCompressedOops(flags, objectAlignment) ? 4 : 8;
  const classPointerSize = bits === 32 ? 4 : classPointerSizeOf(flags, reference === 4);
  const compact = classPointerSize === 0;

  const enabled = flags.isOn("EnableContended") ?? true;
  const restricted = flags.isOn("RestrictContended") ?? true;
  const missing = [...(enabled ? [] : ["-XX:+EnableContended"]), ...(restricted ? ["-XX:-RestrictContended"] : [])];

  const usualLocking = version >= SINCE.lightweightLockingByDefault ? LIGHTWEIGHT : 1;
  const lightweightLocking = compact || (flags.amount("LockingMode", ZERO_TO_TWO) ?? usualLocking) === LIGHTWEIGHT;
  const tableAsked = flags.isOn("UseObjectMonitorTable") ?? version >= SINCE.monitorTableByDefault;

  return {
    version,
    pointers: { reference, word },
    classPointerSize,
    headerSize: word + classPointerSize,
    objectAlignment,
    contendedCounts: !enabled ? "nowhere" : restricted ? "in the JDK" : "everywhere",
    contendedNeeds: missing.join(" ") || undefined,
    paddingWidth: flags.amount("ContendedPaddingWidth", PADDING_RULE) ?? 128,
    allocationStyle: flags.amount("FieldsAllocationStyle", ZERO_TO_TWO) ?? 1,
    compactFields: flags.isOn("CompactFields") ?? true,
    fillsSuperclasses: flags.isOn("UseEmptySlotsInSupers") ?? true,
    biasedLocking: flags.isOn("UseBiasedLocking") ?? version < SINCE.biasedLockingOffByDefault,
    lightweightLocking,
    monitorTable: compact || (lightweightLocking && tableAsked),
    flattening: version >= SINCE.valueClasses && options.includes(ENABLE_PREVIEW) ? readFlattening(flags) : undefined,
    notes: flags.notes,
  };
}

function classPointerSizeOf(flags: Flags, compressedOops: boolean): number {
  const possible = compressedOops || flags.version >= SINCE.independentClassPointers;
  const compressed = possible && (flags.isOn("UseCompressedClassPointers") ?? true);
  const compact = flags.isOn("UseCompactObjectHeaders") ?? flags.version >= SINCE.compactHeadersByDefault;
  if (compact && !compressed) {
    flags.notes.push("Compact headers need compressed class pointers, so the VM turns them off.");
  }
  return !compressed ? 8 : compact ? 0 : 4;
}
