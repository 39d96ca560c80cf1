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

type Change = Pick<Shedding, "removed" | "narrowed">;

const NARROWER: readonly Primitive[] = ["int", "short", "byte"];
const MOST_COMBINED = 8;

/** The fewest bytes of its own fields, up to `limit`, whose loss makes the class smaller. */
export function leastShedding(specimen: Specimen, limit = Infinity): Shedding | undefined {
  const { layout, declared, profile } = specimen;
  const { lost, contended } = paddingOf(layout);
  const fewest = contended > 0 ? 1 : Math.max(1, profile.objectAlignment - lost);
  if (fewest > limit || specimen.layOutDeclaring([]).size >= layout.size) return undefined;

  const owned = declared.reduce((sum, field) => sum + specimen.slotOf(field), 0);
  const samples = samplesOf(specimen);
  for (let bytes = fewest; bytes <= Math.min(limit, owned); bytes++) {
    for (const { removed, narrowed } of waysToShed(specimen, samples, bytes)) {
      const left = declared
        .filter((field) => !removed.includes(field))
        .map((field) => (field === narrowed?.field ? { ...field, kind: narrowed.to } : field));
      const { size } = specimen.layOutDeclaring(left);
      if (size < layout.size) return { bytes, size, removed, narrowed };
    }
  }
  return undefined;
}

/** Whole fields come first, then with one more field narrowed. */
function* waysToShed(specimen: Specimen, samples: readonly VmField[], bytes: number): Iterable<Change> {
  for (const removed of setsOf(specimen, samples, bytes)) yield { removed };
  for (const to of NARROWER) {
    const slot = slotOfKind(specimen, to);
    for (const field of samples.filter(({ kind }) => kind !== "reference")) {
      const shed = specimen.slotOf(field) - slot;
      if (shed <= 0 || shed > bytes) continue;
      for (const removed of setsOf(specimen, samples, bytes - shed, field)) yield { removed, narrowed: { field, to } };
    }
  }
}

/** Sets of fields of just so many bytes: all of them in a small class, and in a large one those that greed finds. */
function setsOf(specimen: Specimen, samples: readonly VmField[], bytes: number, except?: VmField): VmField[][] {
  const fields = specimen.declared.filter((field) => field !== except && specimen.slotOf(field) <= bytes).reverse();
  let sets: { fields: VmField[]; left: number }[] = [{ fields: [], left: bytes }];
  if (fields.length <= MOST_COMBINED) {
    for (const field of fields) {
      const slot = specimen.slotOf(field);
      sets.push(
        ...sets
          .filter(({ left }) => left >= slot)
          .map((set) => ({ fields: [field, ...set.fields], left: set.left - slot })),
      );
    }
  } else {
    fields.sort((a, b) => specimen.slotOf(a) - specimen.slotOf(b));
    const starts = samples.filter((sample) => fields.includes(sample));
    const orders = [
      fields.toReversed(),
      ...starts.map((start) => [start, ...fields.filter((field) => field !== start)]),
    ];
    sets = orders.map((order) => {
      const set = { fields: [] as VmField[], left: bytes };
      for (const field of order) {
        if (specimen.slotOf(field) > set.left) continue;
        set.fields.push(field);
        set.left -= specimen.slotOf(field);
      }
      return set;
    });
  }
  return sets
    .filter(({ left }) => left === 0)
    .map((set) => set.fields)
    .sort((a, b) => a.length - b.length);
}

/** Every field of a small class. Of a large one, a field for each size and arrangement of padding around it. */
function samplesOf(specimen: Specimen): VmField[] {
  if (specimen.declared.length <= MOST_COMBINED) return specimen.declared.toReversed();
  const gapEdges = new Set(specimen.layout.gaps.flatMap(({ offset, size }) => [offset, offset + size]));
  const samples = new Map<string, VmField>();
  for (const field of specimen.declared) {
    const { offset = 0, size = 0 } = specimen.placed(field) ?? {};
    samples.set(String([size, field.kind === "reference", gapEdges.has(offset), gapEdges.has(offset + size)]), field);
  }
  return [...samples.values()];
}

/** Some VMs give a narrow field four bytes. */
function slotOfKind(specimen: Specimen, kind: Primitive): number {
  const field = probe(kind);
  return specimen.layOutWith([field]).fields.find((placed) => placed.field === field)?.size ?? 0;
}
