import { withOptions } from "../../vm/options/read-options";
import { possibleProfile } from "../../vm/registry";
import type { Profile } from "../../vm/types";
import { specOf, type LayoutLookup } from "../heap";
import { ALIGNMENTS, modesOf } from "../modes";
import type { Histogram } from "./read-histogram";
import { classify } from "./rows";

const SAMPLED_ROWS = 200;
/** Below this share of matches, no profile is said to fit: the sources may be of another program. */
const LEAST_FIT = 0.8;
const CONTENDED = "-XX:-RestrictContended";

export interface Fit {
  readonly selected: Profile;
  /** The profile that explains most of the sizes: the selected one, unless another does better. */
  readonly profile: Profile;
  /** False when even `profile` gets many sizes wrong. */
  readonly fits: boolean;
  readonly contradiction?: string;
}

interface Score {
  readonly profile: Profile;
  readonly right: number;
  readonly wrong: number;
}

/**
 * Checks the selected profile against the histogram's sizes, and looks for a better one if any size disagrees.
 * A VM that the user has not chosen gives way to the one that the histogram shows. It yields between classes.
 */
export function* fitProfile(
  histogram: Histogram,
  selected: Profile,
  isChosen: boolean,
  lookUp: LayoutLookup,
): Generator<void, Fit> {
  const { rows, vm = selected.id } = histogram;
  function* score(profile: Profile): Generator<void, Score> {
    const scored = { profile, right: 0, wrong: 0 };
    for (const row of rows.slice(0, SAMPLED_ROWS)) {
      const { kind } = classify(row, profile, lookUp);
      if (kind === "known") scored.right++;
      if (kind === "different") scored.wrong++;
      yield;
    }
    return scored;
  }

  if (vm === "openj9" && selected.id !== vm) {
    let best: Score | undefined;
    for (const mode of modesOf(vm, [8])) {
      const scored = yield* score(mode);
      if (!best || scored.right - scored.wrong > best.right - best.wrong) best = scored;
    }
    const { profile } = best!;
    const contradiction = `The histogram contradicts ${specOf(selected)}: it is from ${specOf(profile)}, on which the figures are based.`;
    return isChosen ? { selected, profile, fits: true, contradiction } : { selected: profile, profile, fits: true };
  }

  const asSelected = yield* score(selected);
  const shown =
    isChosen || vm === selected.id
      ? undefined
      : possibleProfile({ vm, bits: selected.bits, options: selected.options });
  const asShown = shown && (yield* score(shown));
  const start = asShown && asShown.wrong <= asSelected.wrong ? asShown : asSelected;
  let best = start;
  function* consider(profile: Profile | undefined): Generator<void> {
    const scored = profile && best.wrong > 0 ? yield* score(profile) : undefined;
    if (scored && scored.right > best.right && scored.wrong < best.wrong) best = scored;
  }
  const alignments = ALIGNMENTS.filter((bytes) => rows.every((row) => row.bytes % bytes === 0));
  // Only JDK 8 prints no module, but a file may also have lost that column.
  for (const id of (histogram.vm ?? "hotspot-8") === "hotspot-8" ? new Set(["hotspot-8", selected.id]) : [vm]) {
    for (const mode of best.wrong > 0 ? modesOf(id, alignments) : []) yield* consider(mode);
  }
  const { id, bits, options } = best.profile;
  yield* consider(possibleProfile({ vm: id, bits, options: withOptions(options, CONTENDED) }));

  const { profile, right, wrong } = best;
  const contradicts = `The histogram contradicts ${specOf(selected)}: ${asSelected.wrong} of ${asSelected.right + asSelected.wrong} sizes differ.`;
  if (right < (right + wrong) * LEAST_FIT) {
    const contradiction = `${contradicts} No other profile fits either; are these the sources of that program?`;
    return { selected, profile: start.profile, fits: false, contradiction };
  }
  if (wrong === asSelected.wrong) return { selected: profile, profile, fits: true };
  return {
    selected,
    profile,
    fits: true,
    contradiction: `${contradicts} It fits ${specOf(profile)}, on which the figures are based.`,
  };
}
