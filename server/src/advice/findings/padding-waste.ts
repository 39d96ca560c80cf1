import { paddingOf } from "../../vm/measures";
import { isWorthPacking, weighed, type Examination, type Observation } from "../examination";
import { freeBytes } from "../headroom";
import { leastShedding } from "../shedding";
import { bytes, nameOf, sentences } from "../wording";

export function paddingWaste(examination: Examination, isTold: boolean): Observation[] {
  const { specimen, options, reordering, packing } = examination;
  const { subject, layout } = specimen;
  const padding = paddingOf(layout).lost;
  // An abstract class has no instances, and its subclasses go on where it ends.
  if (isTold || padding * 4 < layout.size || subject.isAbstract || !isWorthPacking(specimen)) return [];

  const share = Math.round((100 * padding) / layout.size);
  const waste = `${padding} of the ${bytes(layout.size)} of ${nameOf(subject)} (${share}%) are padding.`;
  const better = reordering();
  if (better) {
    const message = `${waste} Another field order removes ${better.savedBytes} of them.`;
    return [{ message, ...weighed(examination, better), fixes: better.fix && [better.fix] }];
  }
  const packed = packing();
  if (packed) return [{ message: `${waste} ${packed.advice}`, ...weighed(examination, packed) }];
  // Padding that only a loss of data removes is told to those who ask for this code.
  if (options.diagnostics["padding-waste"] === undefined) return [];
  const shedding = leastShedding(specimen);
  const way = shedding && shedding.removed.length < specimen.declared.length ? shedding : undefined;
  const free = freeBytes(specimen);
  const message = sentences(
    waste,
    way && `Shed ${bytes(way.bytes)} of fields to reach ${bytes(way.size)}.`,
    free > 0 && `${bytes(free)} of new fields would cost nothing.`,
    !way && free === 0 && "Only a change to its superclasses or to the VM's options can remove it.",
  );
  return [{ message, savedBytes: way && layout.size - way.size }];
}
