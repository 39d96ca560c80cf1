import { isWorthPacking, type Examination, type Observation } from "../examination";
import { leastShedding, type Shedding } from "../shedding";
import { aKind, bytes, fieldNames, nameOf } from "../wording";

const MOST_BYTES = 2;

export function sizeStep({ specimen, reordering }: Examination): Observation[] {
  const { subject, layout } = specimen;
  if (subject.isAbstract || !isWorthPacking(specimen)) return [];
  const shedding = leastShedding(specimen, MOST_BYTES);
  if (!shedding) return [];
  const savedBytes = layout.size - shedding.size;
  // Giving up a field is poor advice where moving one does as much.
  if (savedBytes <= (reordering()?.savedBytes ?? 0)) return [];
  const step = `takes ${nameOf(subject)} from ${layout.size} to ${bytes(shedding.size)}`;
  return [{ message: `Shedding ${bytes(shedding.bytes)} ${step}: for instance, ${exampleOf(shedding)}.`, savedBytes }];
}

function exampleOf({ removed, narrowed }: Shedding): string {
  const steps = [
    removed.length > 0 &&
      `drop ${fieldNames(removed)} or pack ${removed.length > 1 ? "them" : "it"} into another field`,
    narrowed && `make '${narrowed.field.name}' ${aKind(narrowed.to)}`,
  ];
  return steps.filter((step) => step).join(", and ");
}
