import { headroomOf } from "../../advice/headroom";
import type { LayoutView, ViewParams } from "../../protocol/view";
import { unplacedFields } from "../../report/rows";
import { classDiagram, fieldDescriber } from "../../report/diagram/slots";
import { counted, grouped } from "../../words";
import type { ClassLayout } from "../../resolve/class-layout";
import type { ResolvedField } from "../../resolve/resolved-class";
import { paddingOf, regionsOf } from "../../vm/measures";
import type { ArrayLayout, Layout, Profile } from "../../vm/types";
import type { ServerContext } from "../context";
import { touches } from "../ranges";
import { fieldLocation, findSubject, headingOf, type Found } from "./subject";

export function layoutView(context: ServerContext, params: ViewParams<"layout">): LayoutView {
  const found = findSubject(context, params);
  const { type, layouts } = found;
  const classes = layouts.classes.map((each) => headingOf(context, each));
  if (!type) return { classes, reasons: [], locations: [], facts: [] };

  const { layout, certainty, reasons } = type;
  const about = (fields: readonly (ResolvedField | undefined)[]): Omit<LayoutView, "facts"> => ({
    classes,
    shown: headingOf(context, type),
    certainty,
    reasons,
    locations: fields.map((field) => (field && fieldLocation(context, field)) ?? null),
    cursor: fieldAtCursor(found, fields),
  });
  if (!layout) {
    const fields = unplacedFields(type, layouts.profile);
    const memberOf = fieldDescriber(type, fields);
    const unplaced = fields.map((field) => ({ ...memberOf(field), size: field.size }));
    return { ...about(fields.map(({ field }) => field)), unplaced, facts: [] };
  }
  return {
    ...about(regionsOf(layout).map((region) => (region.kind === "field" ? region.field : undefined))),
    diagram: classDiagram(type, layout, layouts.profile, context.settingsFor(layouts.file).cacheLineSize),
    facts: [paddingFact(layout), ...headroomFacts(type, layouts.profile)],
  };
}

/** Variables that are declared together share a statement, so each one's own text comes first. */
function fieldAtCursor({ layouts, offset }: Found, fields: readonly (ResolvedField | undefined)[]): number | undefined {
  if (offset === undefined) return undefined;
  const indexIn = (part: "declarator" | "statement"): number =>
    fields.findIndex((it) => it?.source?.unit.file === layouts.file && touches(it.source.declaration[part], offset));
  return [indexIn("declarator"), indexIn("statement")].find((index) => index >= 0);
}

export function percentOf(part: number, whole: number): number {
  return Math.round((100 * part) / whole);
}

export function paddingFact(layout: Layout | ArrayLayout): string {
  const { lost } = paddingOf(layout);
  if (lost === 0) return "No bytes lost to padding";
  return `${counted(lost, "byte")} lost to padding (${percentOf(lost, layout.size) || "<1"}%)`;
}

function headroomFacts(type: ClassLayout, profile: Profile): string[] {
  const { free = 0, nextSizeDown: next } = headroomOf(type, profile) ?? {};
  return [
    ...(free > 0 ? [`${counted(free, "byte")} free for new fields`] : []),
    ...(next ? [`shed ${counted(next.bytes, "byte")} to reach ${grouped(next.size)}`] : []),
  ];
}
