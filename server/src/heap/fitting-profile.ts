import { possibleProfile } from "../vm/registry";
import type { Profile } from "../vm/types";
import type { Histogram } from "./histogram";
import { classify, type LayoutLookup } from "./rows";

const SAMPLED_ROWS = 200;
/** Below this share of matches, no profile is said to fit: the sources may be of another program. */
const LEAST_FIT = 0.8;
const HEADERS = ["", "-XX:+UseCompactObjectHeaders", "-XX:-UseCompactObjectHeaders", "-XX:-UseCompressedClassPointers"];
const REFERENCES = ["", "-XX:-UseCompressedOops"];
const ALIGNMENTS = [8, 16, 32, 64, 128, 256];
const CONTENDED = "-XX:-RestrictContended";

export interface Fit {
  /** The profile that explains most of the sizes: the selected one, unless another does better. */
  readonly profile: Profile;
  /** Classes whose size could be checked on the selected profile, and those of them that it gets wrong. */
  readonly checked: number;
  readonly contradicting: number;
  /** False when even `profile` gets many sizes wrong. */
  readonly fits: boolean;
}

/** Checks the selected profile against the histogram's sizes, and looks for a better one if any size disagrees. */
export function fitProfile(histogram: Histogram, selected: Profile, lookUp: LayoutLookup): Fit {
  const sample = histogram.rows.slice(0, SAMPLED_ROWS);
  const score = (profile: Profile): { profile: Profile; right: number; wrong: number } => {
    const kinds = sample.map((row) => classify(row, profile, lookUp).kind);
    const count = (wanted: string): number => kinds.filter((kind) => kind === wanted).length;
    return { profile, right: count("known"), wrong: count("different") };
  };

  const asSelected = score(selected);
  let best = asSelected;
  const consider = (profile: Profile | undefined): void => {
    const scored = profile && best.wrong > 0 ? score(profile) : undefined;
    if (scored && scored.right > best.right && scored.wrong < best.wrong) best = scored;
  };
  candidates(histogram, selected).forEach(consider);
  const { id, bits, options } = best.profile;
  consider(possibleProfile({ vm: id, bits, options: `${options} ${CONTENDED}`.trim() }));

  const fits = best.right >= (best.right + best.wrong) * LEAST_FIT;
  const { right, wrong } = asSelected;
  return { profile: fits ? best.profile : selected, checked: right + wrong, contradicting: wrong, fits };
}

/** Every different mode of the HotSpot that may have written the histogram, the plainest first. */
function candidates({ rows, jdkVersion }: Histogram, selected: Profile): Profile[] {
  const divides = (bytes: number): boolean => rows.every((row) => row.bytes % bytes === 0);
  // Only JDK 8 prints no module, but a file may also have lost that column.
  const ids = jdkVersion === undefined ? ["hotspot-8", selected.id] : [`hotspot-${jdkVersion}`];
  const byState = new Map<string, Profile>();
  for (const vm of ids) {
    const requests = ALIGNMENTS.filter(divides).flatMap((bytes) =>
      HEADERS.flatMap((header) =>
        REFERENCES.map((references) => {
          const alignment = bytes === 8 ? "" : `-XX:ObjectAlignmentInBytes=${bytes}`;
          return { vm, options: [header, references, alignment].filter(Boolean).join(" ") };
        }),
      ),
    );
    for (const profile of [...requests, { vm, bits: 32 as const }].map(possibleProfile)) {
      const state = `${profile?.label} ${profile?.summary}`;
      if (profile && !byState.has(state)) byState.set(state, profile);
    }
  }
  return [...byState.values()];
}
