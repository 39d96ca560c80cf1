import type { Cursor } from "../tokens/cursor";
import { PRIMITIVES, isDigit, isWordStart } from "../tokens/keywords";
import { readParameters, readType } from "../members/type-names";
import { readPattern, unlessInferred } from "./patterns";
import { readArrayInitializer, readPrimary } from "./primaries";
import { readBlock } from "./statements";
import type { Binary, Expression, Lambda, Variable } from "./syntax";

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.split(" ").map((each) => [each, level])));
const ASSIGNMENTS = new Set("= += -= *= /= %= &= |= ^= <<= >>= >>>=".split(" "));
const PREFIXES = new Set("+ - ! ~ ++ --".split(" "));

/** Never fails: where there is no expression, it is `missing` and the cursor stays. */
export function readExpression(cursor: Cursor): Expression {
  const target = readConditional(cursor, true);
  const operator = operatorAt(cursor);
  if (!ASSIGNMENTS.has(operator)) return target;
  skipOperator(cursor, operator);
  return { kind: "assignment", target, value: readExpression(cursor) };
}

export function readVariableInitializer(cursor: Cursor): Expression {
  return cursor.at("{") ? readArrayInitializer(cursor, cursor.index) : readExpression(cursor);
}

/** In a case label or its guard, `name ->` is the arrow of the case, so `allowsLambda` is off there. */
export function readConditional(cursor: Cursor, allowsLambda: boolean): Expression {
  const lambda = allowsLambda ? readLambda(cursor) : undefined;
  if (lambda) return lambda;
  const test = readBinary(cursor, 0);
  if (!cursor.accept("?")) return test;
  const then = readExpression(cursor);
  cursor.accept(":");
  return { kind: "conditional", test, then, otherwise: readConditional(cursor, allowsLambda) };
}

/** Reads a bracket's comma-separated content and leaves the cursor behind its partner, whatever is inside. */
export function readList(cursor: Cursor): Expression[] {
  const close = cursor.partner();
  const items: Expression[] = [];
  cursor.next();
  while (close < 0 ? !cursor.at(";") && !cursor.atClose() : cursor.index < close) {
    const start = cursor.index;
    const item = readVariableInitializer(cursor);
    if (cursor.index > start) items.push(item);
    if (!cursor.accept(",") && cursor.index === start) cursor.skip();
  }
  if (close >= 0) cursor.index = close + 1;
  return items;
}

export function readParenthesised(cursor: Cursor): Expression {
  return (cursor.at("(") ? readList(cursor)[0] : undefined) ?? { kind: "missing" };
}

function readLambda(cursor: Cursor): Lambda | undefined {
  const arrow = cursor.at("(") ? cursor.partner() + 1 : cursor.index + 1;
  if (cursor.tokenAt(arrow) !== "->" || arrow <= cursor.index || !(cursor.at("(") || cursor.atName())) return undefined;
  const parameters: Variable[] = [];
  if (!cursor.accept("(") || cursor.peek(1) === "," || cursor.peek(1) === ")") {
    for (; cursor.atName(); cursor.accept(",")) parameters.push({ name: cursor.next() });
  } else {
    for (const { name, type } of readParameters(cursor).parameters)
      parameters.push({ name, type: unlessInferred(type) });
  }
  cursor.index = arrow + 1;
  if (cursor.at("{")) return { kind: "lambda", parameters, body: readBlock(cursor) };
  return { kind: "lambda", parameters, body: { kind: "expression", expression: readExpression(cursor) } };
}

/** Joins what the lexer keeps apart: `>` and the `>` or `=` that touch it. */
function operatorAt(cursor: Cursor): string {
  let operator = cursor.peek();
  while (
    operator.endsWith(">") &&
    operator !== "->" &&
    operator.length < 4 &&
    cursor.touchesPrevious(operator.length)
  ) {
    const next = cursor.peek(operator.length);
    if (next !== ">" && next !== "=") break;
    operator += next;
  }
  return operator;
}

function skipOperator(cursor: Cursor, operator: string): void {
  cursor.index += operator.startsWith(">") ? operator.length : 1;
}

function readBinary(cursor: Cursor, lowest: number): Expression {
  let left = readUnary(cursor);
  for (;;) {
    const level = PRECEDENCE.get(operatorAt(cursor)) ?? -1;
    if (level < lowest) return left;
    if (cursor.accept("instanceof")) {
      const bindings = readPattern(cursor);
      if (!bindings) readType(cursor);
      left = { kind: "instanceof", operand: left, bindings: bindings ?? [] };
      continue;
    }
    const rest: Binary["rest"][number][] = [];
    for (let operator = operatorAt(cursor); PRECEDENCE.get(operator) === level; operator = operatorAt(cursor)) {
      if (operator === "instanceof") break;
      skipOperator(cursor, operator);
      rest.push({ operator, operand: readBinary(cursor, level + 1) });
    }
    left = { kind: "binary", first: left, rest };
  }
}

function readUnary(cursor: Cursor): Expression {
  if (PREFIXES.has(cursor.peek())) return { kind: "unary", operator: cursor.next(), operand: readUnary(cursor) };
  const cast = cursor.at("(") ? readCast(cursor) : undefined;
  if (cast) return cast;
  let operand = readPrimary(cursor);
  while (cursor.at("++") || cursor.at("--")) operand = { kind: "unary", operator: cursor.next(), operand };
  return operand;
}

function readCast(cursor: Cursor): Expression | undefined {
  return cursor.attempt(() => {
    cursor.next();
    const type = readType(cursor);
    while (type && cursor.accept("&")) if (!readType(cursor)) return undefined;
    if (!type || !cursor.accept(")")) return undefined;
    if (!PRIMITIVES.has(type.name) && !startsOperand(cursor.peek())) return undefined;
    return { kind: "cast", type, operand: readLambda(cursor) ?? readUnary(cursor) };
  });
}

/** After `(Name)`, a sign would be a binary operator (JLS 15.16). */
function startsOperand(token: string): boolean {
  const code = token.charCodeAt(0);
  return (isWordStart(code) && token !== "instanceof") || isDigit(code) || /^(["'(~]|!$|\.\d)/.test(token);
}
