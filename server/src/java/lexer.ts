import type { Span } from "./declarations";
import { isDigit, isWordStart } from "./keywords";
import { translateEscapes } from "./unicode-escapes";

/** Parallel arrays, because a large file has tens of thousands of tokens and is read on every keystroke. */
export interface Tokens {
  readonly texts: string[];
  readonly starts: number[];
  readonly ends: number[];
}

const [LF, CR, SPACE, QUOTE, APOSTROPHE, STAR, DOT, SLASH, BACKSLASH] = [10, 13, 32, 34, 39, 42, 46, 47, 92];
const NUMBER = /0[xX][\da-fA-F_.]*(?:[pP][+-]?[\d_]*)?\w*|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?\w*/y;
// `>` always stands alone, since `>>` may close two lists of type arguments.
const OPERATOR = /\.\.\.|->|::|\+\+|--|&&|\|\||<<=?|[-+*/%&|^!=<]=/y;
const LONE_SYMBOLS = new Set([..."(){}[];,>@?"].map((symbol) => symbol.charCodeAt(0)));
const UNICODE_SPACE = /\s/;
const IGNORED_IN_NAMES = /\p{Cf}/gu;
const COMMENT_BEING_TYPED = /.*(?:[\r\n]+[ \t]*\*.*)*/y;
const COMMENT_OPENING_A_LINE = /[\r\n][ \t]*\/\*/;

/**
 * Never fails. A literal or comment that is not closed ends with its line, so the lines below it survive.
 * With `distrustComments`, so does a comment that runs into the start of another one.
 */
export function tokenize(source: string, span: Span, distrustComments = false): Tokens {
  const written = source.slice(span.start, span.end);
  const translated = translateEscapes(written);
  const text = translated?.text ?? written;
  const tokens: Tokens = { texts: [], starts: [], ends: [] };
  const lastCommentEnd = text.lastIndexOf("*/");

  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || (code > 127 && UNICODE_SPACE.test(text.charAt(at)))) {
      at++;
      continue;
    }
    if (code === SLASH) {
      const next = text.charCodeAt(at + 1);
      if (next === SLASH || next === STAR) {
        at = next === SLASH ? endOfLine(text, at) : endOfComment(text, at, lastCommentEnd, distrustComments);
        continue;
      }
    }
    let end = at + 1;
    let isPlain = true;
    if (isWordStart(code)) {
      for (end = at; end < text.length; end++) {
        const part = text.charCodeAt(end);
        if (!isWordStart(part) && !isDigit(part)) break;
        if (part <= 127) continue;
        if (UNICODE_SPACE.test(text.charAt(end))) break;
        isPlain = false;
      }
    } else if (!LONE_SYMBOLS.has(code)) {
      end = endOfLiteralOrOperator(text, at, code);
    }
    const token = isPlain ? text.slice(at, end) : text.slice(at, end).replace(IGNORED_IN_NAMES, "");
    if (token !== "") {
      tokens.texts.push(token);
      tokens.starts.push(span.start + (translated ? translated.writtenOffset(at) : at));
      tokens.ends.push(span.start + (translated ? translated.writtenOffset(end) : end));
    }
    at = end;
  }
  return tokens;
}

function endOfLiteralOrOperator(text: string, at: number, code: number): number {
  if (code === QUOTE && text.startsWith('"""', at)) return endOfTextBlock(text, at);
  if (code === QUOTE || code === APOSTROPHE) return endOfQuoted(text, at, code);
  const isNumber = isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)));
  return endOfMatch(isNumber ? NUMBER : OPERATOR, text, at);
}

function endOfMatch(pattern: RegExp, text: string, at: number): number {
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

function endOfComment(text: string, start: number, lastCommentEnd: number, distrust: boolean): number {
  const close = start + 2 > lastCommentEnd ? -1 : text.indexOf("*/", start + 2);
  const isClosed = close >= 0 && !(distrust && COMMENT_OPENING_A_LINE.test(text.slice(start, close)));
  return isClosed ? close + 2 : endOfMatch(COMMENT_BEING_TYPED, text, start);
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
