import { paddingOf } from "../../vm/measures";
import type { Layout } from "../../vm/types";
import {
  fieldKey,
  groupLayouts,
  ownsMore,
  weightText,
  type ComparedClass,
  type Version,
  type Weight,
} from "./comparison";
import type { ComparedProfile } from "./default-comparison";
import { reasonLines } from "../rows";
import type { Cell, Table } from "../tables";
import { counted, percentChange, signed, withoutPackage } from "../../words";

export interface Section {
  readonly title: string;
  readonly table: Table;
  readonly notes: readonly string[];
}

const ABSENT: Pick<Version, "layout" | "certainty" | "reasons" | "footprint"> = {
  certainty: "incomplete",
  reasons: [],
};
const LOWER_BOUND = "≥ counts strings and collections as empty. Give their sizes to jlayout footprint.";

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
      return `@${placed.offset}, ${placed.size} B${placed.flat ? " flat" : ""}${groups[column]?.changedFields.has(placed) ? " *" : ""}`;
    }),
  );
  const rows = [
    row("(header)", ({ header }) => `${header.reduce((sum, { size }) => sum + size, 0)} B`),
    ...fieldRows,
    row("(padding)", (layout) => `${paddingOf(layout).lost} B`),
    row("Instance size", ({ size }, column) => {
      const { members, sizeChange } = groups[column] ?? {};
      return `${members?.[0].certainty === "estimate" ? "~" : ""}${size} B${changeText(sizeChange)}`;
    }),
  ];
  const footprints = versions.some(ownsMore) ? groups.map(({ members }) => members[0].footprint) : [];
  if (footprints.length > 0) {
    const cells = footprints.map((each, column) =>
      each ? `${weightText(each)} B${changeText(groups[column]?.footprintChange)}` : "?",
    );
    rows.push(["Footprint", ...cells]);
  }
  const notes = [
    ...(groups.some(({ changedFields }) => changedFields.size > 0) ? ["* differs from the first column"] : []),
    ...(footprints.some((each) => each && each.certainty !== "exact")
      ? ["~ is an estimate. jlayout footprint says why."]
      : []),
    ...(footprints.some((each) => each?.isLowerBound) ? [LOWER_BOUND] : []),
    ...groups.flatMap(({ members }, column) => reasonLines(members[0]).map((line) => `(${titles[column]}) ${line}`)),
  ];
  return { title: name, table: { titles: ["FIELD", ...titles], alignments: "", rows }, notes };
}

/** One class's figure on each profile. Absent where it is not known. */
interface Figures {
  readonly name: string;
  readonly weights: readonly (Weight | undefined)[];
}

/** Many classes, with a column of sizes for each profile. A lone class is compared by field instead. */
export function sizeSections(classes: Iterable<ComparedClass>, profiles: readonly ComparedProfile[]): Section[] {
  const instances: Figures[] = [];
  const footprints: Figures[] = [];
  let first: ComparedClass | undefined;
  for (const compared of classes) {
    first ??= compared;
    const { name, versions } = compared;
    instances.push({ name, weights: versions.map(instanceOf) });
    if (versions.some(ownsMore)) footprints.push({ name, weights: versions.map((version) => version?.footprint) });
  }
  if (first && instances.length === 1) return [fieldSection(first, profiles)];

  const count = ({ length }: readonly Figures[]): string => counted(length, "class", "classes");
  const sizes = figureSection(`Instance sizes in bytes of ${count(instances)}`, instances, profiles);
  const owning = `Footprints in bytes of the ${count(footprints)} whose instances own other objects`;
  return [
    { ...sizes, notes: [...sizes.notes, "Add --class NAME to see a class field by field."] },
    ...(footprints.length > 0 ? [figureSection(owning, footprints, profiles)] : []),
  ];
}

function instanceOf(version: Version | undefined): Weight | undefined {
  return version?.layout && { bytes: version.layout.size, certainty: version.certainty, isLowerBound: false };
}

function figureSection(title: string, classes: readonly Figures[], profiles: readonly ComparedProfile[]): Section {
  const rows = classes.map(({ name, weights }): Cell[] => {
    const [base] = weights;
    return [
      name,
      ...weights.map((each) => (each ? weightText(each) + changeText(base && each.bytes - base.bytes) : "?")),
    ];
  });
  const complete = classes.filter(({ weights }) => !weights.includes(undefined));
  const totals = profiles.map((_, column) => sumOf(complete.flatMap(({ weights }) => weights[column] ?? [])));
  const baseline = totals[0]?.bytes ?? 0;
  const totalCells = totals.map(
    (total) => `${weightText(total)}${total.bytes === baseline ? "" : ` (${percentChange(baseline, total.bytes)})`}`,
  );
  if (complete.length > 0) rows.push(["One of each", ...totalCells]);

  const all = sumOf(classes.flatMap(({ weights }) => weights.flatMap((each) => each ?? [])));
  const notes = [
    ...(all.certainty === "exact" ? [] : ["~ is an estimate."]),
    ...(all.isLowerBound ? [LOWER_BOUND] : []),
    ...(complete.length < classes.length ? ["? is incomplete, and keeps the class out of the total."] : []),
  ];
  return { title, table: { titles: ["CLASS", ...profiles.map((each) => each.title)], alignments: "", rows }, notes };
}

function sumOf(weights: readonly Weight[]): Weight {
  return {
    bytes: weights.reduce((sum, { bytes }) => sum + bytes, 0),
    isLowerBound: weights.some(({ isLowerBound }) => isLowerBound),
    certainty: weights.every(({ certainty }) => certainty === "exact") ? "exact" : "estimate",
  };
}

function changeText(change: number | undefined): string {
  return change ? ` (${signed(change)})` : "";
}
