import type { ElementKind, FieldKind, PlacedField, Primitive, VmClass } from "./types";

/** A field that knows its slot, and still lacks an offset. */
export type SizedField = Omit<PlacedField, "offset">;

export interface PointerSizes {
  readonly reference: number;
  readonly word: number;
}

const PRIMITIVE_SIZES: Readonly<Record<Primitive, number>> = {
  boolean: 1,
  byte: 1,
  char: 2,
  short: 2,
  int: 4,
  float: 4,
  long: 8,
  double: 8,
};

/** What a field or array of this type holds: any name but a primitive's is a reference. */
export function kindOfType(type: string): ElementKind {
  return Object.hasOwn(PRIMITIVE_SIZES, type) ? (type as Primitive) : "reference";
}

export function naturalSize(kind: FieldKind, pointers: PointerSizes): number {
  return kind === "reference" || kind === "word" ? pointers[kind] : PRIMITIVE_SIZES[kind];
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** A class's own fields in declaration order, each aligned to its size. Some VMs widen them to `smallestSlot`. */
export function sizedFields(owner: VmClass, pointers: PointerSizes, smallestSlot = 1): SizedField[] {
  return owner.fields.map((field) => {
    const size = Math.max(naturalSize(field.kind, pointers), smallestSlot);
    return { owner: owner.name, field, size, alignment: size };
  });
}

export function isReference({ field, flat }: SizedField): boolean {
  return field.kind === "reference" && !flat;
}

/** The primitives and flat fields, largest first, with ties in the order given. */
export function primitivesBySize(fields: readonly SizedField[]): SizedField[] {
  return fields.filter((field) => !isReference(field)).sort((a, b) => b.size - a.size);
}

/** Class files list fields as declared; dex files sort them by name, comparing UTF-16 code units. */
export function inDexOrder(fields: readonly SizedField[]): SizedField[] {
  return fields.toSorted(({ field: a }, { field: b }) => Number(a.name > b.name) - Number(a.name < b.name));
}

/** An object that is being filled with fields. */
export class ObjectBuilder {
  readonly fields: PlacedField[] = [];

  /** `end` is the first byte after all that has been placed or skipped. */
  constructor(public end: number) {}

  put({ owner, field, size, alignment, flat, whyNotFlat }: SizedField, offset: number): void {
    const placed = { owner, field, offset, size, alignment };
    this.fields.push(flat ? { ...placed, flat } : whyNotFlat ? { ...placed, whyNotFlat } : placed);
    this.end = Math.max(this.end, offset + size);
  }

  /** Places each field at the end, aligned. */
  append(fields: readonly SizedField[]): void {
    for (const field of fields) this.put(field, alignUp(this.end, field.alignment));
  }
}
