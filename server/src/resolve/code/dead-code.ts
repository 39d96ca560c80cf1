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

const FOLDED = { javac: ["&&", "||"], ecj: ["&&", "||", "&", "|"] };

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

/** `DEBUG && x` is no constant expression, but both compilers fold it. ecj also folds `x && DEBUG`, `x & DEBUG` and `!`. */
function outcomeOf(test: Expression, scope: Scope, family: Family): Outcome {
  if (test.kind === "parentheses") return outcomeOf(test.operand, scope, family);
  if (test.kind === "unary" && test.operator === "!" && family === "ecj") {
    const operand = outcomeOf(test.operand, scope, family);
    return typeof operand === "boolean" ? !operand : operand;
  }
  if (test.kind === "conditional") {
    const choice = outcomeOf(test.test, scope, family);
    return typeof choice === "boolean" ? outcomeOf(choice ? test.then : test.otherwise, scope, family) : choice;
  }
  const operator = test.kind === "binary" ? (test.rest[0]?.operator ?? "") : "";
  if (test.kind === "binary" && FOLDED[family].includes(operator)) {
    const decisive = operator.startsWith("|");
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
