import { qualify } from "./paths";

/** What a file offers to others. Finding it costs far less than reading the declarations. */
export interface Outline {
  readonly packageName: string;
  /** The binary names of its top-level types. */
  readonly names: readonly string[];
}

const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
const LITERAL = String.raw`"""[^]*?(?:(?<!\\)(?:\\\\)*"""|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,9999}"?|'\\?.'`;
const COMMENT_OR_LITERAL = new RegExp(`${COMMENT}|(${LITERAL})`, "g");
const BRACE_OR_NOISE = new RegExp(`[{}]|${COMMENT}|${LITERAL}`, "g");
const PACKAGE = /\bpackage\s([^;]{1,1000});/;
const TYPE = /(?<![\w$.])(?:class|interface|enum|record)\s+([^\s<({;]+)/g;
const ESCAPE = /\\u+([0-9a-f]{4})/gi;
/** Room for the imports and the headers of ten thousand classes. */
const MOST_TOP_LEVEL_CODE = 1_000_000;

/** The code outside all braces, without comments and literals. */
function topLevelCode(text: string): string {
  let code = "";
  let depth = 0;
  let from = 0;
  BRACE_OR_NOISE.lastIndex = 0;
  for (let match = BRACE_OR_NOISE.exec(text); match; match = BRACE_OR_NOISE.exec(text)) {
    if (depth === 0) code += `${text.slice(from, Math.min(match.index, from + MOST_TOP_LEVEL_CODE))} `;
    if (code.length > MOST_TOP_LEVEL_CODE) return code;
    from = BRACE_OR_NOISE.lastIndex;
    if (match[0] === "{") depth++;
    else if (match[0] === "}" && depth > 0) depth--;
  }
  return depth === 0 ? code + text.slice(from, from + MOST_TOP_LEVEL_CODE) : code;
}

/** A slice keeps its whole file alive, and outlines are kept for thousands of files. */
function detached(slice: string): string {
  return Buffer.from(slice, "utf8").toString("utf8");
}

export function outlineOf(text: string): Outline {
  const code = topLevelCode(text).replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const packageName = detached(PACKAGE.exec(code)?.[1]?.replace(/\s/g, "") ?? "");
  return {
    packageName,
    names: [...code.matchAll(TYPE)].map((match) => qualify(packageName, detached(match[1] ?? ""))),
  };
}

export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (_, literal?: string) => literal ?? " ");
}
