import type { Brackets } from "./brackets";
import type { Tokens } from "./lexer";
import { LineIndex } from "../../line-index";

export interface Repair {
  readonly tokens: Tokens;
  /** Where a brace was assumed or ignored, other than at the end of the file. */
  readonly guesses: readonly number[];
}

interface OpenBrace {
  readonly indent: number;
  /** Its partner by counting is not where the indentation expects one. */
  readonly isSuspect: boolean;
}

const TAB_WIDTH = 4;

/** Balances the braces of half-typed code by its indentation, so that one open method does not swallow the fields below. */
export function repairBraces(text: string, tokens: Tokens, { partners, missingBraces }: Brackets): Repair {
  const { indents, opensLine } = indentation(text, tokens);
  const repaired: Tokens = { texts: [], starts: [], ends: [] };
  const guesses: number[] = [];
  const open: OpenBrace[] = [];
  let missing = missingBraces;
  let statementIndent: number | undefined;
  const emit = (token: string, start: number, end: number): void => {
    repaired.texts.push(token);
    repaired.starts.push(start);
    repaired.ends.push(end);
  };

  tokens.texts.forEach((token, index) => {
    const indent = indents[index] ?? 0;
    const start = tokens.starts[index] ?? 0;
    const leaves = (brace: OpenBrace | undefined): boolean =>
      brace !== undefined && brace.isSuspect && (token === "}" ? indent < brace.indent : indent <= brace.indent);
    // The outermost brace is a class's, whose members may well be written without indentation.
    const mayClose = (): boolean => open.length > 1 || /^(class|enum|interface|record)$/.test(token);
    while (opensLine[index] && missing > 0 && token !== "case" && leaves(open.at(-1)) && mayClose()) {
      const end = tokens.ends[index - 1] ?? 0;
      emit("}", end, end);
      guesses.push(end);
      open.pop();
      missing--;
    }
    const top = open.at(-1);
    if (token === "}" && missing < 0 && (!top || (opensLine[index] && indent > top.indent))) {
      guesses.push(start);
      missing++;
      return;
    }
    emit(token, start, tokens.ends[index] ?? 0);
    statementIndent ??= indent;
    if (token === "{") {
      const partner = partners[index] ?? -1;
      const expected = Math.min(statementIndent, indent);
      open.push({ indent: expected, isSuspect: partner < 0 || (indents[partner] ?? 0) < expected });
    } else if (token === "}") {
      open.pop();
    }
    if (token === "{" || token === "}" || token === ";") statementIndent = undefined;
  });
  open.forEach(() => emit("}", text.length, text.length));
  return { tokens: repaired, guesses };
}

function indentation(text: string, tokens: Tokens): { indents: number[]; opensLine: boolean[] } {
  const lines = new LineIndex(text);
  const indents: number[] = [];
  const opensLine: boolean[] = [];
  let lastLine = -1;
  let indent = 0;
  for (const start of tokens.starts) {
    const { line } = lines.positionAt(start);
    if (line !== lastLine) {
      const blanks = /^[ \t]*/.exec(text.slice(lines.startOfLine(line), start))?.[0] ?? "";
      indent = blanks.replaceAll("\t", " ".repeat(TAB_WIDTH)).length;
    }
    indents.push(indent);
    opensLine.push(line !== lastLine);
    lastLine = line;
  }
  return { indents, opensLine };
}
