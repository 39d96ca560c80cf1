import { isWorthPacking, weighed, type Examination, type Observation } from "../examination";
import { bytes, fieldNames, nameOf, noFixBecause, sentences } from "../wording";

export function fieldOrder(examination: Examination): Observation[] {
  const { specimen, reordering } = examination;
  const better = isWorthPacking(specimen) && reordering();
  if (!better) return [];
  const { order, savedBytes, fix, obstacle } = better;
  const { size } = specimen.layout;
  const message = sentences(
    `Reordering its fields takes ${nameOf(specimen.subject)} from ${size} to ${bytes(size - savedBytes)}, saving ${savedBytes}.`,
    `Declare them as ${fieldNames(order)}.`,
    noFixBecause(obstacle),
  );
  return [{ message, ...weighed(examination, better), fixes: fix && [fix] }];
}
