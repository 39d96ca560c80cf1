import { flatPartsOf } from "../vm/measures";
import { kindOfType } from "../vm/placement";
import type { ArrayLayout, Profile } from "../vm/types";
import { jsonDocument } from "./json";
import { profileHeading, textLines } from "./profile-heading";
import { GAP_NAMES, sizeLines } from "./rows";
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
  const elements = `${counted(length, flat ? "flat element" : "element")} of ${counted(elementSize, "byte")}`;
  const rows: [number, number, string, string][] = [];
  for (const { name, offset, size } of header) {
    rows.push([offset, size, "", name === "length" ? "(array length)" : `(object header: ${name})`]);
  }
  rows.push([base, length * elementSize, type, elements]);
  for (const { kind, offset, size } of gaps) rows.push([offset, size, "", GAP_NAMES[kind]]);
  return { titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows: rows.sort(([a], [b]) => a - b) };
}

/** What each flat element holds, as `r at 0, g at 1, null marker at 2`, or why the elements are references. */
export function flatElementsNote({ flat, whyNotFlat, elementSize }: ArrayLayout): string | undefined {
  if (!flat) return whyNotFlat && `Not flat: ${whyNotFlat}`;
  const parts = flatPartsOf(flat, { offset: 0, size: elementSize }).flatMap((part) => {
    if (part.kind === "padding") return [];
    const name = part.kind === "field" ? part.path : `null marker${part.path && ` of ${part.path}`}`;
    return `${name} at ${part.offset}`;
  });
  return `Each element holds its value: ${parts.join(", ")}.`;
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
  const closing = [
    ...sizeLines(array, reasons.length > 0),
    ...[flatElementsNote(array) ?? []].flat(),
    ...reasons.map((reason) => `Estimate: ${reason}`),
  ];
  return `${profileHeading(profile)}\n${title}${textTable(arrayTable(type, array))}${textLines(closing)}`;
}
