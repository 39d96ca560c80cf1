import type { Position, Range } from "vscode-languageserver";
import type { SourceUnit, Span } from "../java/declarations";
import { linesOf } from "../line-index";

export function rangeOf(unit: SourceUnit, span: Span): Range {
  const lines = linesOf(unit);
  return { start: lines.positionAt(span.start), end: lines.positionAt(span.end) };
}

/** A column past the end of its line stays on that line, and a line past the last means the end of the text. */
export function offsetOf(unit: SourceUnit, { line, character }: Position): number {
  const lines = linesOf(unit);
  return Math.min(lines.startOfLine(line) + character, lines.startOfLine(line + 1) - 1, unit.text.length);
}

export function spanOf(unit: SourceUnit, range: Range): Span {
  return { start: offsetOf(unit, range.start), end: offsetOf(unit, range.end) };
}
