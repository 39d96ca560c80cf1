import type { Block, Diagram, LegendEntry, MapRow, Slot, SlotKind } from "../../protocol/diagram";
import { counted, grouped } from "../../words";

/** A slot that fills this many whole rows is drawn as one. */
const FOLD_FROM = 3;

export interface MapScale {
  readonly wordBytes: number;
  readonly cacheLineSize: number;
}

/** Arranges slots, which must tile the object, in rows of one machine word. */
export function diagramOf(slots: readonly Slot[], scale: MapScale): Diagram {
  const size = slots.reduce((sum, slot) => sum + slot.size, 0);
  return { ...scale, size, slots, rows: rowsOf(slots, scale), legend: legendOf(slots), marks: marksOf(slots) };
}

function rowsOf(slots: readonly Slot[], { wordBytes, cacheLineSize }: MapScale): MapRow[] {
  // JNode's objects start below offset 0, and rows and cache lines count from where they start.
  const origin = slots[0]?.offset ?? 0;
  const rows: (MapRow & { blocks: Block[] })[] = [];
  slots.forEach((slot, index) => {
    const pieces = piecesOf(slot.offset - origin, slot.size, wordBytes);
    const longest = Math.max(...pieces.map(({ bytes }) => bytes));
    const label = pieces.find(({ bytes }) => bytes === longest);
    for (const piece of pieces) {
      const { start, bytes } = piece;
      const column = start % wordBytes;
      const folded = bytes > wordBytes ? bytes / wordBytes : undefined;
      if (column === 0) {
        const cacheLines = linesStartingIn(start, bytes, cacheLineSize);
        rows.push({ offset: origin + start, blocks: [], folded, cacheLines });
      }
      const caption = piece === label ? captionOf(slot, folded) : undefined;
      const cells = folded ? undefined : cellsOf(slot, origin + start, bytes);
      rows.at(-1)?.blocks.push({ slot: index, column, width: Math.min(bytes, wordBytes), caption, cells });
    }
  });
  return rows;
}

function captionOf({ kind, type, size, isReference, isVolatile }: Slot, folded: number | undefined): string {
  if (folded) return `${grouped(size)} B, ${counted(folded, "row")} folded`;
  if (kind === "header") return "header";
  if (type === undefined || kind === "spacer") return `${size} B`;
  return [kind === "hidden" && "hidden", isVolatile && "volatile", isReference && "→", type].filter(Boolean).join(" ");
}

function cellsOf({ parts }: Slot, from: number, bytes: number): Block["cells"] {
  return parts
    ?.map(({ offset, size, ...part }) => ({
      ...part,
      width: Math.min(offset + size, from + bytes) - Math.max(offset, from),
    }))
    .filter(({ width }) => width > 0);
}

/** Cuts at the ends of rows, but leaves a long run of whole rows in one piece. */
function piecesOf(from: number, size: number, wordBytes: number): { start: number; bytes: number }[] {
  const pieces = [];
  for (let start = from, end = from + size; start < end;) {
    const column = start % wordBytes;
    const wholeRows = column === 0 ? Math.floor((end - start) / wordBytes) : 0;
    const bytes = wholeRows >= FOLD_FROM ? wholeRows * wordBytes : Math.min(end - start, wordBytes - column);
    pieces.push({ start, bytes });
    start += bytes;
  }
  return pieces;
}

function linesStartingIn(start: number, bytes: number, lineSize: number): string | undefined {
  const [first, last] = [Math.ceil(start / lineSize), Math.floor((start + bytes - 1) / lineSize)];
  if (first > last) return undefined;
  return first === last ? `${first}` : `${first}–${last}`;
}

/** In the order of the legend, where the ancestors come before the class's own fields. */
const LABELS: Readonly<Record<SlotKind, string>> = {
  header: "Header",
  field: "Own fields",
  hidden: "Hidden fields",
  element: "Elements",
  hole: "Holes",
  tail: "End padding",
  contended: "@Contended",
  spacer: "Hand-written padding",
};

function legendOf(slots: readonly Slot[]): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  for (const { kind, size, ancestor, owner } of slots) {
    const key = `${kind} ${ancestor}`;
    const label = ancestor === undefined ? LABELS[kind] : `From ${owner}`;
    entries.set(key, { kind, ancestor, label, bytes: (entries.get(key)?.bytes ?? 0) + size });
  }
  const rank = ({ kind }: LegendEntry): number => Object.keys(LABELS).indexOf(kind);
  const level = ({ ancestor }: LegendEntry): number => ancestor ?? slots.length;
  return [...entries.values()].sort((a, b) => rank(a) - rank(b) || level(a) - level(b));
}

function marksOf(slots: readonly Slot[]): Diagram["marks"] {
  const pieces = slots.flatMap((slot): readonly Pick<Slot, "isReference" | "size">[] => slot.parts ?? [slot]);
  const references = pieces.reduce((sum, { isReference, size }) => (isReference ? sum + size : sum), 0);
  const kind = "field";
  const label = `References, ${grouped(references)} B: what they point to is not counted`;
  return [
    ...(references > 0 ? [{ kind, isReference: true, label } as const] : []),
    ...(slots.some(({ isVolatile }) => isVolatile) ? [{ kind, isVolatile: true, label: "volatile" } as const] : []),
  ];
}
