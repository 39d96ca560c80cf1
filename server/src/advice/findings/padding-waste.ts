import { paddingOf } from "../../vm/measures";
import { isWorthPacking, type Examination, type Observation } from "../examination";
import { freeBytes } from "../headroom";
import { leastShedding } from "../shedding";
import { bytes, nameOf, sentences } from "../wording";

export function paddingWaste({ specimen, reordering }: Examination): Observation[] {
  const { subject, layout } = specimen;
  const padding = paddingOf(layout).lost;
  // An abstract class has no instances, and its subclasses go on where it ends.
  if (padding * 4 < layout.size || subject.isAbstract || !isWorthPacking(specimen)) return [];

  const share = Math.round((100 * padding) / layout.size);
  const waste = `${padding} of the ${bytes(layout.size)} of ${nameOf(subject)} (${share}%) are padding.`;
  const better = reordering();
  if (better) {
    const message = `${waste} Another field order removes ${better.savedBytes} of them.`;
    return [{ message, savedBytes: better.savedBytes, fixes: better.fix && [better.fix] }];
  }
  const shedding = leastShedding(specimen);
  const free = freeBytes(specimen);
  const message = sentences(
    waste,
    shedding && `Shed ${bytes(shedding.bytes)} of fields to reach ${bytes(shedding.size)}.`,
    free > 0 && `${bytes(free)} of new fields would cost nothing.`,
    !shedding && free === 0 && "Only a change to its superclasses or to the VM's options can remove it.",
  );
  return [{ message, savedBytes: shedding && layout.size - shedding.size }];
}
