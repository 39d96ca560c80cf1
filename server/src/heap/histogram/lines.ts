import type { ClassTotal } from "../heap";

export type Line =
  | ({ readonly kind: "row"; readonly rank?: number; readonly module?: string } & ClassTotal)
  | { readonly kind: "total"; readonly bytes: number }
  | { readonly kind: "titles"; readonly text: string }
  /** A `damaged` line looks like a row, and is none. */
  | { readonly kind: "damaged" | "other" };

/** Where an exported table has what. */
export interface Columns {
  readonly delimiter: string;
  readonly name: number;
  readonly instances: number;
  readonly bytes: number;
}

const DAMAGED: Line = { kind: "damaged" };
const OTHER: Line = { kind: "other" };
const LONGEST_LINE = 4096;
const DELIMITERS = [",", ";", "\t", "|"];
/** With or without any locale's separators of thousands. */
const COUNT = /^(?:\d{1,15}|\d{1,3}(?:[,.'’_ \u00a0\u202f]\d{3}){1,4})$/;
const TITLES = /(?:^|\W)num\s+(?:#instances|object count)\s.*/;
/** What a log puts before a line may touch the rank. */
const RANK = /(?:^|[|\])>])(\d{1,9}):$/;

function countOf(text = ""): number {
  return COUNT.test(text) ? Number(text.replace(/\D/g, "")) : NaN;
}

function rowOf(name: string, instances: number, bytes: number, rank?: number, module?: string): Line {
  if (instances === 0 && bytes === 0) return OTHER;
  return instances > 0 && bytes >= instances ? { kind: "row", name, instances, bytes, rank, module } : DAMAGED;
}

/** The columns, if the line is the titles of a table with delimiters. */
export function columnsOf(line: string): Columns | undefined {
  if (line.length > LONGEST_LINE || !/name|class/i.test(line)) return undefined;
  for (const delimiter of DELIMITERS) {
    const titles = cellsOf(line, delimiter);
    const [name = -1, instances = -1, bytes = -1] = [
      /^(?:class name|class|name)$/i,
      /^(?:live )?(?:objects|instances|count)$/i,
      /^(?:shallow (?:heap|size)|(?:live )?bytes|size)$/i,
    ].map((title) => titles.findIndex((cell) => title.test(cell)));
    if (Math.min(name, instances, bytes) >= 0) return { delimiter, name, instances, bytes };
  }
  return undefined;
}

/** `columns` are those of the table that the line is in. OpenJ9 puts no colon after a rank. */
export function readLine(raw: string, columns: Columns | undefined, isOpenJ9: boolean): Line {
  if (raw.length > LONGEST_LINE) return /^\s*\d+:/.test(raw.slice(0, 64)) ? DAMAGED : OTHER;
  const text = messageOf(raw.replaceAll("\x1a", "").trim());
  const titles = TITLES.exec(text)?.[0];
  if (titles) return { kind: "titles", text: titles };
  return columns ? readCells(cellsOf(text, columns.delimiter), columns) : readWords(text, isOpenJ9);
}

/** A container's log may wrap each line in JSON, or colour it. */
function messageOf(line: string): string {
  const quoted = /^\{.*?"(?:log|message|msg)"\s*:\s*"((?:[^"\\]|\\.)*)"/.exec(line)?.[1];
  const text = quoted?.replace(/\\[nrt]/g, " ").replaceAll("\\/", "/") ?? line;
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "").trim();
}

/** From the right, since a log may put anything first. */
function readWords(text: string, isOpenJ9: boolean): Line {
  const words = text.replace(/(?<=\S)\((?=[^\s(]*$)/, " (").split(/(?:[ \t]|(?<!\d)\s|\s(?!\d))+/);
  const total = words.findLastIndex((word) => /(?:^|\W)Total:?$/.test(word));
  const totals = words
    .slice(total + 1)
    .filter((word) => word !== ":")
    .map(countOf);
  if (total >= 0 && totals.length === 2 && !totals.some(Number.isNaN)) return { kind: "total", bytes: totals[1]! };

  const looksLikeRow = words.some(
    (word, at) =>
      (at === 0 ? /^\d+:$/.test(word) : RANK.test(word) && /^\d/.test(words[at + 1] ?? "")) ||
      (countOf(word) >= 0 && countOf(words[at + 1]) >= 0 && /^\[|[a-z]\.[a-z]/i.test(words[at + 2] ?? "")),
  );
  const module = words.at(-1)?.startsWith("(") ? words.pop() : undefined;
  const name = words.pop() ?? "";
  // jhsdb marks the VM's own structures.
  if (words.at(-1) === "*") words.pop();
  const [bytes, instances] = [countOf(words.pop()), countOf(words.pop())];
  const place = words.pop() ?? "";
  const rank = RANK.exec(place)?.[1] ?? (isOpenJ9 || words.length === 0 ? /^\d{1,9}$/.exec(place)?.[0] : undefined);
  // Other lines of a log may end in numbers and a word too, but not in a size that objects could have.
  const isCredible = words.length === 0 || (bytes % 4 === 0 && bytes >= 8 * instances);
  const row = rank && isCredible && !/^\d/.test(name) ? rowOf(name, instances, bytes, Number(rank), module) : DAMAGED;
  return row === DAMAGED && !looksLikeRow ? OTHER : row;
}

function readCells(cells: readonly string[], columns: Columns): Line {
  const name = cells[columns.name] ?? "";
  // VisualVM writes `560,000 B (12.5%)`.
  const figure = (column: number): number => countOf(cells[column]?.replace(/\s?B?\s*(?:\(.*\))?$/, ""));
  const [instances, bytes] = [figure(columns.instances), figure(columns.bytes)];
  if (/^Total\b(?!\.)/.test(name) && bytes >= 0) return { kind: "total", bytes };
  if (!cells.some((cell) => /\d/.test(cell))) return OTHER;
  return /^\S+$/.test(name) ? rowOf(name, instances, bytes) : DAMAGED;
}

function cellsOf(line: string, delimiter: string): string[] {
  const cells = [""];
  let isQuoted = false;
  for (const character of line) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === delimiter && !isQuoted) cells.push("");
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}
