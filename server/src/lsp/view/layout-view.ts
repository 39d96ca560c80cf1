import { touches } from "../../line-index";
import type { LayoutView, ViewParams } from "../../protocol/view";
import { unplacedFields } from "../../report/rows";
import { classDiagram, fieldDescriber, fieldsBySlot } from "../../report/diagram/slots";
import { headroomFacts, paddingFact } from "../../report/size-facts";
import type { ResolvedField } from "../../resolve/resolved-class";
import { headroomOfClass } from "../../service/class-details";
import type { ServerContext } from "../context";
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
    ...about(fieldsBySlot(layout)),
    diagram: classDiagram(type, layout, layouts.profile, context.settingsFor(layouts.file).cacheLineSize),
    facts: [paddingFact(layout), ...headroomFacts(headroomOfClass(layouts, type))],
  };
}

/** Variables that are declared together share a statement, so each one's own text comes first. */
function fieldAtCursor({ layouts, offset }: Found, fields: readonly (ResolvedField | undefined)[]): number | undefined {
  if (offset === undefined) return undefined;
  const indexIn = (part: "declarator" | "statement"): number =>
    fields.findIndex((it) => it?.source?.unit.file === layouts.file && touches(it.source.declaration[part], offset));
  return [indexIn("declarator"), indexIn("statement")].find((index) => index >= 0);
}
