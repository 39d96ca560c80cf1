import { matchBrackets } from "../tokens/brackets";
import { Cursor } from "../tokens/cursor";
import type { Span } from "../declarations";
import { tokenize } from "../tokens/lexer";
import { readList, readVariableInitializer } from "./expressions";
import { readBlock } from "./statements";
import type { Expression, Statement } from "./syntax";

// java-parser cannot serve here: it stops at the first error, and rejects valid bodies such as guarded patterns.

export function cursorOver(text: string, span: Span, mostTokens?: number): Cursor {
  const tokens = tokenize(text, span, { most: mostTokens });
  return new Cursor(text, tokens, matchBrackets(tokens).partners);
}

export function readBody(text: string, body: Span): Statement {
  return readBlock(cursorOver(text, body));
}

export function readInitializer(text: string, initializer: Span): Expression {
  return readVariableInitializer(cursorOver(text, initializer));
}

export function readArguments(text: string, parentheses: Span): Expression[] {
  return readList(cursorOver(text, parentheses));
}
