import { handPaddingOf } from "../../advice/manual-padding";
import type { Diagram, Member, Slot } from "../../protocol/diagram";
import type { ClassLayout } from "../../resolve/class-layout";
import { flatPartsOf } from "../../vm/measures";
import type { ArrayLayout, Extent, FlatValue, Gap, HeaderWord, Layout, PlacedField, Profile } from "../../vm/types";
import { diagramOf, type MapScale } from "./byte-map";
import { flatPartName, shownRegions, spacerContents, spacerType, type Spacer } from "../regions";
import { purposeOf } from "../rows";
import { counted, withoutPackage } from "../../words";

/** An array's first elements are drawn one by one, as far as they fit in this many rows. */
const ELEMENT_ROWS = 8;

const scaleOf = ({ bits }: Profile, cacheLineSize: number): MapScale => ({ wordBytes: bits / 8, cacheLineSize });

/** Its slots are in the order of `shownRegions`. */
export function classDiagram(subject: ClassLayout, layout: Layout, profile: Profile, cacheLineSize: number): Diagram {
  const memberOf = fieldDescriber(subject, layout.fields);
  const slots = shownRegions(subject, layout).map((region, index, regions): Slot => {
    if (region.kind === "header") return headerSlot(region, profile);
    if (region.kind === "spacer") return spacerSlot(region);
    if (region.kind === "field") {
      const { offset, size, flat } = region;
      return { ...memberOf(region), offset, size, ...(flat && insideOf(flat, region)) };
    }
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

type OwnedField = Pick<PlacedField, "owner" | "field" | "flat" | "whyNotFlat">;

/** Numbers the ancestors that own any of `fields`, from the top down. */
export function fieldDescriber(subject: ClassLayout, fields: readonly OwnedField[]): (field: OwnedField) => Member {
  const padding = handPaddingOf(subject);
  const written = fields.filter(({ field }) => field.origin === "source" && !padding.has(field));
  const owners = new Set(written.map(({ owner }) => owner));
  const ancestors = subject.chain.slice(0, -1).filter(({ name }) => owners.has(name));
  const numbers = new Map(ancestors.map(({ name }, index) => [name, index + 1]));
  return ({ owner, field, flat, whyNotFlat }) => ({
    name: field.name,
    type: withoutPackage(field.type),
    owner: owner === subject.name ? undefined : withoutPackage(owner),
    isReference: (field.kind === "reference" && !flat) || undefined,
    isVolatile: field.isVolatile || undefined,
    ...(field.origin === "source"
      ? { kind: "field", ancestor: numbers.get(owner), note: whyNotFlat }
      : { kind: "hidden", note: purposeOf(field) }),
  });
}

function insideOf(flat: FlatValue, extent: Extent): Pick<Slot, "note" | "parts"> {
  const parts = flatPartsOf(flat, extent).map((part) => {
    const isReference = (part.kind === "field" && part.field.kind === "reference") || undefined;
    return { kind: part.kind, name: flatPartName(part), isReference, offset: part.offset, size: part.size };
  });
  const used = parts.filter(({ kind }) => kind !== "padding");
  return { parts, note: `flat: ${used.map(({ name, offset }) => `${name} at ${offset}`).join(", ")}` };
}

function spacerSlot(spacer: Spacer): Slot {
  const { kind, offset, size } = spacer;
  return { kind, offset, size, name: "hand-written padding", type: spacerType(spacer), note: spacerContents(spacer) };
}

export function arrayDiagram(type: string, array: ArrayLayout, profile: Profile, cacheLineSize: number): Diagram {
  const { header, gaps, base, length, elementSize, size, flat } = array;
  const scale = scaleOf(profile, cacheLineSize);
  const elements = (first: number, count: number): Slot => {
    const extent = { offset: base + first * elementSize, size: count * elementSize };
    return {
      kind: "element",
      name: count === 1 ? `[${first}]` : `[${first}] … [${first + count - 1}]`,
      type: withoutPackage(type),
      isReference: (array.element === "reference" && !flat) || undefined,
      ...extent,
      ...(count === 1 ? flat && insideOf(flat, extent) : { note: counted(count, "element") }),
    };
  };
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
