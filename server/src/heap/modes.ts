import { possibleProfile } from "../vm/registry";
import type { Profile } from "../vm/types";

const HEADERS = ["", "-XX:+UseCompactObjectHeaders", "-XX:-UseCompactObjectHeaders", "-XX:-UseCompressedClassPointers"];
const REFERENCES = ["", "-XX:-UseCompressedOops"];
export const ALIGNMENTS = [8, 16, 32, 64, 128, 256];

/** Every different mode of a VM at these alignments, the plainest first. */
export function modesOf(vm: string, alignments: readonly number[]): Profile[] {
  const requests = alignments.flatMap((bytes) =>
    HEADERS.flatMap((header) =>
      REFERENCES.map((references) => {
        const alignment = bytes === 8 ? "" : `-XX:ObjectAlignmentInBytes=${bytes}`;
        return { vm, options: [header, references, alignment].filter(Boolean).join(" ") };
      }),
    ),
  );
  const byState = new Map<string, Profile>();
  for (const profile of [...requests, { vm, bits: 32 as const }].map(possibleProfile)) {
    const state = `${profile?.label} ${profile?.summary}`;
    if (profile && !byState.has(state)) byState.set(state, profile);
  }
  return [...byState.values()];
}

/** The HotSpot of that version, or the nearest that is known. */
export function hotSpotNear(version: number): string {
  const known = Array.from({ length: Math.max(version - 7, 1) }, (_, index) => `hotspot-${8 + index}`);
  return known.findLast((vm) => possibleProfile({ vm })) ?? "hotspot-8";
}
