import type { Span } from "../declarations";
import { isDigit, isWordStart } from "./keywords";
import { APOSTROPHE, Comments, DOT, QUOTE, SLASH, SPACE, endOfLiteral, endOfMatch } from "./lexemes";
import { PlainBodies } from "./plain-bodies";
import { translateEscapes } from "./unicode-escapes";

/** Parallel arrays, because a large file has tens of thousands of tokens and is read on every keystroke. */
export interface Tokens {
  readonly texts: string[];
  readonly starts: number[];
  readonly ends: number[];
}

const NUMBER = /0[xX][\da-fA-F_.]*(?:[pP][+-]?[\d_]*)?\w*|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?\w*/y;
// `>` always stands alone, since `>>` may close two lists of type arguments.
const OPERATOR = /\.\.\.|->|::|\+\+|--|&&|\|\||<<=?|[-+*/%&|^!=<]=/y;
const LONE_SYMBOLS = new Set([..."(){}[];,>@?"].map((symbol) => symbol.charCodeAt(0)));
const UNICODE_SPACE = /\s/;
const IGNORED_IN_NAMES = /\p{Cf}/gu;

export interface LexerOptions {
  /** Leaves out what is inside the method bodies that declare no class, which is most of a file. */
  readonly outline?: boolean;
  /** Ends a comment with its line if it runs into the start of another. */
  readonly distrustComments?: boolean;
  /** Stops after this many tokens. */
  readonly most?: number;
}

/** Never fails: a literal or comment that is not closed ends with its line. */
export function tokenize(
  source: string,
  span: Span,
  { outline = false, distrustComments = false, most = Infinity }: LexerOptions = {},
): Tokens {
  const written = source.slice(span.start, span.end);
  const translated = translateEscapes(written);
  const text = translated?.text ?? written;
  const tokens: Tokens = { texts: [], starts: [], ends: [] };
  const comments = new Comments(text, distrustComments);
  const bodies = outline ? new PlainBodies(text, comments) : undefined;

  for (let at = 0; at < text.length && tokens.texts.length < most;) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || (code > 127 && UNICODE_SPACE.test(text.charAt(at)))) {
      at++;
      continue;
    }
    const behindComment = code === SLASH ? comments.skip(at) : at;
    if (behindComment > at) {
      at = behindComment;
      continue;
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
    at = bodies && token === "{" ? bodies.skipContent(tokens.texts, end) : end;
  }
  return tokens;
}

function endOfLiteralOrOperator(text: string, at: number, code: number): number {
  if (code === QUOTE || code === APOSTROPHE) return endOfLiteral(text, at);
  const isNumber = isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)));
  return endOfMatch(isNumber ? NUMBER : OPERATOR, text, at);
}
