import type { ClassLayout } from "../resolve/class-layout";
import type { Origins } from "../settings";
import { regionsOf } from "../vm/measures";
import type { Profile } from "../vm/types";
import { jsonDocumentWithList, vmJson } from "./json";
import { layoutJson } from "./layout-json";
import { originsLine, profileHeading, profileKey, profileLines, textLines } from "./profile-heading";
import { closingLines, layoutTable, unplacedFields } from "./rows";
import { csvLine, markdownLines, markdownTable, markdownText, textTable, type Cell } from "./tables";

export const LAYOUT_FORMATS = ["text", "json", "markdown", "csv"] as const;
export type LayoutFormat = (typeof LAYOUT_FORMATS)[number];

/** Classes that were laid out on one profile. A `FileLayouts` is one. */
export interface LaidOut {
  readonly profile: Profile;
  readonly origins?: Origins;
  readonly classes: readonly ClassLayout[];
}

/** How a file is named in a report. */
export type PathOf = (file: string) => string;

interface Entry {
  readonly subject: ClassLayout;
  readonly profile: Profile;
  readonly origins?: Origins;
  readonly file: string;
}

type Writer = (first: Profile, entries: Iterable<Entry>) => Iterable<string>;

/** What `jlayout show` prints for these classes. */
export function layoutReport(format: LayoutFormat, laidOut: LaidOut, pathOf?: PathOf): string {
  return [...streamLayoutReport(format, laidOut.profile, [laidOut], pathOf)].join("");
}

/** The report of any number of files, piece by piece. Under `auto`, later files may have another profile than `first`. */
export function streamLayoutReport(
  format: LayoutFormat,
  first: Profile,
  files: Iterable<LaidOut>,
  pathOf: PathOf = (file) => file,
): Iterable<string> {
  function* entries(): Generator<Entry> {
    for (const { profile, origins, classes } of files) {
      for (const subject of classes) yield { subject, profile, origins, file: pathOf(subject.file) };
    }
  }
  return WRITERS[format](first, entries());
}

const WRITERS: Readonly<Record<LayoutFormat, Writer>> = {
  text: prose(profileHeading, (entry) => {
    const { subject, profile } = entry;
    const title = textLines([titleOf(entry)]);
    return title + textTable(layoutTable(subject, profile)) + textLines(closingLines(subject));
  }),

  markdown: prose(
    (profile, origins) => markdownLines(profileLines(profile, origins)),
    ({ subject, profile }) => {
      const table = markdownTable({
        ...layoutTable(subject, profile),
        titles: ["Offset", "Size", "Type", "Description"],
      });
      return `### ${markdownText(subject.name)}\n\n${table}\n${markdownLines(closingLines(subject))}`;
    },
  ),

  json(first, entries) {
    const rest = entries[Symbol.iterator]();
    let next = rest.next();
    const origins = next.done ? undefined : next.value.origins;
    function* classes(): Generator<object> {
      for (; !next.done; next = rest.next()) yield classJson(next.value, { profile: first, origins });
    }
    return jsonDocumentWithList(first, { origins }, "classes", classes());
  },

  *csv(_first, entries) {
    yield csvLine(CSV_TITLES);
    for (const entry of entries) yield csvRows(entry).map(csvLine).join("");
  },
};

function prose(heading: (profile: Profile, origins?: Origins) => string, section: (entry: Entry) => string): Writer {
  return function* (first, entries) {
    let shown: string | undefined;
    for (const entry of entries) {
      const key = `${profileKey(entry.profile)}\n${originsKey(entry)}`;
      if (key !== shown) yield (shown === undefined ? "" : "\n") + heading(entry.profile, entry.origins);
      shown = key;
      yield `\n${section(entry)}`;
    }
    if (shown === undefined) yield `${heading(first)}\nNo classes to lay out.\n`;
  };
}

/** A class of the JDK has no file. */
function titleOf({ file, subject: { name, line } }: Entry): string {
  return file ? `${name} (${file}${line === undefined ? "" : `:${line}`})` : name;
}

function originsKey({ origins }: Pick<Entry, "origins">): string | undefined {
  return origins && originsLine(origins);
}

/** A class repeats the document's `vm` and `origins` only where its own differ. */
function classJson(entry: Entry, first: Pick<Entry, "profile" | "origins">): object {
  const { subject, profile, origins, file } = entry;
  return {
    ...{ name: subject.name, file, line: subject.line ?? null },
    ...(profileKey(profile) !== profileKey(first.profile) && { vm: vmJson(profile) }),
    ...(originsKey(entry) !== originsKey(first) && { origins }),
    ...layoutJson(subject, profile),
  };
}

const CSV_TITLES = [
  ...["class", "file", "line", "vm", "bits", "certainty", "instanceSize"],
  ...["kind", "offset", "size", "owner", "name", "type", "origin"],
];

function csvRows({ subject, profile, file }: Entry): Cell[][] {
  const { name, line, certainty, layout } = subject;
  const regions = layout
    ? regionsOf(layout)
    : [
        ...regionsOf(profile.layOut([])).filter(({ kind }) => kind === "header"),
        ...unplacedFields(subject, profile).map((field) => ({ ...field, kind: "field" as const, offset: undefined })),
      ];
  return regions.map((region) => [
    ...[name, file, line, profile.id, profile.bits, certainty, layout?.size, region.kind, region.offset, region.size],
    ...(region.kind === "field"
      ? [region.owner, region.field.name, region.field.type, region.field.origin]
      : ["", region.kind === "header" ? region.name : "", "", ""]),
  ]);
}
