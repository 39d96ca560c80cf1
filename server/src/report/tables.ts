import { printable } from "../words";

export type Cell = string | number | undefined;

export interface Table {
  readonly titles: readonly string[];
  /** A letter a column: `r` to align it right, `l` or none to align it left. */
  readonly alignments: string;
  readonly rows: readonly (readonly Cell[])[];
}

/** Lines of aligned columns, each ending in a newline. */
export function textTable({ titles, alignments, rows }: Table): string {
  const lines = [titles, ...rows].map((row) => row.map((cell) => printable(String(cell ?? ""))));
  const widths = titles.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0));
  const pad = (cell: string, column: number): string =>
    alignments[column] === "r" ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return lines.map((line) => `${line.map(pad).join("  ").trimEnd()}\n`).join("");
}

export function markdownTable({ titles, alignments, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const rule = titles.map((_, column) => (alignments[column] === "r" ? "--:" : "---"));
  const escaped = (row: readonly Cell[]): string => line(row.map((cell) => markdownText(String(cell ?? ""))));
  return escaped(titles) + line(rule) + rows.map(escaped).join("");
}

export function markdownLines(lines: readonly string[]): string {
  return `${lines.map(markdownText).join("  \n")}\n`;
}

/** Keeps a name from turning into markup, a link or, by its dollar signs, a formula. */
export function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|$&~@]/g, "\\$&");
}

/** One record of RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe first. */
export function csvLine(cells: readonly Cell[]): string {
  const field = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    const text = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${cells.map(field).join(",")}\r\n`;
}
