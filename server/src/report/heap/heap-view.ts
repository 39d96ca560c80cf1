import { basename } from "node:path";
import { sumBy, type Heap } from "../../heap/heap";
import { isPlatforms } from "../../heap/names";
import type { HeapClass, HeapFigure, HeapWin, ShownHeap } from "../../protocol/heap-view";
import type { Profile } from "../../vm/types";
import { counted, percentChange, withoutPackage } from "../../words";
import { roughBytes } from "../footprint/phrases";
import { notesOnEstimates, placeOf, shareOf, summaryOf, type HeapSummary, type Weighed } from "./summary";

const WINS_SHOWN = 50;
const CLASSES_SHOWN = 300;

/** A row of the tab, with the declaration that it leads to. */
type Leading<Row> = { readonly row: Row; readonly className: string; readonly field?: string };

/** The Heap tab but for its locations, which change with every edit. */
export interface HeapPage extends Omit<ShownHeap, "wins" | "classes"> {
  readonly wins: readonly Leading<HeapWin>[];
  readonly classes: readonly Leading<HeapClass>[];
}

export function heapPage(heap: Heap, file: string): HeapPage {
  const summary = summaryOf(heap);
  const { bytes, instances, waste, totals, weights } = summary;
  return {
    fileName: basename(file),
    kind: heap.kind,
    bytes,
    size: roughBytes(bytes),
    facts: `${counted(instances, "object")} on ${heap.profile.label} ${heap.profile.options}`.trim(),
    conclusion: [
      mainFigure(heap, summary),
      // What could be saved comes first, and of that a mere option before another machine.
      ...weights
        .toSorted(
          (a, b) =>
            Number(a.profile.bits === 32) - Number(b.profile.bits === 32) || a.total.expected - b.total.expected,
        )
        .map((weight) => figureOf(weight, bytes, heap.profile)),
    ],
    notes: [...summary.notes, ...notesOnEstimates(heap, weights)],
    wins: waste.slice(0, WINS_SHOWN).map((entry) => ({
      className: entry.class,
      field: entry.field,
      row: {
        place: placeOf({ ...entry, class: withoutPackage(entry.class) }),
        fullName: placeOf(entry),
        message: entry.message,
        bytes: entry.bytes,
        size: roughBytes(entry.bytes),
      },
    })),
    classes: totals.slice(0, CLASSES_SHOWN).map((total) => ({
      className: total.name.replaceAll("[]", ""),
      row: {
        ...total,
        origin: total.name.endsWith("[]") ? "array" : isPlatforms(total.name) ? "platform" : "program",
        size: roughBytes(total.bytes),
        share: shareOf(total.bytes, bytes),
      },
    })),
    classCount: totals.length,
  };
}

function mainFigure({ contents }: Heap, { bytes, waste, ranking }: HeapSummary): HeapFigure {
  const [title, part] = contents
    ? ["Could be won", sumBy(waste, "bytes")]
    : ["Lost to padding", sumBy(ranking, "lost")];
  return { title, figure: shareOf(part, bytes), detail: roughBytes(part), isSaving: contents !== undefined };
}

function figureOf({ title, profile, total }: Weighed, bytes: number, own: Profile): HeapFigure {
  const { low, expected, high } = total;
  // Compact headers may take a later JDK.
  const elsewhere = profile.id === own.id || !own.jdkVersion ? "" : `, on JDK ${profile.jdkVersion}`;
  const change = (to: number): string => percentChange(bytes, to).replace("-", "−");
  const isRange = change(low) !== change(high);
  return {
    title: title.charAt(0).toUpperCase() + title.slice(1) + elsewhere,
    figure: (isRange ? "≈ " : "") + change(expected),
    detail: isRange
      ? `${change(low)} to ${change(high)}`
      : `${roughBytes(Math.abs(expected - bytes))} ${expected > bytes ? "more" : "less"}`,
    isSaving: expected < bytes,
  };
}
