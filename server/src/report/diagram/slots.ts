import type { Diagram, Member, Slot } from "../../protocol/diagram";
import type { ClassLayout } from "../../resolve/class-layout";
import { regionsOf } from "../../vm/measures";
import type { ArrayLayout, Gap, HeaderWord, Layout, PlacedField, Profile } from "../../vm/types";
import { diagramOf, type MapScale } from "./byte-map";
import { purposeOf } from "../rows";
import { counted, withoutPackage } from "../../words";

/** An array's first elements are drawn one by one, as far as they fit in this many rows. */
const ELEMENT_ROWS = 8;

const scaleOf = ({ bits }: Profile, cacheLineSize: number): MapScale => ({ wordBytes: bits / 8, cacheLineSize });

/** Its slots are in the order of `regionsOf`. */
export function classDiagram(subject: ClassLayout, layout: Layout, profile: Profile, cacheLineSize: number): Diagram {
  const memberOf = fieldDescriber(subject, layout.fields);
  const slots = regionsOf(layout).map((region, index, regions): Slot => {
    if (region.kind === "header") return headerSlot(region, profile);
    if (region.kind === "field") return { ...memberOf(region), offset: region.offset, size: region.size };
    const next = regions[index + 1];
    // A hole that is as large as the alignment has another cause, such as a VM that reuses none of its parent's.
    const isAligning = next?.kind === "field" && region.size < next.alignment;
    return gapSlot(
      region,
      layout.size,
      isAligning ? `aligns ${next.field.name} to ${next.alignment} bytes` : undefined,
    );
  });
  return diagramOf(slots, scaleOf(profile, cacheLineSize));
}

type OwnedField = Pick<PlacedField, "owner" | "field">;

/** Numbers the ancestors that own any of `fields`, from the top down. */
export function fieldDescriber(subject: ClassLayout, fields: readonly OwnedField[]): (field: OwnedField) => Member {
  const owners = new Set(fields.filter(({ field }) => field.origin === "source").map(({ owner }) => owner));
  const ancestors = subject.chain.slice(0, -1).filter(({ name }) => owners.has(name));
  const numbers = new Map(ancestors.map(({ name }, index) => [name, index + 1]));
  return ({ owner, field }) => ({
    name: field.name,
    type: withoutPackage(field.type),
    owner: owner === subject.name ? undefined : withoutPackage(owner),
    ...(field.origin === "source"
      ? { kind: "field", ancestor: numbers.get(owner) }
      : { kind: "hidden", note: purposeOf(field) }),
  });
}

export function arrayDiagram(type: string, array: ArrayLayout, profile: Profile, cacheLineSize: number): Diagram {
  const { header, gaps, base, length, elementSize, size } = array;
  const scale = scaleOf(profile, cacheLineSize);
  const elements = (first: number, count: number): Slot => ({
    kind: "element",
    name: count === 1 ? `[${first}]` : `[${first}] … [${first + count - 1}]`,
    type: withoutPackage(type),
    note: count === 1 ? undefined : counted(count, "element"),
    offset: base + first * elementSize,
    size: count * elementSize,
  });
  // A long array shows its first rows and its last element, with one slot for all between.
  const inRows = (rows: number): number =>
    Math.floor((rows * scale.wordBytes - (base % scale.wordBytes)) / elementSize);
  const single = length <= inRows(ELEMENT_ROWS) ? length : inRows(2);
  const slots = [
    ...header.map((word) => headerSlot(word, profile)),
    ...Array.from({ length: single }, (_, index) => elements(index, 1)),
    ...(single < length ? [elements(single, length - single - 1), elements(length - 1, 1)] : []),
    ...gaps.map((gap) => gapSlot(gap, size, `the elements start at ${base}`)),
  ].sort((a, b) => a.offset - b.offset);
  return diagramOf(slots, scale);
}

function headerSlot({ name, offset, size }: HeaderWord, { headerFormat }: Profile): Slot {
  const description = headerFormat.words.find((word) => word.name === name)?.description;
  return { kind: "header", name, offset, size, note: name === "length" ? "the number of elements" : description };
}

function gapSlot({ kind, offset, size }: Gap, objectSize: number, whyHole: string | undefined): Slot {
  if (kind === "hole") return { kind, offset, size, name: "hole", note: whyHole };
  if (kind === "tail") return { kind, offset, size, name: "padding", note: `rounds the size up to ${objectSize}` };
  return { kind, offset, size, name: "@Contended", note: "padding against false sharing" };
}

/** For each slot of a class's diagram, the field that it shows. */
export function fieldsBySlot(layout: Layout): (PlacedField["field"] | undefined)[] {
  return regionsOf(layout).map((region) => (region.kind === "field" ? region.field : undefined));
}
