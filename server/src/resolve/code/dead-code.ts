import { operandsOf } from "../../java/code/constants";
import type { Expression } from "../../java/code/syntax";
import { constnessOf } from "../symbols/expression-values";
import type { Scope } from "../symbols/scope";

export type Family = "javac" | "ecj";

/** A test on the way to some code. A compiler drops the code if the test is a constant with the other outcome. */
export interface Guard {
  readonly test: Expression;
  readonly scope: Scope;
  readonly outcome: boolean;
  readonly parent?: Guard;
  /** Set where the other compiler pays it no heed. */
  readonly only?: Family;
  declaresClass: boolean;
}

export type Reachability = "reached" | "dropped" | "unknown";
type Outcome = boolean | "variable" | "unknown";

export const NEVER: Expression = { kind: "literal", token: "false" };

/** The guards from the innermost outwards, up to but not including `end`. */
export function guardsFrom(innermost: Guard | undefined, end?: Guard): Guard[] {
  const guards: Guard[] = [];
  for (let guard = innermost; guard && guard !== end; guard = guard.parent) guards.push(guard);
  return guards;
}

export function reachability(guards: readonly Guard[], family: Family): Reachability {
  let result: Reachability = "reached";
  for (const { test, scope, outcome, only = family } of guards) {
    const value = only === family ? outcomeOf(test, scope, family) : "variable";
    if (value === "unknown") result = "unknown";
    else if (value === !outcome) return "dropped";
  }
  return result;
}

/** `DEBUG && x` is no constant expression, but both compilers fold it. ecj also folds `x && DEBUG`. */
function outcomeOf(test: Expression, scope: Scope, family: Family): Outcome {
  if (test.kind === "parentheses") return outcomeOf(test.operand, scope, family);
  if (test.kind === "unary" && test.operator === "!") {
    const operand = outcomeOf(test.operand, scope, family);
    return typeof operand === "boolean" ? !operand : operand;
  }
  const operator = test.kind === "binary" ? test.rest[0]?.operator : undefined;
  if (test.kind === "binary" && (operator === "&&" || operator === "||")) {
    const decisive = operator === "||";
    let result: Outcome = !decisive;
    for (const operand of operandsOf(test)) {
      const value = outcomeOf(operand, scope, family);
      if (value === decisive) return value;
      if (typeof value === "string" && result !== "unknown") result = value;
      if (value === "variable" && family === "javac") break;
    }
    return result;
  }
  const constant = constnessOf(test, scope);
  if (typeof constant === "string") return constant;
  return typeof constant.value === "boolean" ? constant.value : "unknown";
}
