import { InputError } from "../../errors";
import type * as View from "../../protocol/view";
import { fieldKey, groupLayouts, type LayoutGroup } from "../../report/compare/comparison";
import { defaultComparison } from "../../report/compare/default-comparison";
import { classDiagram, fieldDescriber } from "../../report/diagram/slots";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import { paddingOf, regionsOf } from "../../vm/measures";
import type { Layout, Profile } from "../../vm/types";
import type { ServerContext } from "../context";
import { fieldLocation, findSubject, headingOf } from "./subject";

/** The class on one profile. */
type Compared = ClassLayout & { readonly profile: Profile; readonly heading: View.ComparedProfile };

const UNKNOWN = { text: "?" };

export function compareView(context: ServerContext, params: View.ViewParams<"compare">): View.CompareView {
  const { layouts, type } = findSubject(context, params);
  const classes = layouts.classes.map((each) => headingOf(context, each));
  const profiles = params.profiles ?? defaultChoices(layouts.profile);
  if (!type) return { classes, profiles, groups: [], rows: [], problems: [] };

  const { members, problems } = onEachProfile(context, layouts, type, profiles);
  const groups = groupLayouts(members);
  const { cacheLineSize } = context.settingsFor(layouts.file);
  return {
    classes,
    shown: headingOf(context, type),
    profiles,
    problems,
    groups: groups.map((group) => groupView(group, cacheLineSize)),
    rows: rowsOf(context, groups),
  };
}

/** The file's own profile comes first. */
export function onEachProfile(
  context: ServerContext,
  layouts: FileLayouts,
  type: ClassLayout,
  profiles: readonly View.ComparedChoice[],
): { members: Compared[]; problems: View.CompareView["problems"] } {
  const members = [compared(type, layouts.profile, "selected")];
  const problems: { index: number; message: string }[] = [];
  profiles.forEach(({ title, ...choice }, index) => {
    try {
      const { classes: others, profile } = context.service.layoutsOf(layouts.file, choice);
      const other = others.find(({ name }) => name === type.name);
      if (other) members.push(compared(other, profile, title, index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ index, message: error.message });
    }
  });
  return { members, problems };
}

export function defaultChoices(current: Profile): View.ComparedChoice[] {
  return defaultComparison(current)
    .filter(({ profile }) => profile !== current)
    .map(({ title, profile }) => ({ title, vm: profile.id, wordSize: profile.bits, vmOptions: profile.options }));
}

function compared(type: ClassLayout, profile: Profile, title: string | undefined, index?: number): Compared {
  const label = `${profile.label} ${profile.options}`.trim();
  return { ...type, profile, heading: { title: title ?? profile.id, label, summary: profile.summary, index } };
}

function groupView(group: LayoutGroup<Compared>, cacheLineSize: number): View.CompareGroup {
  const [first] = group.members;
  const { layout, certainty, reasons } = first;
  const changed = new Set([...group.changedFields].map(fieldKey));
  return {
    profiles: group.members.map(({ heading }) => heading),
    certainty,
    reasons,
    diagram: layout && classDiagram(first, layout, first.profile, cacheLineSize),
    growth: group.sizeChange,
    changedSlots: (layout ? regionsOf(layout) : []).flatMap((region, index) =>
      region.kind === "field" && changed.has(fieldKey(region)) ? [index] : [],
    ),
  };
}

/** The header, every field that any profile has, and the padding. */
function rowsOf(context: ServerContext, groups: readonly LayoutGroup<Compared>[]): View.CompareRow[] {
  const columns = groups.map(({ members: [type] }) => {
    const regions = type.layout ? regionsOf(type.layout) : [];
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
        if (field) return { text: `@${field.offset}${sizeVaries ? ` · ${field.size} B` : ""}`, slot: field.slot };
        return type.layout ? { text: "absent" } : UNKNOWN;
      }),
    );
  };

  const rows = new Map<string, View.CompareRow>();
  for (const { type, fields } of columns) {
    const memberOf = fieldDescriber(type, [...fields.values()]);
    for (const [key, field] of fields) {
      if (rows.has(key)) continue;
      rows.set(key, { ...memberOf(field), cells: places(key), location: fieldLocation(context, field.field) });
    }
  }
  return [
    { kind: "header", name: "header", cells: totals(({ header }) => header.reduce((sum, { size }) => sum + size, 0)) },
    ...rows.values(),
    { kind: "hole", name: "padding", cells: totals((layout) => paddingOf(layout).lost) },
  ];
}
