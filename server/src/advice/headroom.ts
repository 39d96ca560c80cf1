import type { ClassLayout } from "../resolve/class-layout";
import type { Profile, VmField } from "../vm/types";
import { leastShedding } from "./shedding";
import { probe, Specimen } from "./specimen";

export interface Headroom {
  /** Bytes of fields that the class can gain without growing. */
  readonly free: number;
  /** Bytes of its own fields that it must shed to shrink, and its size then. Absent if even all of them are not enough. */
  readonly nextSizeDown?: { readonly bytes: number; readonly size: number };
}

/** Undefined for an incomplete class. */
export function headroomOf(subject: ClassLayout, profile: Profile): Headroom | undefined {
  if (!subject.layout) return undefined;
  const specimen = new Specimen(subject, subject.layout, profile);
  const shedding = leastShedding(specimen);
  return { free: freeBytes(specimen), nextSizeDown: shedding && { bytes: shedding.bytes, size: shedding.size } };
}

/** Not all padding is free: some VMs never reuse a superclass's holes. So bytes are added until the class grows. */
export function freeBytes(specimen: Specimen): number {
  const places = placesForBytes(specimen);
  let free = 0;
  for (let low = 1, high = places.length; low <= high;) {
    const count = (low + high) >> 1;
    const added = bytesTaken(specimen, places.slice(0, count));
    if (added === undefined) high = count - 1;
    else [free, low] = [added, count + 1];
  }
  return free;
}

/** For each byte of padding, the field before which a new one is declared to fill it. Undefined is after the last. */
function placesForBytes(specimen: Specimen): (VmField | undefined)[] {
  const startingAt = new Map(specimen.declared.map((field) => [specimen.placed(field)?.offset, field]));
  const places = specimen.layout.gaps
    .filter((gap) => gap.kind !== "contended")
    .flatMap(({ offset, size }) => Array.from({ length: size }, () => startingAt.get(offset + size)));
  return [...places.filter((place) => place), ...places.filter((place) => !place)];
}

/** The slots of a new `byte` in each place, or undefined if they make the class grow. */
function bytesTaken(specimen: Specimen, places: readonly (VmField | undefined)[]): number | undefined {
  const before = new Map<VmField | undefined, VmField[]>();
  places.forEach((place, index) => before.set(place, [...(before.get(place) ?? []), probe("byte", index)]));
  const fields = specimen.declared.flatMap((field) => [...(before.get(field) ?? []), field]);
  const layout = specimen.layOutDeclaring([...fields, ...(before.get(undefined) ?? [])]);
  if (layout.size > specimen.layout.size) return undefined;
  const probes = new Set([...before.values()].flat());
  return layout.fields.reduce((sum, placed) => (probes.has(placed.field) ? sum + placed.size : sum), 0);
}
