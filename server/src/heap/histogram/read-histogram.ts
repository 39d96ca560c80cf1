import { InputError } from "../../errors";
import { sumBy, type ClassTotal } from "../heap";
import { hotSpotNear } from "../modes";
import { javaName, STRING } from "../names";
import { columnsOf, readLine, type Columns, type Line } from "./lines";

export interface Histogram {
  /** A name occurs once for each class loader that defined it. */
  readonly rows: readonly ClassTotal[];
  /** The id of the VM that the rows or titles show. */
  readonly vm?: string;
  /** What was left out or looks wrong, a sentence each. */
  readonly notes: readonly string[];
}

interface Table {
  readonly rows: ClassTotal[];
  readonly ranks: Set<number>;
  readonly badLines: number[];
  readonly titles?: string;
  jdkVersion?: number;
  hasModules?: boolean;
  totalBytes?: number;
}

/**
 * Reads the output of `jmap -histo` or `jcmd GC.class_histogram`, also out of a log, or a table that Eclipse MAT or
 * VisualVM has exported. Throws `InputError` if `file`'s text holds none.
 */
export function readHistogram(file: string, text: string): Histogram {
  const newTable = (titles?: string): Table => ({ rows: [], ranks: new Set(), badLines: [], titles });
  const tables = [newTable()];
  let table = tables[0]!;
  let columns: Columns | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const named = columnsOf(raw);
    const line: Line = named ? { kind: "titles", text: raw } : readLine(raw, columns, isOpenJ9Titles(table.titles));
    if (line.kind === "titles") {
      columns = named;
      tables.push((table = newTable(line.text)));
    } else if (line.kind === "total") table.totalBytes = line.bytes;
    else if (line.kind === "damaged") table.badLines.push(index + 1);
    else if (line.kind === "row") {
      const { rank, name, instances, bytes, module } = line;
      if (rank !== undefined && table.ranks.has(rank)) tables.push((table = newTable()));
      if (rank !== undefined) table.ranks.add(rank);
      table.rows.push({ name: javaName(name), instances, bytes });
      table.hasModules ||= module !== undefined;
      // Only a closed bracket shows that the version was not cut short.
      table.jdkVersion = Number(/^\(java\.base@(\d{1,3})\b.*\)$/.exec(module ?? "")?.[1]) || table.jdkVersion;
    }
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const last = filled.at(-1);
  if (!last) {
    throw new InputError(
      `${file} is not a class histogram or a heap dump. Make one with \`jcmd PID GC.heap_dump FILE\` or \`jcmd PID GC.class_histogram\`.`,
    );
  }
  const laterLines = tables.slice(tables.indexOf(last)).flatMap(({ badLines }) => badLines);
  return { rows: last.rows, vm: vmOf(last), notes: notesOn({ ...last, badLines: laterLines }, filled.length) };
}

function isOpenJ9Titles(titles = ""): boolean {
  return /object count\s+total size/.test(titles);
}

function vmOf({ rows, titles = "", jdkVersion, hasModules }: Table): string | undefined {
  if (isOpenJ9Titles(titles) || rows.some(({ name }) => name.startsWith("java.lang.J9VMInternals"))) return "openj9";
  if (jdkVersion !== undefined) return hotSpotNear(jdkVersion);
  const count = (wanted: string): number => rows.find(({ name }) => name === wanted)?.instances ?? 0;
  // From 9 the titles name the module too, and a String has a `byte[]`.
  const hasOldStrings = count(STRING) > 2 * count("byte[]") && count(STRING) < 2 * count("char[]");
  return !hasModules && (/#bytes\s+class name$/.test(titles) || hasOldStrings) ? "hotspot-8" : undefined;
}

function notesOn({ rows, badLines, totalBytes }: Table, tableCount: number): string[] {
  const notes = tableCount > 1 ? [`The file holds ${tableCount} histograms; the last one is used.`] : [];
  const bytes = sumBy(rows, "bytes");
  if (badLines.length > 0)
    notes.push(`Rows that cannot be read are left out: ${badLines.length}, from line ${badLines[0]}.`);
  if (totalBytes === undefined) notes.push("The histogram has no Total line, so it may be cut short.");
  else if (totalBytes !== bytes)
    notes.push(`The rows add up to ${bytes} bytes, but the Total line says ${totalBytes}.`);
  return notes;
}
