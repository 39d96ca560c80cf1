import { LIMITS } from "../../limits";
import { isDigit, isName, isWordStart } from "./keywords";
import { APOSTROPHE, QUOTE, SLASH, SPACE, endOfLiteral, type Comments } from "./lexemes";

const [OPEN_PAREN, CLOSE_PAREN, OPEN_BRACE, CLOSE_BRACE] = [40, 41, 123, 125];
const BEFORE_CONDITION = new Set("if for while switch catch synchronized try".split(" "));
const BEFORE_BLOCK = new Set("else try do finally -> ] = , { } ; : (".split(" "));
/** Bounds the look back from a brace, which hostile text could otherwise make quadratic. */
const LONGEST_HEADER = 400;

/** Passes over method bodies that declare no class without making tokens of them. When in doubt, it does not. */
export class PlainBodies {
  /** Up to here, the text is inside a body that was found not to be plain. */
  private readUntil = 0;

  constructor(
    private readonly text: string,
    private readonly comments: Comments,
  ) {}

  /** Takes the tokens through a `{` and the offset behind it. Returns the offset of its `}`, or the same offset. */
  skipContent(tokens: readonly string[], start: number): number {
    if (start <= this.readUntil || !endsWithMethodHeader(tokens)) return start;
    const { text } = this;
    /** For each open parenthesis, the end of what stands before it. */
    const parentheses: number[] = [];
    let beforeClosed = 0;
    let previousEnd = start;
    let depth = 0;
    let at = start;
    while (at < text.length && depth + parentheses.length < LIMITS.nestingDepth / 2) {
      const code = text.charCodeAt(at);
      const behindComment = code === SLASH ? this.comments.skip(at) : at;
      if (code <= SPACE || behindComment > at) {
        at = Math.max(at + 1, behindComment);
        continue;
      }
      if (code === OPEN_PAREN) parentheses.push(previousEnd);
      else if (code === CLOSE_PAREN) beforeClosed = parentheses.pop() ?? 0;
      else if (code === CLOSE_BRACE && depth-- === 0) return at;
      else if (code === OPEN_BRACE) {
        const previous = tokenEndingAt(text, previousEnd);
        if (!(previous === ")" ? BEFORE_CONDITION.has(tokenEndingAt(text, beforeClosed)) : BEFORE_BLOCK.has(previous)))
          break;
        depth++;
      }
      previousEnd = at = code === QUOTE || code === APOSTROPHE ? endOfLiteral(text, at) : at + 1;
    }
    this.readUntil = at;
    return start;
  }
}

function tokenEndingAt(text: string, end: number): string {
  let start = end;
  while (isWordStart(text.charCodeAt(start - 1)) || isDigit(text.charCodeAt(start - 1))) start--;
  if (start < end) return text.slice(start, end);
  return text.endsWith("->", end) ? "->" : text.charAt(end - 1);
}

/** Tells `Type name(...) {` and `throws X {` from a record, an anonymous class and an enum constant. */
function endsWithMethodHeader(tokens: readonly string[]): boolean {
  const floor = Math.max(0, tokens.length - LONGEST_HEADER);
  let at = tokens.length - 2;
  if (tokens[at] !== ")") {
    while (at > floor && (tokens[at] === "," || tokens[at] === "." || isName(tokens[at] ?? ""))) at--;
    return tokens[at] === "throws";
  }
  for (let open = 0; at > floor; at--) {
    if (tokens[at] === ")") open++;
    else if (tokens[at] === "(" && --open === 0) break;
  }
  const [earlier, before = "", name = ""] = [tokens[at - 3], tokens[at - 2], tokens[at - 1]];
  if (at <= floor || !isName(name) || before === "record" || before === "new") return false;
  return /^[>\];}]$/.test(before) || (isWordStart(before.charCodeAt(0)) && earlier !== "@" && earlier !== ".");
}
