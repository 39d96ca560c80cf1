import { kindOfType } from "../vm/placement";
import type { ArrayLayout, Profile } from "../vm/types";
import { jsonDocument } from "./json";
import { profileHeading, textLines } from "./profile-heading";
import { flatRows, GAP_NAMES, sizeLines } from "./rows";
import { textTable, type Table } from "./tables";
import { counted } from "../words";

export interface LaidOutArray {
  /** Of the elements, as the user wrote it. */
  readonly type: string;
  readonly array: ArrayLayout;
  readonly profile: Profile;
  /** Why it is an estimate. Only an array that may be flat has any. */
  readonly reasons: readonly string[];
}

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
export function arrayTable(type: string, { header, gaps, base, length, elementSize, flat }: ArrayLayout): Table {
  const elements = `${counted(length, flat ? "flat element" : "element")} of ${counted(elementSize, "byte")}${flat && length > 1 ? ", each like the first" : ""}`;
  const rows: [number, number, string, string][] = [];
  for (const { name, offset, size } of header) {
    rows.push([offset, size, "", name === "length" ? "(array length)" : `(object header: ${name})`]);
  }
  rows.push([base, length * elementSize, type, elements]);
  if (flat && length > 0) rows.push(...flatRows(flat, { offset: base, size: elementSize }));
  for (const { kind, offset, size } of gaps) rows.push([offset, size, "", GAP_NAMES[kind]]);
  return { titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows: rows.sort(([a], [b]) => a - b) };
}

/** Why an array of a value class holds references, and why it is an estimate. */
export function arrayNotes({ whyNotFlat }: ArrayLayout, reasons: readonly string[]): string[] {
  return [...(whyNotFlat ? [`Not flat: ${whyNotFlat}`] : []), ...reasons.map((reason) => `Estimate: ${reason}`)];
}

export function arrayReport(
  format: "text" | "json",
  profile: Profile,
  type: string,
  array: ArrayLayout,
  reasons: readonly string[] = [],
): string {
  if (format === "json") {
    const certainty = reasons.length > 0 ? "estimate" : "exact";
    return jsonDocument(profile, { type, ...array, flat: array.flat && true, certainty, reasons });
  }
  const title = textLines([arrayTitle(type, array.length)]);
  const closing = [...sizeLines(array, reasons.length > 0), ...arrayNotes(array, reasons)];
  return `${profileHeading(profile)}\n${title}${textTable(arrayTable(type, array))}${textLines(closing)}`;
}
