import { handPaddingOf } from "../advice/manual-padding";
import type { ClassLayout } from "../resolve/class-layout";
import { flatPartsOf, regionsOf, type FlatPart, type Region } from "../vm/measures";
import type { Extent, Layout, PlacedField, VmField } from "../vm/types";
import { counted, withoutPackage } from "../words";

/** Fields that lie side by side, and were written only to keep others on cache lines of their own. */
export interface Spacer extends Extent {
  readonly kind: "spacer";
  readonly fields: readonly PlacedField[];
}

export type ShownRegion = Region | Spacer;

/** What a person is shown of a layout, by offset. A program gets every field, from `regionsOf`. */
export function shownRegions(subject: ClassLayout, layout: Layout): ShownRegion[] {
  const padding = handPaddingOf(subject);
  const shown: (Region | (Spacer & { size: number; fields: PlacedField[] }))[] = [];
  for (const region of regionsOf(layout)) {
    const last = shown.at(-1);
    if (region.kind !== "field" || !padding.has(region.field)) shown.push(region);
    else if (last?.kind === "spacer") {
      last.size += region.size;
      last.fields.push(region);
    } else shown.push({ kind: "spacer", offset: region.offset, size: region.size, fields: [region] });
  }
  return shown;
}

export function fieldsIn(region: ShownRegion): VmField[] {
  if (region.kind === "spacer") return region.fields.map(({ field }) => field);
  return region.kind === "field" ? [region.field] : [];
}

/** `7 fields, p1 to p7`, or the name of the only one. */
export function spacerContents({ fields }: Spacer): string {
  const [first = "", last = ""] = [fields[0], fields.at(-1)].map((placed) => placed?.field.name);
  return fields.length === 1 ? first : `${counted(fields.length, "field")}, ${first} to ${last}`;
}

/** Absent if its fields' types differ. */
export function spacerType({ fields }: Spacer): string | undefined {
  const [type, ...others] = new Set(fields.map(({ field }) => field.type));
  return type !== undefined && others.length === 0 ? withoutPackage(type) : undefined;
}

export function flatPartName(part: FlatPart): string {
  if (part.kind === "padding") return "padding";
  return part.kind === "field" ? part.path : `${part.path && `${part.path}'s `}null marker`;
}

/** Where an object points to others. A flat field is no pointer, though its value may hold some. */
export function referencesIn({ fields }: Layout): Extent[] {
  return fields.flatMap((placed): Extent[] => {
    const parts = placed.flat ? flatPartsOf(placed.flat, placed) : [placed];
    return parts.filter((part) => "field" in part && part.field.kind === "reference");
  });
}
