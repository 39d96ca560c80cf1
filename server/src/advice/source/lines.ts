import type { Edit } from "../finding";

const LINE_BREAK = /\r\n?|\n/;
const REST_OF_LINE_IS_BLANK = /[ \t\f]*(?:[\r\n]|$)/y;

export function startOfLine(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(startOfLine(text, offset), offset).trim() === "";
}

export function endsLine(text: string, offset: number): boolean {
  REST_OF_LINE_IS_BLANK.lastIndex = offset;
  return REST_OF_LINE_IS_BLANK.test(text);
}

export function lineBreaksIn(text: string, start: number, end: number): number {
  return text.slice(start, end).split(LINE_BREAK).length - 1;
}

/** The file's own line break, and the indentation of the line at `offset`. */
export function newLineAt(text: string, offset: number): string {
  const indentation = /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? "";
  return (LINE_BREAK.exec(text)?.[0] ?? "\n") + indentation;
}

/** On a line of its own, unless the declaration at `offset` shares its line with earlier code. */
export function insertAbove(text: string, offset: number, alone: string, inline = alone): Edit {
  return {
    start: offset,
    end: offset,
    text: startsLine(text, offset) ? alone + newLineAt(text, offset) : `${inline} `,
  };
}
