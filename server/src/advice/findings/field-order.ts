import { isWorthPacking, type Examination, type Observation } from "../examination";
import { bytes, fieldNames, nameOf, sentences } from "../wording";

export function fieldOrder({ specimen, reordering }: Examination): Observation[] {
  const better = isWorthPacking(specimen) && reordering();
  if (!better) return [];
  const { order, savedBytes, fix, obstacle } = better;
  const { size } = specimen.layout;
  const message = sentences(
    `Reordering its fields takes ${nameOf(specimen.subject)} from ${size} to ${bytes(size - savedBytes)}, saving ${savedBytes}.`,
    `Declare them as ${fieldNames(order)}.`,
    obstacle && `There is no quick fix, because ${obstacle}.`,
  );
  return [{ message, savedBytes, fixes: fix && [fix] }];
}
