import { Holes, SMALLEST_THEN_HIGHEST } from "../../holes";
import { alignUp, isReference, ObjectBuilder, primitivesBySize, type SizedField } from "../../placement";
import type { FlatValue, PlacedField, VmClass, VmField } from "../../types";
import type { HotSpotConfig } from "../config";

/** The most that the VM reads or writes in one step. */
export const LARGEST_ATOMIC = 8;

/** A marker would take these from 16 bytes to 24, so the VM gives them none. */
const WITHOUT_MARKER = ["java.lang.Long", "java.lang.Double"];
export const NULL_MARKER: VmField = { name: "null marker", kind: "byte", type: "byte", origin: "vm" };
const EMPTY: VmField = { ...NULL_MARKER, name: ".empty" };

export interface Form {
  readonly size: number;
  readonly alignment: number;
}

/** A value class, with all its ancestors. */
export interface ValueShape {
  /** Where they lie in an object of their own, by offset, the null marker included. */
  readonly fields: readonly PlacedField[];
  /** Of the first of them. */
  readonly alignment: number;
  /** Absent for an abstract class, and for one without a null marker. */
  readonly flat?: { readonly value: FlatValue; readonly tight: Form; readonly atomic?: Form };
}

export interface ValueLevel {
  readonly owner: VmClass;
  readonly own: readonly SizedField[];
  /** As its superclass has them. */
  readonly inherited: readonly PlacedField[];
  /** The largest among those, which for a flat one is that of its class's `ValueShape`. */
  readonly inheritedAlignment: number;
}

/** Adds one value class's fields to those of its superclass. */
export function placeValue(level: ValueLevel, { headerSize, pointers, flattening }: HotSpotConfig): ValueShape {
  const { owner, inherited } = level;
  const isConcrete = owner.value === "concrete";
  const isEmpty = isConcrete && inherited.length + level.own.length === 0;
  const own = isEmpty ? [oneByte(owner, EMPTY)] : level.own;
  const alignment = own.reduce((most, field) => Math.max(most, field.alignment), level.inheritedAlignment);
  const start = inherited[0]?.offset ?? alignUp(headerSize, isConcrete ? alignment : LARGEST_ATOMIC);

  const object = new ObjectBuilder(start);
  const holes = new Holes(object, SMALLEST_THEN_HIGHEST);
  holes.keep(inherited);
  const primitives = primitivesBySize(own);
  holes.fill(primitives.filter(({ size }) => size >= pointers.reference));
  holes.fill(own.filter(isReference));
  holes.fill(primitives.filter(({ size }) => size < pointers.reference));

  const placed = object.fields.toSorted(byOffset);
  const mayBeFlat = isConcrete && (flattening?.fields || flattening?.arrays) && !WITHOUT_MARKER.includes(owner.name);
  if (!mayBeFlat) return { fields: placed, alignment };

  const dataSize = object.end - start;
  const marker = isEmpty ? start : firstFreeByte(placed, start);
  if (!isEmpty) object.put(oneByte(owner, NULL_MARKER), marker);
  const size = object.end - start;
  const [withoutMarker, atomic] = [atomicForm(dataSize), atomicForm(size)];
  // An object on the heap is copied to and from the atomic forms in one step, so it is aligned as they are.
  const heapAlignment = Math.max(alignment, withoutMarker?.size ?? 1, atomic?.size ?? 1);
  const value = { type: owner.name, fields: isEmpty ? [] : movedBy(placed, -start), nullMarker: marker - start };
  return {
    fields: movedBy(object.fields.toSorted(byOffset), alignUp(start, heapAlignment) - start),
    alignment: heapAlignment,
    flat: { value, tight: { size, alignment }, atomic },
  };
}

function atomicForm(bytes: number): Form | undefined {
  const size = 2 ** Math.ceil(Math.log2(bytes));
  return size <= LARGEST_ATOMIC ? { size, alignment: size } : undefined;
}

function oneByte({ name }: VmClass, field: VmField): SizedField {
  return { owner: name, field, size: 1, alignment: 1 };
}

function byOffset(a: PlacedField, b: PlacedField): number {
  return a.offset - b.offset;
}

function movedBy(fields: readonly PlacedField[], distance: number): PlacedField[] {
  return fields.map((field) => ({ ...field, offset: field.offset + distance }));
}

function firstFreeByte(fields: readonly PlacedField[], start: number): number {
  return fields.reduce((end, { offset, size }) => (offset === end ? end + size : end), start);
}
