import { touches } from "../../line-index";
import type { LayoutView, ViewParams } from "../../protocol/view";
import { lineGridOf } from "../../report/cache-lines";
import { lineSharingOf } from "../../report/diagram/line-sharing";
import { fieldsIn, shownRegions } from "../../report/regions";
import { unplacedFields } from "../../report/rows";
import { classDiagram, fieldDescriber } from "../../report/diagram/slots";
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
  /** Takes the fields of each row. */
  const about = (rows: readonly (readonly ResolvedField[])[]): Omit<LayoutView, "facts"> => ({
    classes,
    shown: headingOf(context, type),
    certainty,
    reasons,
    locations: rows.map(([field]) => (field && fieldLocation(context, field)) ?? null),
    cursor: rowAtCursor(found, rows),
  });
  if (!layout) {
    const fields = unplacedFields(type, layouts.profile);
    const memberOf = fieldDescriber(type, fields);
    const unplaced = fields.map((field) => ({ ...memberOf(field), size: field.size }));
    return { ...about(fields.map(({ field }) => [field])), unplaced, facts: [] };
  }
  const regions = shownRegions(type, layout);
  const { cacheLineSize } = context.settingsFor(layouts.file);
  return {
    ...about(regions.map(fieldsIn)),
    diagram: classDiagram(type, layout, layouts.profile, cacheLineSize),
    lineSharing: lineSharingOf(regions, params.slot, lineGridOf(layout, layouts.profile, cacheLineSize)),
    facts: [paddingFact(layout), ...headroomFacts(headroomOfClass(layouts, type))],
  };
}

/** Variables that are declared together share a statement, so each one's own text comes first. */
function rowAtCursor({ layouts, offset }: Found, rows: readonly (readonly ResolvedField[])[]): number | undefined {
  if (offset === undefined) return undefined;
  const indexIn = (part: "declarator" | "statement"): number =>
    rows.findIndex((fields) =>
      fields.some(({ source }) => source?.unit.file === layouts.file && touches(source.declaration[part], offset)),
    );
  return [indexIn("declarator"), indexIn("statement")].find((index) => index >= 0);
}
