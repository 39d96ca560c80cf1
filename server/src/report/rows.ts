import type { ClassLayout } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import { paddingOf, regionsOf, type Region } from "../vm/measures";
import type { Gap, Origin, PlacedField, Profile } from "../vm/types";
import type { Table } from "./tables";
import { counted, withoutPackage } from "../words";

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

export type UnplacedField = Pick<PlacedField, "owner" | "field" | "size">;

/** The fields of an incomplete class. A slot's size does not depend on the superclass, though its offset does. */
export function unplacedFields({ chain }: ClassLayout, profile: Profile): UnplacedField[] {
  const sizes = new Map(profile.layOut(chain).fields.map(({ field, size }) => [field, size]));
  return chain.flatMap(({ name, fields }) =>
    fields.map((field) => ({ owner: name, field, size: sizes.get(field) ?? 0 })),
  );
}

/** A class's header words, fields and gaps, a row each. */
export function layoutTable(subject: ClassLayout, profile: Profile): Table {
  const rows = subject.layout
    ? regionsOf(subject.layout).map((region) => [region.offset, region.size, ...describe(region)])
    : unplacedFields(subject, profile).map((field) => ["?", field.size, ...describeField(field)]);
  return { titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows };
}

function describe(region: Region): [type: string, description: string] {
  if (region.kind === "field") return describeField(region);
  return ["", region.kind === "header" ? `(object header: ${region.name})` : GAP_NAMES[region.kind]];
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

/** The lines under a table: size, losses, and why a layout is not exact. */
export function closingLines(subject: ClassLayout): string[] {
  const { layout, certainty } = subject;
  const sizes = layout ? sizeLines(layout, certainty === "estimate") : ["Instance size: unknown"];
  return [...sizes, ...reasonLines(subject)];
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
