import type { ClassLayout } from "../../resolve/class-layout";
import { paddingOf } from "../../vm/measures";
import type { Layout } from "../../vm/types";
import { fieldKey, groupLayouts, type ComparedClass } from "./comparison";
import type { ComparedProfile } from "./default-comparison";
import { reasonLines } from "../rows";
import type { Cell, Table } from "../tables";
import { counted, grouped, percentChange, signed, withoutPackage } from "../../words";

export interface Section {
  readonly title: string;
  readonly table: Table;
  readonly notes: readonly string[];
}

const ABSENT: Pick<ClassLayout, "layout" | "certainty" | "reasons"> = { certainty: "incomplete", reasons: [] };

/** One class, with a column for each different layout and a row for each field. */
export function fieldSection({ name, versions }: ComparedClass, profiles: readonly ComparedProfile[]): Section {
  const groups = groupLayouts(profiles.map(({ title }, index) => ({ ...(versions[index] ?? ABSENT), title })));
  const layouts = groups.map(({ members }) => members[0].layout);
  const titles = groups.map(({ members }) => members.map(({ title }) => title).join(" = "));
  const row = (label: string, cell: (layout: Layout, column: number) => Cell): Cell[] => [
    label,
    ...layouts.map((layout, column) => (layout ? cell(layout, column) : "?")),
  ];

  const places = layouts.map((layout) => new Map(layout?.fields.map((field) => [fieldKey(field), field])));
  const fields = new Map(places.flatMap((place) => [...place]));
  const fieldRows = [...fields].map(([key, { owner, field }]) =>
    row(`${withoutPackage(field.type)} ${withoutPackage(owner)}.${field.name}`, (_, column) => {
      const placed = places[column]?.get(key);
      if (!placed) return "-";
      return `@${placed.offset}, ${placed.size} B${groups[column]?.changedFields.has(placed) ? " *" : ""}`;
    }),
  );
  const rows = [
    row("(header)", ({ header }) => `${header.reduce((sum, { size }) => sum + size, 0)} B`),
    ...fieldRows,
    row("(padding)", (layout) => `${paddingOf(layout).lost} B`),
    row("Instance size", ({ size }, column) => {
      const { members, sizeChange } = groups[column] ?? {};
      return `${members?.[0].certainty === "estimate" ? "~" : ""}${size} B${sizeChange ? ` (${signed(sizeChange)})` : ""}`;
    }),
  ];
  const notes = [
    ...(groups.some(({ changedFields }) => changedFields.size > 0) ? ["* differs from the first column"] : []),
    ...groups.flatMap(({ members }, column) => reasonLines(members[0]).map((line) => `(${titles[column]}) ${line}`)),
  ];
  return { title: name, table: { titles: ["FIELD", ...titles], alignments: "", rows }, notes };
}

/** Many classes, with a column of sizes for each profile. A lone class is compared by field instead. */
export function sizeSection(classes: Iterable<ComparedClass>, profiles: readonly ComparedProfile[]): Section {
  const rows: Cell[][] = [];
  let first: ComparedClass | undefined;
  let totals = profiles.map(() => 0);
  let complete = 0;
  for (const compared of classes) {
    first ??= compared;
    const sizes = compared.versions.map((version) => version?.layout?.size);
    rows.push([compared.name, ...compared.versions.map((version) => sizeCell(version, sizes[0]))]);
    if (sizes.includes(undefined)) continue;
    totals = totals.map((total, column) => total + (sizes[column] ?? 0));
    complete++;
  }
  if (first && rows.length === 1) return fieldSection(first, profiles);

  const title = `Instance sizes in bytes of ${counted(rows.length, "class", "classes")}`;
  const uses = (mark: string): boolean => rows.some(([, ...cells]) => cells.some((cell) => `${cell}`.startsWith(mark)));
  const notes = [
    ...(uses("~") ? ["~ is an estimate."] : []),
    ...(uses("?") ? ["? is incomplete, and keeps the class out of the total."] : []),
    "Add --class NAME to see a class field by field.",
  ];
  const [baseline = 0] = totals;
  const totalCells = totals.map((total, column) => {
    const estimated = rows.some((row) => `${row[column + 1]}`.startsWith("~"));
    return `${estimated ? "~" : ""}${grouped(total)}${total === baseline ? "" : ` (${percentChange(baseline, total)})`}`;
  });
  if (complete > 0) rows.push(["One of each", ...totalCells]);
  return { title, table: { titles: ["CLASS", ...profiles.map(({ title }) => title)], alignments: "", rows }, notes };
}

function sizeCell(version: ClassLayout | undefined, baseline: number | undefined): string {
  if (!version?.layout) return "?";
  const { size } = version.layout;
  const change = baseline === undefined || size === baseline ? "" : ` (${signed(size - baseline)})`;
  return `${version.certainty === "estimate" ? "~" : ""}${size}${change}`;
}
