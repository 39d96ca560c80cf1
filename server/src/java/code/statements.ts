import type { Cursor } from "../tokens/cursor";
import { readTypeDeclaration } from "../members/members";
import { readModifiers } from "../members/modifiers";
import { readDimensions, readType, withDimensions } from "../members/type-names";
import { readConditional, readExpression, readParenthesised, readVariableInitializer } from "./expressions";
import { readPattern, unlessInferred } from "./patterns";
import type { Case, Expression, Statement, Switch, Variable } from "./syntax";

const AFTER_YIELD_AS_NAME = /^([-+*/%&|^]?=|<<=|[.[;:>]|::)$/;

const block = (statements: readonly Statement[]): Statement => ({ kind: "block", statements });
const evaluate = (expression: Expression): Statement => ({ kind: "expression", expression });

const BY_KEYWORD = new Map<string, (cursor: Cursor) => Statement>([
  ["if", readIf],
  ["for", readFor],
  ["try", readTry],
  ["while", readWhile],
  ["do", readDoWhile],
  ["synchronized", (cursor) => block([evaluate(readParenthesised(cursor)), readStatement(cursor)])],
  ["assert", readAssert],
  ["return", (cursor) => ({ kind: "jump", keyword: "return", value: readExpression(cursor) })],
  ["throw", (cursor) => ({ kind: "jump", keyword: "throw", value: readExpression(cursor) })],
  ["break", (cursor) => ({ kind: "jump", keyword: "break", label: cursor.atName() ? cursor.next() : undefined })],
  ["continue", (cursor) => ({ kind: "jump", keyword: "continue", label: cursor.atName() ? cursor.next() : undefined })],
]);

export function readBlock(cursor: Cursor): Statement {
  return readBracketed(cursor, () => block(readStatements(cursor, () => false)));
}

/** Whatever `read` makes of the content, the cursor ends behind the closing bracket. */
function readBracketed<Result>(cursor: Cursor, read: () => Result): Result {
  const close = cursor.at("(") || cursor.at("{") ? cursor.partner(cursor.index++) : -1;
  const result = read();
  if (close >= 0) cursor.index = close + 1;
  return result;
}

function readStatements(cursor: Cursor, atEnd: () => boolean): Statement[] {
  const statements: Statement[] = [];
  while (!cursor.atClose() && !atEnd()) {
    const start = cursor.index;
    statements.push(readStatement(cursor));
    if (cursor.index === start) cursor.next();
  }
  return statements;
}

function readStatement(cursor: Cursor): Statement {
  if (cursor.at("{")) return readBlock(cursor);
  if (cursor.at("switch")) return readSwitch(cursor);
  if (cursor.atName() && cursor.peek(1) === ":") {
    const label = cursor.next();
    cursor.next();
    return { kind: "labelled", label, body: readStatement(cursor) };
  }
  const statement = readKeywordStatement(cursor) ?? readDeclaration(cursor) ?? evaluate(readExpression(cursor));
  cursor.accept(";");
  return statement;
}

function readKeywordStatement(cursor: Cursor): Statement | undefined {
  const isYield = cursor.at("yield") && !AFTER_YIELD_AS_NAME.test(cursor.peek(1));
  // Before Java 14, `yield()` could call a method.
  if (isYield && !(cursor.peek(1) === "(" && cursor.peek(2) === ")" && cursor.peek(3) === ";")) {
    return { kind: "jump", keyword: cursor.next(), value: readExpression(cursor) };
  }
  const read = BY_KEYWORD.get(cursor.peek());
  if (read) cursor.next();
  return read?.(cursor);
}

function readDeclaration(cursor: Cursor): Statement | undefined {
  return cursor.attempt((): Statement | undefined => {
    const first = cursor.index;
    const modified = readModifiers(cursor);
    const declaration = readTypeDeclaration(cursor, first, modified, "local");
    if (declaration) return { kind: "class", declaration };
    const type = readType(cursor);
    while (type && cursor.at("|") && cursor.tokenAt(first - 2) === "catch") if (cursor.next()) readType(cursor);
    if (!type || !cursor.atName()) return undefined;
    const isFinal = modified.modifiers.includes("final") || /^(lombok\.)?val$/.test(type.name);
    const variables: Variable[] = [];
    do {
      const name = cursor.next();
      const declared = unlessInferred(withDimensions(type, readDimensions(cursor)));
      const initializer = cursor.accept("=") ? readVariableInitializer(cursor) : undefined;
      variables.push({ name, type: declared, isFinal, initializer });
    } while (cursor.accept(",") && cursor.atName());
    return { kind: "variables", variables };
  });
}

function readExpressions(cursor: Cursor): Expression[] {
  const expressions = [readExpression(cursor)];
  while (cursor.accept(",")) expressions.push(readExpression(cursor));
  return expressions;
}

function readIf(cursor: Cursor): Statement {
  const test = readParenthesised(cursor);
  const then = readStatement(cursor);
  return { kind: "if", test, then, otherwise: cursor.accept("else") ? readStatement(cursor) : undefined };
}

/** The message is evaluated only where the test fails. */
function readAssert(cursor: Cursor): Statement {
  const test = readExpression(cursor);
  const otherwise = cursor.accept(":") ? evaluate(readExpression(cursor)) : undefined;
  return { kind: "if", test, then: block([]), otherwise };
}

function readWhile(cursor: Cursor): Statement {
  const test = readParenthesised(cursor);
  return { kind: "loop", setup: [], test, updates: [], body: readStatement(cursor), testsLast: false };
}

function readDoWhile(cursor: Cursor): Statement {
  const body = readStatement(cursor);
  const test = cursor.accept("while") ? readParenthesised(cursor) : undefined;
  return { kind: "loop", setup: [], test, updates: [], body, testsLast: true };
}

function readFor(cursor: Cursor): Statement {
  const withBody = readBracketed(cursor, (): ((body: Statement) => Statement) => {
    const declaration = readDeclaration(cursor);
    const variable = declaration?.kind === "variables" ? declaration.variables[0] : undefined;
    if (variable && cursor.accept(":")) {
      const source = readExpression(cursor);
      return (body) => ({ kind: "for-each", variable, source, body });
    }
    const setup = declaration ? [declaration] : readExpressions(cursor).map(evaluate);
    const test = cursor.accept(";") && !cursor.at(";") ? readExpression(cursor) : undefined;
    const updates = cursor.accept(";") ? readExpressions(cursor) : [];
    return (body) => ({ kind: "loop", setup, test, updates, body, testsLast: false });
  });
  return withBody(readStatement(cursor));
}

function readTry(cursor: Cursor): Statement {
  const readDeclarationsAndBlock = (): Statement => {
    const declared = cursor.at("(") ? readBracketed(cursor, () => readStatements(cursor, () => cursor.at(")"))) : [];
    return block([...declared, readStatement(cursor)]);
  };
  const body = readDeclarationsAndBlock();
  const catches: Statement[] = [];
  while (cursor.accept("catch")) catches.push(readDeclarationsAndBlock());
  return { kind: "try", body, catches, finalizer: cursor.accept("finally") ? readStatement(cursor) : undefined };
}

export function readSwitch(cursor: Cursor): Switch {
  cursor.next();
  const selector = readParenthesised(cursor);
  const cases: Case[] = [];
  if (cursor.at("{")) {
    readBracketed(cursor, () => {
      while (!cursor.atClose()) cases.push(readCase(cursor));
    });
  }
  return { kind: "switch", selector, cases };
}

function readCase(cursor: Cursor): Case {
  const labels: Expression[] = [];
  const bindings: Variable[] = [];
  cursor.accept("case");
  do {
    const pattern = cursor.accept("default") ? [] : readPattern(cursor);
    if (pattern) bindings.push(...pattern);
    else labels.push(readConditional(cursor, false));
  } while (cursor.accept(","));
  const guard = cursor.accept("when") ? readConditional(cursor, false) : undefined;
  if (cursor.accept("->")) {
    const isStatement = cursor.at("{") || cursor.at("throw");
    const arm: Statement = isStatement
      ? readStatement(cursor)
      : { kind: "jump", keyword: "yield", value: readExpression(cursor) };
    cursor.accept(";");
    return { labels, bindings, guard, body: [arm, { kind: "jump", keyword: "break" }] };
  }
  cursor.accept(":");
  return { labels, bindings, guard, body: readStatements(cursor, () => cursor.at("case") || cursor.at("default")) };
}
