import { UNCOVERED_FLATTENING_SWITCHES } from "../../options/layout-flags";
import type { Flags } from "../flags";

/** What the options say about flat fields and arrays. */
export interface Flattening {
  readonly fields: boolean;
  readonly arrays: boolean;
  /** How many bytes of its own fields one class may flatten. */
  readonly budget: number;
  /** What makes this VM differ from the measured ones in ways that are not known, a sentence or two each. */
  readonly doubts: readonly string[];
}

const USUAL_MAX_OOPS = 4;

export function readFlattening(flags: Flags): Flattening {
  const uncovered = UNCOVERED_FLATTENING_SWITCHES.filter((name) => flags.isOn(name) === false);
  if ((flags.amount("FlatArrayElementMaxOops") ?? USUAL_MAX_OOPS) !== USUAL_MAX_OOPS) {
    uncovered.push("FlatArrayElementMaxOops");
  }
  const doubts = [
    ...uncovered.map((name) => `${flags.written(name)} changes how values are laid out, and is assumed not to.`),
    ...(flags.bits === 32 ? ["A 32-bit VM is assumed to lay out values by the rules measured at 64 bits."] : []),
  ];
  return {
    fields: flags.isOn("UseFieldFlattening") ?? true,
    arrays: flags.isOn("UseArrayFlattening") ?? true,
    budget: flags.amount("FlatteningBudget") ?? 1024,
    doubts,
  };
}
