export const [SPACE, QUOTE, APOSTROPHE, STAR, DOT, SLASH] = [32, 34, 39, 42, 46, 47];
const [LF, CR, BACKSLASH] = [10, 13, 92];
const COMMENT_BEING_TYPED = /.*(?:[\r\n]+[ \t]*\*.*)*/y;
const COMMENT_OPENING_A_LINE = /[\r\n][ \t]*\/\*/;

/** Finds where comments end. One that is not closed ends with its line, so the lines below it survive. */
export class Comments {
  private readonly lastEnd: number;

  /** With `distrust`, so does one that runs into the start of another. */
  constructor(
    private readonly text: string,
    private readonly distrust: boolean,
  ) {
    this.lastEnd = text.lastIndexOf("*/");
  }

  /** Takes the offset of a `/`, and returns the same if no comment starts there. */
  skip(start: number): number {
    const { text } = this;
    const next = text.charCodeAt(start + 1);
    if (next !== STAR) return next === SLASH ? endOfLine(text, start) : start;
    const close = start + 2 > this.lastEnd ? -1 : text.indexOf("*/", start + 2);
    const isClosed = close >= 0 && !(this.distrust && COMMENT_OPENING_A_LINE.test(text.slice(start, close)));
    return isClosed ? close + 2 : endOfMatch(COMMENT_BEING_TYPED, text, start);
  }
}

/** The end of a character, string or text block. One that is not closed ends with its line. */
export function endOfLiteral(text: string, start: number): number {
  return text.startsWith('"""', start) ? endOfTextBlock(text, start) : endOfQuoted(text, start, text.charCodeAt(start));
}

export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at + 1;
}

function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
}

function endOfLine(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isLineBreak(text.charCodeAt(at))) at++;
  return at;
}

function endOfQuoted(text: string, start: number, quote: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (isLineBreak(code)) return at;
    if (code === BACKSLASH && !isLineBreak(text.charCodeAt(at + 1))) at++;
  }
  return text.length;
}

function endOfTextBlock(text: string, start: number): number {
  for (let at = start + 3; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE && text.startsWith('"""', at)) return at + 3;
  }
  return endOfLine(text, start);
}
