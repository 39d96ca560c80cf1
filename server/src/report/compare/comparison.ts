import type { ClassLayout } from "../../resolve/class-layout";
import type { Certainty } from "../../resolve/resolved-class";
import type { Layout, PlacedField } from "../../vm/types";
import { grouped } from "../../words";

/** An instance with all that it owns, as `jlayout footprint` has it with nothing given. */
export interface Weight {
  readonly bytes: number;
  /** Something in it has no known size, and counts with its smallest. */
  readonly isLowerBound: boolean;
  readonly certainty: Certainty;
}

/** A class on one profile. It has no footprint if it is incomplete, abstract or an enum. */
export type Version = ClassLayout & { readonly footprint?: Weight };

export interface ComparedClass {
  readonly name: string;
  readonly file: string;
  readonly line?: number;
  /** One for each profile. Absent where that profile's library has no such class. */
  readonly versions: readonly (Version | undefined)[];
}

type Comparable = Pick<Version, "layout" | "certainty" | "footprint">;

export interface LayoutGroup<Member> {
  /** All with the same header, fields, size, footprint and certainty, in the order given. */
  readonly members: readonly [Member, ...Member[]];
  /** Against the first group. Absent where either is incomplete. */
  readonly sizeChange?: number;
  readonly footprintChange?: number;
  /** Those of the first member's fields that the first group lacks, or has at another offset or size. */
  readonly changedFields: ReadonlySet<PlacedField>;
}

/** Groups one class's layouts on several profiles, and marks how each group differs from the first. */
export function groupLayouts<Member extends Comparable>(members: readonly Member[]): LayoutGroup<Member>[] {
  const groups = new Map<string, [Member, ...Member[]]>();
  for (const member of members) {
    const key = `${member.certainty} ${member.layout && shapeOf(member.layout)} ${member.footprint?.bytes}`;
    const group = groups.get(key);
    if (group) group.push(member);
    else groups.set(key, [member]);
  }
  const { layout: baseline, footprint: baseFootprint } = members[0] ?? {};
  const baselinePlaces = new Set(baseline?.fields.map(placeOf));
  return [...groups.values()].map((group) => {
    const { layout, footprint } = group[0];
    if (!layout || !baseline) return { members: group, changedFields: new Set() };
    const changed = layout.fields.filter((field) => !baselinePlaces.has(placeOf(field)));
    const footprintChange = footprint && baseFootprint && footprint.bytes - baseFootprint.bytes;
    return {
      members: group,
      sizeChange: layout.size - baseline.size,
      footprintChange,
      changedFields: new Set(changed),
    };
  });
}

/** Where it is not, a footprint would only repeat the instance size. */
export function ownsMore(version: Comparable | undefined): boolean {
  const { footprint, layout } = version ?? {};
  return footprint !== undefined && footprint.bytes !== layout?.size;
}

/** `72`, `≥72` for a lower bound, `~72` for an estimate. */
export function weightText({ bytes, isLowerBound, certainty }: Weight): string {
  return `${isLowerBound ? "≥" : ""}${certainty === "exact" ? "" : "~"}${grouped(bytes)}`;
}

/** The same for one field on every profile. */
export function fieldKey({ owner, field }: Pick<PlacedField, "owner" | "field">): string {
  return `${owner}.${field.name}`;
}

function placeOf(field: PlacedField): string {
  return `${fieldKey(field)}@${field.offset}+${field.size}${field.flat ? " flat" : ""}`;
}

function shapeOf({ size, header, fields }: Layout): string {
  return JSON.stringify([size, header, fields.map(placeOf)]);
}
