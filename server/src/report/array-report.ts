import { kindOfType } from "../vm/placement";
import type { ArrayLayout, Profile } from "../vm/types";
import { jsonDocument } from "./json";
import { profileHeading, textLines } from "./profile-heading";
import { GAP_NAMES, sizeLines } from "./rows";
import { textTable, type Table } from "./tables";
import { counted } from "../words";

const CLASS_OR_ARRAY = /^[\p{ID_Start}_$][\p{ID_Continue}$.]*(?:<.*>)?(?:\[\])*$/u;

/** A lone lower-case word is far more often a misspelt primitive than a class, and would get a reference's size. */
export function isElementType(type: string): boolean {
  const misspelt = /^[a-z][a-z\d]*$/.test(type) && kindOfType(type) === "reference" && type !== "reference";
  return !misspelt && CLASS_OR_ARRAY.test(type);
}

/** `long[5]`, or `int[5][]` for five elements of type `int[]`. */
export function arrayTitle(type: string, length: number): string {
  return type.replace(/(?:\[\])*$/, (dimensions) => `[${length}]${dimensions}`);
}

/** `type` is the element type as the user wrote it. */
export function arrayTable(type: string, { header, gaps, base, length, elementSize }: ArrayLayout): Table {
  const elements = `${counted(length, "element")} of ${counted(elementSize, "byte")}`;
  const rows: [number, number, string, string][] = [];
  for (const { name, offset, size } of header) {
    rows.push([offset, size, "", name === "length" ? "(array length)" : `(object header: ${name})`]);
  }
  rows.push([base, length * elementSize, type, elements]);
  for (const { kind, offset, size } of gaps) rows.push([offset, size, "", GAP_NAMES[kind]]);
  return { titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows: rows.sort(([a], [b]) => a - b) };
}

export function arrayReport(format: "text" | "json", profile: Profile, type: string, array: ArrayLayout): string {
  if (format === "json") return jsonDocument(profile, { type, ...array });
  const title = textLines([arrayTitle(type, array.length)]);
  return `${profileHeading(profile)}\n${title}${textTable(arrayTable(type, array))}${textLines(sizeLines(array))}`;
}
