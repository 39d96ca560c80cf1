import { paddingOf } from "../vm/measures";
import type { Primitive, VmField } from "../vm/types";
import { probe, type Specimen } from "./specimen";

/** A way down to a smaller size. */
export interface Shedding {
  /** Bytes of fields that must go. */
  readonly bytes: number;
  /** The size after that. */
  readonly size: number;
  readonly removed: readonly VmField[];
  readonly narrowed?: { readonly field: VmField; readonly to: Primitive };
}

const NARROWER: readonly Primitive[] = ["int", "short", "byte"];
const MOST_STARTING_POINTS = 16;

/** The fewest bytes of its own fields, up to `limit`, whose loss makes the class smaller. */
export function leastShedding(specimen: Specimen, limit = Infinity): Shedding | undefined {
  const { layout, declared, profile } = specimen;
  const { lost, contended } = paddingOf(layout);
  const fewest = contended > 0 ? 1 : Math.max(1, profile.objectAlignment - lost);
  if (fewest > limit || specimen.layOutDeclaring([]).size >= layout.size) return undefined;

  const owned = declared.reduce((sum, field) => sum + specimen.slotOf(field), 0);
  const orders = removalOrders(specimen);
  const slots = NARROWER.map((to) => ({ to, slot: slotOfKind(specimen, to) }));
  for (let bytes = fewest; bytes <= Math.min(limit, owned); bytes++) {
    for (const { removed, narrowed } of waysToShed(specimen, orders, slots, bytes)) {
      const left = declared
        .filter((field) => !removed.includes(field))
        .map((field) => (field === narrowed?.field ? { ...field, kind: narrowed.to } : field));
      const { size } = specimen.layOutDeclaring(left);
      if (size < layout.size) return { bytes, size, removed, narrowed };
    }
  }
  return undefined;
}

/** Removes whole fields while they fit in `bytes`, and narrows one more field by what is left. Whole fields come first. */
function* waysToShed(
  specimen: Specimen,
  { starts, orders }: RemovalOrders,
  slots: readonly { to: Primitive; slot: number }[],
  bytes: number,
): Iterable<Pick<Shedding, "removed" | "narrowed">> {
  const narrowings = starts
    .filter((field) => field.kind !== "reference")
    .flatMap((field) => slots.map(({ to, slot }) => ({ field, to, shed: specimen.slotOf(field) - slot })))
    .filter(({ shed }) => shed > 0 && shed <= bytes);
  for (const narrowing of [undefined, ...narrowings]) {
    const tried = new Set<string>();
    for (const order of orders) {
      let left = bytes - (narrowing?.shed ?? 0);
      const removed: VmField[] = [];
      for (const field of order) {
        if (field === narrowing?.field || specimen.slotOf(field) > left) continue;
        removed.push(field);
        left -= specimen.slotOf(field);
      }
      const key = String(removed.map((field) => field.name).sort());
      if (left > 0 || tried.has(key)) continue;
      tried.add(key);
      yield { removed, narrowed: narrowing && { field: narrowing.field, to: narrowing.to } };
    }
  }
}

interface RemovalOrders {
  /** Every field of a small class. Of a large one, a field for each size and arrangement of padding around it. */
  readonly starts: readonly VmField[];
  readonly orders: readonly (readonly VmField[])[];
}

function removalOrders(specimen: Specimen): RemovalOrders {
  const gapEdges = new Set(specimen.layout.gaps.flatMap(({ offset, size }) => [offset, offset + size]));
  const sorts = new Map<string, VmField>();
  for (const field of specimen.declared) {
    const { offset = 0, size = 0 } = specimen.placed(field) ?? {};
    sorts.set(String([size, field.kind === "reference", gapEdges.has(offset), gapEdges.has(offset + size)]), field);
  }
  const { declared } = specimen;
  const starts =
    declared.length <= MOST_STARTING_POINTS
      ? declared.toReversed()
      : [...sorts.values()].slice(0, MOST_STARTING_POINTS);
  const smallestFirst = declared.toReversed().sort((a, b) => specimen.slotOf(a) - specimen.slotOf(b));
  const startingWith = (start: VmField): VmField[] => [start, ...smallestFirst.filter((field) => field !== start)];
  return { starts, orders: [smallestFirst.toReversed(), smallestFirst, ...starts.map(startingWith)] };
}

/** Some VMs give a narrow field four bytes. */
function slotOfKind(specimen: Specimen, kind: Primitive): number {
  const field = probe(kind);
  return specimen.layOutWith([field]).fields.find((placed) => placed.field === field)?.size ?? 0;
}
