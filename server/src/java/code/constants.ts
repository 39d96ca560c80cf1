import type { Binary, Expression } from "./syntax";

/** Integers are bigints, so that `int` and `long` wrap as Java's do. */
export type Value = boolean | bigint;

/** A constant expression (JLS 15.29). Only booleans and integers are worked out; other constants have no `value`. */
export interface Constant {
  readonly type: string;
  readonly value?: Value;
}

/** `unknown` is for a name from a class that was not found. */
export type Constness = Constant | "variable" | "unknown";

const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64 };
const COMPARISONS = new Set("== != < > <= >= && ||".split(" "));
const SHIFTS = new Set(["<<", ">>", ">>>"]);
const CONSTANT_TYPES = /^(boolean|byte|char|short|int|long|float|double|(java\.lang\.)?String)$/;
export const STRING = "java.lang.String";

/** A literal's type: a primitive, `java.lang.String` or `null`. */
export function literalType(token: string): string {
  if (token.startsWith('"')) return STRING;
  if (token.startsWith("'")) return "char";
  if (token === "null") return token;
  if (token === "true" || token === "false") return "boolean";
  if (/l$/i.test(token)) return "long";
  if (/^0x/i.test(token) ? !/p/i.test(token) : /^(0b)?[\d_]+$/i.test(token)) return "int";
  return /f$/i.test(token) ? "float" : "double";
}

/** The type of `left operator right`, for primitives and strings (JLS 5.6). */
export function resultType(operator: string, left: string, right: string): string {
  if (COMPARISONS.has(operator)) return "boolean";
  if (operator === "+" && (left === STRING || right === STRING)) return STRING;
  const operands = SHIFTS.has(operator) ? [left] : [left, right];
  return ["boolean", "double", "float", "long"].find((type) => operands.includes(type)) ?? "int";
}

/** The constant that a cast or a declaration of that type makes of another. */
export function converted(constness: Constness, type: string): Constness {
  if (!CONSTANT_TYPES.test(type)) return "variable";
  if (typeof constness === "string") return constness;
  return constant(type.endsWith("String") ? STRING : type, constness.value);
}

export function evaluate(expression: Expression, lookUp: (name: Expression) => Constness): Constness {
  const all = (operands: readonly Expression[], combine: (...constants: Constant[]) => Constness): Constness => {
    const constants: Constant[] = [];
    for (const operand of operands) {
      const constness = evaluate(operand, lookUp);
      if (constness === "variable") return constness;
      if (constness !== "unknown") constants.push(constness);
    }
    return constants.length < operands.length ? "unknown" : combine(...constants);
  };
  switch (expression.kind) {
    case "literal":
      return expression.token === "null" ? "variable" : literal(expression.token);
    case "name":
    case "select":
      return lookUp(expression);
    case "parentheses":
      return evaluate(expression.operand, lookUp);
    case "cast":
      if (expression.type.dimensions > 0) return "variable";
      return converted(evaluate(expression.operand, lookUp), expression.type.name);
    case "unary":
      return all([expression.operand], (operand) => unary(expression.operator, operand));
    case "conditional":
      return all([expression.test, expression.then, expression.otherwise], (test, then, otherwise) =>
        test.value === undefined ? { type: then.type } : test.value ? then : otherwise,
      );
    case "binary":
      return all(operandsOf(expression), (first, ...others) =>
        others.reduce((left, right, at) => binary(expression.rest[at]?.operator ?? "", left, right), first),
      );
    default:
      return "variable";
  }
}

export function operandsOf({ first, rest }: Binary): Expression[] {
  return [first, ...rest.map(({ operand }) => operand)];
}

function constant(type: string, value: Value | undefined): Constant {
  const bits = BITS[type];
  if (typeof value === "boolean") return type === "boolean" ? { type, value } : { type };
  return value !== undefined && bits ? { type, value: BigInt.asIntN(bits, value) } : { type };
}

function literal(token: string): Constant {
  const type = literalType(token);
  if (type === "boolean") return { type, value: token === "true" };
  const digits = token.replace(/_|l$/gi, "").replace(/^0(?=\d)/, "0o");
  const isInteger = type in BITS && /^(0x[\da-f]{1,16}|0b[01]{1,64}|0o[0-7]{1,22}|\d{1,19})$/i.test(digits);
  return constant(type, isInteger ? BigInt(digits) : undefined);
}

function unary(operator: string, { type, value }: Constant): Constness {
  if (operator === "++" || operator === "--") return "variable";
  if (operator === "!") return constant(type, value === undefined ? value : !value);
  const promoted = resultType("*", type, type);
  if (typeof value !== "bigint") return { type: promoted };
  return constant(promoted, operator === "-" ? -value : operator === "~" ? ~value : value);
}

function binary(operator: string, left: Constant, right: Constant): Constant {
  const type = resultType(operator, left.type, right.type);
  if (left.value === undefined || right.value === undefined) return { type };
  const value = OPERATIONS[operator]?.(BigInt(left.value), BigInt(right.value), BITS[type] ?? 32);
  return constant(type, type === "boolean" && value !== undefined ? Boolean(value) : value);
}

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint, bits: number) => Value | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "<<": (a, b, bits) => a << (b & BigInt(bits - 1)),
  ">>": (a, b, bits) => a >> (b & BigInt(bits - 1)),
  ">>>": (a, b, bits) => BigInt.asUintN(bits, a) >> (b & BigInt(bits - 1)),
  "&": (a, b) => a & b,
  "&&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "||": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};
