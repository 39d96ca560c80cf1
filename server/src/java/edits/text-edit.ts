import type { Span } from "../declarations";

/** The part of the earlier text that was replaced, and how much longer the text has become. */
export interface TextEdit extends Span {
  readonly growth: number;
}

/** Whole blocks are compared natively, which is many times faster than a loop over characters. */
const BLOCK_SIZES = [16_384, 512, 16, 1];

/** Several steps of one key ask about the same two texts. */
let last: { readonly before: string; readonly after: string; readonly edit: TextEdit } | undefined;

/** The one edit that turns a text into another. */
export function editBetween(before: string, after: string): TextEdit {
  if (last?.before !== before || last.after !== after) last = { before, after, edit: compare(before, after) };
  return last.edit;
}

function compare(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  const start = lengthInCommon(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = lengthInCommon(shorter - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return { start, end: before.length - tail, growth: after.length - before.length };
}

function lengthInCommon(most: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const size of BLOCK_SIZES) while (length + size <= most && isSame(length, length + size)) length += size;
  return length;
}
