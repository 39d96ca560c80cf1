import type { ClassLayout } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import { flatPartsOf, paddingOf } from "../vm/measures";
import type { Extent, FlatValue, Gap, Origin, PlacedField, Profile } from "../vm/types";
import { flatPartName, referencesIn, shownRegions, spacerContents, spacerType, type ShownRegion } from "./regions";
import type { Cell, Table } from "./tables";
import { counted, grouped, withoutPackage } from "../words";

/** JOL's wording, which its users know. */
export const GAP_NAMES: Readonly<Record<Gap["kind"], string>> = {
  hole: "(alignment/padding gap)",
  tail: "(object alignment gap)",
  contended: "(@Contended padding)",
};

const ADDED_BY: Readonly<Record<Exclude<Origin, "source">, string>> = {
  compiler: "added by javac",
  processor: "added by Lombok",
  agent: "added by Flight Recorder",
  vm: "added by the VM",
};

export type UnplacedField = Pick<PlacedField, "owner" | "field" | "size" | "flat" | "whyNotFlat">;

/** The fields of an incomplete class. A slot's size does not depend on the superclass, though its offset does. */
export function unplacedFields({ chain }: ClassLayout, profile: Profile): UnplacedField[] {
  const placed = new Map(profile.layOut(chain).fields.map((each) => [each.field, each]));
  return chain.flatMap(({ name, fields }) =>
    fields.map((field) => {
      const { size = 0, flat, whyNotFlat } = placed.get(field) ?? {};
      return { owner: name, field, size, flat, whyNotFlat };
    }),
  );
}

/** A class's header words, fields and gaps, a row each. Hand-written padding folds, and a flat field unfolds. */
export function layoutTable(subject: ClassLayout, profile: Profile): Table {
  const rows = subject.layout
    ? shownRegions(subject, subject.layout).flatMap(rowsOf)
    : unplacedFields(subject, profile).map((field) => ["?", field.size, ...describeField(field)]);
  return { titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows };
}

function rowsOf(region: ShownRegion): Cell[][] {
  const row = (type: string | undefined, description: string): Cell[] => [
    region.offset,
    region.size,
    type,
    description,
  ];
  if (region.kind === "header") return [row("", `(object header: ${region.name})`)];
  if (region.kind === "spacer") return [row(spacerType(region), `(hand-written padding: ${spacerContents(region)})`)];
  if (region.kind !== "field") return [row("", GAP_NAMES[region.kind])];
  const [type, description] = describeField(region);
  return region.flat
    ? [row(type, `${description} (flat)`), ...flatRows(region.flat, region)]
    : [row(type, description)];
}

/** What lies inside a flat field or element, as branches below its own row. */
export function flatRows(flat: FlatValue, extent: Extent): [offset: number, size: number, string, string][] {
  return flatPartsOf(flat, extent).map((part, index, parts) => {
    const branch = index === parts.length - 1 ? "└" : "├";
    return part.kind === "field"
      ? [part.offset, part.size, withoutPackage(part.field.type), `${branch} ${flatPartName(part)}`]
      : [part.offset, part.size, "", `${branch} (${flatPartName(part)})`];
  });
}

function describeField({ owner, field }: UnplacedField): [type: string, description: string] {
  const purpose = purposeOf(field);
  return [
    withoutPackage(field.type),
    `${withoutPackage(owner)}.${field.name}${purpose ? ` (hidden: ${purpose})` : ""}`,
  ];
}

/** Why a field that no source shows is there. */
export function purposeOf({ origin, purpose }: ResolvedField): string | undefined {
  return origin === "source" ? undefined : (purpose ?? ADDED_BY[origin]);
}

/** The lines under a table: size, losses, what is left out, and why a layout is not exact. */
export function closingLines(subject: ClassLayout): string[] {
  const { layout, certainty } = subject;
  const sizes = layout ? sizeLines(layout, certainty === "estimate") : ["Instance size: unknown"];
  const references = layout ? referencesIn(layout).length : 0;
  const targets = references === 1 ? "its reference points" : `its ${grouped(references)} references point`;
  const leftOut = references > 0 ? [`Not counted: what ${targets} to (see jlayout footprint)`] : [];
  return [...sizes, ...leftOut, ...reasonLines(subject)];
}

export function reasonLines({ certainty, reasons }: Pick<ClassLayout, "certainty" | "reasons">): string[] {
  return reasons.map(({ message }) => `${certainty === "incomplete" ? "Incomplete" : "Estimate"}: ${message}`);
}

export function sizeLines(layout: { size: number; gaps: readonly Gap[] }, estimated = false): string[] {
  const { internal, external, lost, contended } = paddingOf(layout);
  const bytes = (count: number): string => counted(count, "byte").replaceAll(",", "");
  return [
    `Instance size: ${bytes(layout.size)}${estimated ? " (estimate)" : ""}`,
    `Space losses: ${bytes(internal)} internal + ${bytes(external)} external = ${bytes(lost)} total`,
    ...(contended > 0 ? [`Contended padding: ${bytes(contended)}`] : []),
  ];
}
