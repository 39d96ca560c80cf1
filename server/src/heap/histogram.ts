import { PRIMITIVE_DESCRIPTORS } from "../classfile/descriptors";
import { InputError } from "../errors";

export interface HistogramRow {
  /** A binary name, or for an array its element type and `[]`: `byte[]`, `java.lang.String[][]`. */
  readonly name: string;
  readonly instances: number;
  readonly bytes: number;
}

export interface Histogram {
  /** A name occurs once for each class loader that defined it. */
  readonly rows: readonly HistogramRow[];
  /** The JDK's feature version, where the rows name it. They do from 9. */
  readonly jdkVersion?: number;
  /** What was left out or looks wrong, a sentence each. */
  readonly notes: readonly string[];
}

const LOG_DECORATIONS = /^(?:\[[^\]]*\])+\s*(?:GC\(\d+\))?/;
const ROW = /^(\d{1,9}):?\s+(\d{1,15})\s+(\d{1,15})\s+(?:\* )?([^\s(]+)(?:\s*\(([^\s)]*)\)?)?$/;
const LOOKS_LIKE_ROW = /^\d+:\s+\S/;
const TOTAL = /^Total\s*:?\s+\d+\s+(\d+)$/;
const TITLES = /^num\s.*bytes/;

interface Table {
  readonly rows: HistogramRow[];
  readonly badLines: number[];
  hasFirstRank?: boolean;
  jdkVersion?: number;
  totalBytes?: number;
}

/** Reads the output of `jmap -histo` or `jcmd GC.class_histogram`. Throws `InputError` if `file`'s text holds none. */
export function readHistogram(file: string, text: string): Histogram {
  const tables: Table[] = [];
  let table: Table | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replaceAll("\x1a", "").trim().replace(LOG_DECORATIONS, "").trim();
    const [, rank, instances, bytes, name, module] = ROW.exec(line) ?? [];
    if ((rank === "1" && table?.hasFirstRank) || TITLES.test(line)) table = undefined;
    if (name && Number(instances) > 0 && Number(bytes) >= Number(instances)) {
      if (!table) tables.push((table = { rows: [], badLines: [] }));
      if (rank === "1") table.hasFirstRank = true;
      table.rows.push({ name: javaName(name), instances: Number(instances), bytes: Number(bytes) });
      // Only a closed bracket shows that the version was not cut short.
      const version = line.endsWith(")") ? /^java\.base@(\d+)/.exec(module ?? "")?.[1] : undefined;
      if (version) table.jdkVersion = Number(version);
    } else if (table && TOTAL.test(line)) table.totalBytes = Number(TOTAL.exec(line)?.[1]);
    else if (LOOKS_LIKE_ROW.test(line)) table?.badLines.push(index + 1);
  }
  const last = tables.at(-1);
  if (!last) {
    throw new InputError(`${file} is not a class histogram. Make one with \`jcmd PID GC.class_histogram\`.`);
  }
  return { rows: last.rows, jdkVersion: last.jdkVersion, notes: notesOn(last, tables.length) };
}

/** Instances by binary name, over all class loaders. */
export function instanceCounts({ rows }: Histogram): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name, instances } of rows) counts.set(name, (counts.get(name) ?? 0) + instances);
  return counts;
}

function javaName(name: string): string {
  const [, brackets, primitive, className] = /^(\[+)(?:([ZBCSIFJD])|L(.+);)$/.exec(name) ?? [];
  return brackets ? `${className ?? PRIMITIVE_DESCRIPTORS[primitive ?? ""]}${"[]".repeat(brackets.length)}` : name;
}

function notesOn({ rows, badLines, totalBytes }: Table, tableCount: number): string[] {
  const notes = tableCount > 1 ? [`The file holds ${tableCount} histograms; the last one is used.`] : [];
  const bytes = rows.reduce((sum, row) => sum + row.bytes, 0);
  if (badLines.length > 0)
    notes.push(`Rows that cannot be read are left out: ${badLines.length}, from line ${badLines[0]}.`);
  if (totalBytes === undefined) notes.push("The histogram has no Total line, so it may be cut short.");
  else if (totalBytes !== bytes)
    notes.push(`The rows add up to ${bytes} bytes, but the Total line says ${totalBytes}.`);
  return notes;
}
