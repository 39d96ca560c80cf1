import { fieldDifferences } from "../../server/src/verify/differences";
import type { MeasuredClass, Measurement } from "../../server/src/verify/measure";
import type { ClassLayout } from "../../server/src/resolve/class-layout";

export const OUTCOMES = ["right", "WRONG", "estimate", "incomplete", "missing", "extra"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Tally {
  /** Those that the JVM loaded. Each is right, wrong, an estimate, incomplete or missing. */
  classes: number;
  counts: Record<Outcome, number>;
  estimatesRight: number;
  /** Classes that the JVM itself could not load. */
  unloadable: string[];
  details: { outcome: Outcome; text: string }[];
}

/** Compares our layouts with the JVM's by field name, offset and size. */
export function tally(predictions: Iterable<ClassLayout>, truth: readonly Measurement[]): Tally {
  const unmatched = new Map(truth.map((measurement) => [measurement.name, measurement]));
  const unloadable = truth.flatMap((type) => ("failure" in type ? [`${type.name}: ${type.failure}`] : []));
  const counts = { right: 0, WRONG: 0, estimate: 0, incomplete: 0, missing: 0, extra: 0 };
  const result: Tally = {
    classes: truth.length - unloadable.length,
    counts,
    estimatesRight: 0,
    unloadable,
    details: [],
  };
  const note = (outcome: Outcome, ...lines: string[]) => {
    counts[outcome]++;
    if (outcome !== "right") result.details.push({ outcome, text: lines.join("\n    ") });
  };
  for (const predicted of predictions) {
    const measured = unmatched.get(predicted.name);
    unmatched.delete(predicted.name);
    const title = `${predicted.name}  ${predicted.file}${predicted.line ? `:${predicted.line}` : ""}`;
    if (!measured) note("extra", title);
    else if ("fields" in measured) {
      const faults = faultsOf(predicted, measured);
      const reasons = predicted.reasons.map(({ message }) => message);
      if (predicted.certainty === "estimate" && faults.length === 0) result.estimatesRight++;
      if (predicted.certainty !== "exact") note(predicted.certainty, title, ...reasons, ...faults);
      else note(faults.length === 0 ? "right" : "WRONG", title, ...faults);
    }
  }
  for (const measured of unmatched.values()) if ("fields" in measured) note("missing", measured.name);
  return result;
}

/** Both sides' sizes and fields, for those classes of the chain in which they differ. Empty when they agree. */
function faultsOf({ layout }: ClassLayout, measured: MeasuredClass): string[] {
  if (!layout) return [];
  const owners = new Set(fieldDifferences(layout, measured).map(({ owner }) => owner));
  if (owners.size === 0 && layout.size === measured.size) return [];
  const describe = (size: number, fields: readonly { owner: string; name: string; offset: number; size: number }[]) =>
    `${size} B  ` +
    fields
      .filter(({ owner }) => owners.has(owner))
      .sort((a, b) => a.offset - b.offset)
      .map(
        (field) =>
          `${field.owner === measured.name ? "" : `${field.owner}.`}${field.name}@${field.offset}+${field.size}`,
      )
      .join(" ");
  const ours = layout.fields.map((placed) => ({ ...placed, name: placed.field.name }));
  return [`JVM:  ${describe(measured.size, measured.fields)}`, `ours: ${describe(layout.size, ours)}`];
}
