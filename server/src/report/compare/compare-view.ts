import type * as View from "../../protocol/view";
import type { ResolvedField } from "../../resolve/resolved-class";
import { paddingOf } from "../../vm/measures";
import type { Layout, Profile } from "../../vm/types";
import { classDiagram, fieldDescriber } from "../diagram/slots";
import { shownRegions } from "../regions";
import { fieldKey, weightText, type LayoutGroup, type Version } from "./comparison";

/** The class on one profile. */
export type Compared = Version & { readonly profile: Profile; readonly heading: View.ComparedProfile };

type Locate = (field: ResolvedField) => View.SourceLocation | undefined;

const UNKNOWN = { text: "?" };

export function groupView(
  group: LayoutGroup<Compared>,
  cacheLineSize: number,
  withFootprint: boolean,
): View.CompareGroup {
  const [first] = group.members;
  const { layout, certainty, reasons } = first;
  const footprint = withFootprint ? first.footprint : undefined;
  const changed = new Set([...group.changedFields].map(fieldKey));
  return {
    profiles: group.members.map(({ heading }) => heading),
    certainty,
    reasons,
    diagram: layout && classDiagram(first, layout, first.profile, cacheLineSize),
    growth: group.sizeChange,
    footprint: footprint && {
      bytes: footprint.bytes,
      text: `${weightText(footprint).replace("~", "≈")} B`,
      growth: group.footprintChange,
    },
    changedSlots: (layout ? shownRegions(first, layout) : []).flatMap((region, index) =>
      region.kind === "field" && changed.has(fieldKey(region)) ? [index] : [],
    ),
  };
}

/** The header, every field that any profile has, and the padding. */
export function rowsOf(groups: readonly LayoutGroup<Compared>[], locate: Locate): View.CompareRow[] {
  const columns = groups.map(({ members: [type] }) => {
    const regions = type.layout ? shownRegions(type, type.layout) : [];
    const fields = regions.flatMap((region, slot) => (region.kind === "field" ? [{ ...region, slot }] : []));
    return { type, fields: new Map(fields.map((field) => [fieldKey(field), field])) };
  });
  const compare = (cells: readonly { text: string; slot?: number }[]): View.CompareRow["cells"] =>
    cells.map((cell) => ({ ...cell, differs: cell.text !== cells[0]?.text && cell.text !== UNKNOWN.text }));
  const totals = (bytesOf: (layout: Layout) => number): View.CompareRow["cells"] =>
    compare(columns.map(({ type: { layout } }) => (layout ? { text: `${bytesOf(layout)} B` } : UNKNOWN)));
  const places = (key: string): View.CompareRow["cells"] => {
    const sizeVaries = new Set(columns.flatMap(({ fields }) => fields.get(key)?.size ?? [])).size > 1;
    return compare(
      columns.map(({ type, fields }) => {
        const field = fields.get(key);
        if (field)
          return {
            text: `@${field.offset}${sizeVaries ? ` · ${field.size} B` : ""}${field.flat ? " flat" : ""}`,
            slot: field.slot,
          };
        return type.layout ? { text: "absent" } : UNKNOWN;
      }),
    );
  };

  const rows = new Map<string, View.CompareRow>();
  for (const { type, fields } of columns) {
    const memberOf = fieldDescriber(type, [...fields.values()]);
    for (const [key, field] of fields) {
      if (rows.has(key)) continue;
      rows.set(key, { ...memberOf(field), cells: places(key), location: locate(field.field) });
    }
  }
  return [
    { kind: "header", name: "header", cells: totals(({ header }) => header.reduce((sum, { size }) => sum + size, 0)) },
    ...rows.values(),
    { kind: "hole", name: "padding", cells: totals((layout) => paddingOf(layout).lost) },
  ];
}
