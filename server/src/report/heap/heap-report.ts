import { sumBy, type FieldEntry, type Heap } from "../../heap/heap";
import { isProgramsOwn } from "../../heap/names";
import { counted, grouped, percentChange } from "../../words";
import type { ComparedProfile } from "../compare/default-comparison";
import { jsonDocument, vmJson } from "../json";
import type { PathOf } from "../layout-report";
import { profileHeading, profileLines, textLines } from "../profile-heading";
import { markdownLines, markdownTable, textTable, type Table } from "../tables";
import { between, notesOnEstimates, placeOf, shareOf, summaryOf, type HeapSummary } from "./summary";

export type HeapFormat = "text" | "markdown" | "json";

export interface HeapReportOptions {
  /** The profiles to weigh the heap on. By default: 32-bit, a large heap and compact headers. */
  readonly targets?: readonly ComparedProfile[];
  /** How many rows each list has. By default 20 in text, and all in JSON. */
  readonly top?: number;
  readonly pathOf?: PathOf;
}

/** A table, and what its rows are called should some be left off. */
interface Listing extends Table {
  readonly more?: string;
}

const USUAL_TOP = 20;
const RANGES = "A range covers what a histogram does not say: arrays' lengths, and the fields of lambdas and the like.";

export function heapReport(format: HeapFormat, heap: Heap, options: HeapReportOptions = {}): string {
  const summary = summaryOf(heap, options.targets);
  if (format === "json") return json(heap, summary, options);
  const [lines, table] = format === "text" ? [textLines, textTable] : [markdownLines, markdownTable];
  const notes = [
    ...summary.notes,
    ...notesOnEstimates(heap, summary.weights),
    ...(heap.kind === "dump" ? [] : [RANGES]),
  ].map((note) => `Note: ${note}`);
  return [
    format === "text" ? profileHeading(heap.profile) : lines(profileLines(heap.profile)),
    heap.contradiction && lines([heap.contradiction]),
    lines(conclusion(heap, summary)),
    ...listings(heap, summary, options.top ?? USUAL_TOP).map(({ more, ...listing }) =>
      listing.rows.length === 0
        ? ""
        : table(listing) + (more ? `${format === "text" ? "" : "\n"}${lines([more])}` : ""),
    ),
    notes.length > 0 && lines(notes),
  ]
    .filter(Boolean)
    .join("\n");
}

function json(heap: Heap, summary: HeapSummary, { top, pathOf }: HeapReportOptions): string {
  const { instances, bytes, ranking, weights, totals, notes } = summary;
  const { contradiction, contents } = heap;
  return jsonDocument(heap.selected, {
    input: heap.kind,
    contradicted: contradiction !== undefined,
    fits: heap.fits ? vmJson(heap.profile) : null,
    notes: [contradiction ?? [], notes].flat(),
    instances,
    bytes,
    lostBytes: sumBy(ranking, "lost"),
    lostInArrays: heap.lostInArrays(),
    weights: weights.map(({ title, profile, total, classes, arrays, others, estimatedClasses }) => ({
      title,
      vm: vmJson(profile),
      ...{ total, classes, arrays, others, estimatedClasses },
    })),
    classes: ranking.slice(0, top).map(({ lost, ...ranked }) => {
      const { file = "", line = null } = heap.sourceOf(ranked.name) ?? {};
      return { ...ranked, lostBytes: lost, file: pathOf?.(file) ?? file, line };
    }),
    totals: totals.slice(0, top),
    ...(contents && {
      wastedBytes: sumBy(contents.waste, "bytes"),
      waste: contents.waste.slice(0, top).map((waste) => ({ ...waste, field: waste.field ?? null })),
      fields: contents.fields,
    }),
  });
}

function conclusion(heap: Heap, { bytes, instances, ranking, waste }: HeapSummary): string[] {
  const ofHeap = (part: number): string => `${counted(part, "byte")} (${shareOf(part, bytes)} of the heap)`;
  return [
    `Heap: ${counted(bytes, "byte")} in ${counted(instances, "object")}`,
    ...(heap.contents ? [`Could be won: ${ofHeap(sumBy(waste, "bytes"))}`] : []),
    `Lost to padding in objects: ${ofHeap(sumBy(ranking, "lost"))}`,
    `Lost to padding in arrays: ${between(heap.lostInArrays())} bytes`,
  ];
}

function listings(heap: Heap, { bytes, weights, waste, totals, ranking }: HeapSummary, top: number): Listing[] {
  const first = <Item>(
    items: readonly Item[],
    one: string,
    many: string,
    rowsOf: (item: Item) => Table["rows"],
  ): Pick<Listing, "rows" | "more"> => ({
    rows: items.slice(0, top).flatMap(rowsOf),
    more: items.length > top ? `... and ${counted(items.length - top, `more ${one}`, `more ${many}`)}` : undefined,
  });
  const isDump = heap.kind === "dump";
  const fields = (heap.contents?.fields ?? []).filter((field) => isProgramsOwn(field.class));
  return [
    {
      titles: ["THE SAME HEAP ON", "BYTES", "CHANGE", ...(isDump ? [] : ["RANGE"]), "PROFILE"],
      alignments: "lrrll",
      rows: weights.map(({ title, spec, total }) => [
        ...[title, grouped(total.expected), percentChange(bytes, total.expected)],
        ...(isDump ? [spec] : [between(total), spec]),
      ]),
    },
    {
      titles: ["COULD WIN", "WHERE", "WHAT"],
      alignments: "rll",
      ...first(heap.contents ? waste : [], "place", "places", (entry) => [
        [grouped(entry.bytes), placeOf(entry), entry.message],
        ...(entry.values ?? []).map(({ value, copies }) => ["", "", `  ${grouped(copies)} × ${JSON.stringify(value)}`]),
      ]),
    },
    {
      titles: ["BYTES", "SHARE", "INSTANCES", "CLASS"],
      alignments: "rrrl",
      ...first(isDump ? totals : [], "class", "classes", (row) => [
        [grouped(row.bytes), shareOf(row.bytes, bytes), grouped(row.instances), row.name],
      ]),
    },
    {
      titles: ["INSTANCES", "NULL", "EMPTY", "MEAN LENGTH", "DISTINCT", "VALUES", "FIELD"],
      alignments: "rrrrrll",
      ...first(
        fields.toSorted((a, b) => b.instances - a.instances),
        "field",
        "fields",
        (field) => [fieldRow(field)],
      ),
    },
    {
      titles: ["LOST", "INSTANCES", "SIZE", "PADDING", "CLASS"],
      alignments: "rrrrl",
      ...first(ranking, "class", "classes", (row) => [
        [grouped(row.lost), grouped(row.instances), row.size, row.padding, row.name],
      ]),
    },
  ];
}

function fieldRow({
  instances,
  nulls,
  empty,
  meanLength,
  distinct,
  min,
  max,
  ...field
}: FieldEntry): Table["rows"][number] {
  const share = (count?: number): string => (count === undefined ? "" : shareOf(count, instances));
  const figure = (value = 0): string => (Number.isSafeInteger(value) ? grouped(value) : String(value));
  const values = min === undefined ? "" : min === max ? figure(min) : `${figure(min)} to ${figure(max)}`;
  const count = distinct === undefined ? "" : grouped(distinct);
  return [grouped(instances), share(nulls), share(empty), meanLength, count, values, `${field.class}.${field.name}`];
}
