import type { ClassLayout } from "../../resolve/class-layout";
import type { Layout, PlacedField } from "../../vm/types";

export interface ComparedClass {
  readonly name: string;
  readonly file: string;
  readonly line?: number;
  /** One for each profile. Absent where that profile's library has no such class. */
  readonly versions: readonly (ClassLayout | undefined)[];
}

type Comparable = Pick<ClassLayout, "layout" | "certainty">;

export interface LayoutGroup<Member> {
  /** All with the same header, fields, size and certainty, in the order given. */
  readonly members: readonly [Member, ...Member[]];
  /** Against the first group. Absent where either is incomplete. */
  readonly sizeChange?: number;
  /** Those of the first member's fields that the first group lacks, or has at another offset or size. */
  readonly changedFields: ReadonlySet<PlacedField>;
}

/** Groups one class's layouts on several profiles, and marks how each group differs from the first. */
export function groupLayouts<Member extends Comparable>(members: readonly Member[]): LayoutGroup<Member>[] {
  const groups = new Map<string, [Member, ...Member[]]>();
  for (const member of members) {
    const key = `${member.certainty} ${member.layout && shapeOf(member.layout)}`;
    const group = groups.get(key);
    if (group) group.push(member);
    else groups.set(key, [member]);
  }
  const baseline = members[0]?.layout;
  const baselinePlaces = new Set(baseline?.fields.map(placeOf));
  return [...groups.values()].map((group) => {
    const { layout } = group[0];
    if (!layout || !baseline) return { members: group, changedFields: new Set() };
    const changed = layout.fields.filter((field) => !baselinePlaces.has(placeOf(field)));
    return { members: group, sizeChange: layout.size - baseline.size, changedFields: new Set(changed) };
  });
}

/** The same for one field on every profile. */
export function fieldKey({ owner, field }: Pick<PlacedField, "owner" | "field">): string {
  return `${owner}.${field.name}`;
}

function placeOf(field: PlacedField): string {
  return `${fieldKey(field)}@${field.offset}+${field.size}`;
}

function shapeOf({ size, header, fields }: Layout): string {
  return JSON.stringify([size, header, fields.map(placeOf)]);
}
