import { isWorthPacking, weighed, type Examination, type Observation } from "../examination";
import { leastShedding, type Shedding } from "../shedding";
import { aKind, bytes, fieldNames, nameOf } from "../wording";

const MOST_BYTES = 2;

export function sizeStep(examination: Examination, isTold: boolean): Observation[] {
  const { specimen, reordering, packing } = examination;
  const { subject, layout, declared } = specimen;
  if (isTold || subject.isAbstract || !isWorthPacking(specimen)) return [];
  const packed = packing();
  if (packed && packed.savedBytes > (reordering()?.savedBytes ?? 0))
    return [{ message: packed.advice, ...weighed(examination, packed, "hint") }];
  const shedding = leastShedding(specimen, MOST_BYTES);
  if (!shedding || shedding.removed.length === declared.length) return [];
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
