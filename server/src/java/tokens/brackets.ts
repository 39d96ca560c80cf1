import type { Tokens } from "./lexer";

export interface Brackets {
  /** For each bracket the index of its partner; -1 for one that has none, and for any other token. */
  readonly partners: Int32Array;
  /** Opening braces less closing ones. */
  readonly missingBraces: number;
  readonly depth: number;
  readonly openingBraces: number;
}

/** Braces outrank the other brackets: an open `(` costs only the block that it is in. */
export function matchBrackets({ texts }: Tokens): Brackets {
  const partners = new Int32Array(texts.length).fill(-1);
  const open: number[] = [];
  let openingBraces = 0;
  let closingBraces = 0;
  let depth = 0;
  const closeIfTop = (opener: string, index: number): void => {
    const top = open.at(-1);
    if (top === undefined || texts[top] !== opener) return;
    open.pop();
    partners[top] = index;
    partners[index] = top;
  };
  texts.forEach((text, index) => {
    if (text.length !== 1) return;
    if (text === "{" || text === "(" || text === "[") {
      depth = Math.max(depth, open.push(index));
      if (text === "{") openingBraces++;
    } else if (text === "}") {
      closingBraces++;
      while (open.length > 0 && texts[open.at(-1) ?? 0] !== "{") open.pop();
      closeIfTop("{", index);
    } else if (text === ")" || text === "]") {
      closeIfTop(text === ")" ? "(" : "[", index);
    }
  });
  return { partners, missingBraces: openingBraces - closingBraces, depth, openingBraces };
}
