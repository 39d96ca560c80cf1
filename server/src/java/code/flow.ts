import { operandsOf } from "./constants";
import type { Expression, Statement, Variable } from "./syntax";

/** The pattern variables that are in scope where a test has that outcome (JLS 6.3.1). */
export function bindingsWhen(test: Expression | undefined, outcome: boolean): readonly Variable[] {
  switch (test?.kind) {
    case "instanceof":
      return outcome ? test.bindings : [];
    case "parentheses":
      return bindingsWhen(test.operand, outcome);
    case "unary":
      return test.operator === "!" ? bindingsWhen(test.operand, !outcome) : [];
    case "binary":
      if (test.rest[0]?.operator !== (outcome ? "&&" : "||")) return [];
      return operandsOf(test).flatMap((operand) => bindingsWhen(operand, outcome));
    default:
      return [];
  }
}

/** The pattern variables that a statement leaves in scope behind it (JLS 6.3.2). */
export function bindingsAfter(statement: Statement): readonly Variable[] {
  if (statement.kind === "labelled") return bindingsAfter(statement.body);
  if (statement.kind === "loop") return breaksOut(statement.body) ? [] : bindingsWhen(statement.test, false);
  if (statement.kind !== "if") return [];
  const { test, then, otherwise } = statement;
  if (bindingsWhen(test, true).length + bindingsWhen(test, false).length === 0) return [];
  const thenCompletes = canComplete(then);
  return thenCompletes === (!otherwise || canComplete(otherwise)) ? [] : bindingsWhen(test, thenCompletes);
}

/** JLS 14.22. */
function canComplete(statement: Statement): boolean {
  switch (statement.kind) {
    case "jump":
      return false;
    case "block":
      return statement.statements.every(canComplete);
    case "labelled":
      return canComplete(statement.body) || breaksOut(statement.body, statement.label);
    case "if":
      return !statement.otherwise || canComplete(statement.then) || canComplete(statement.otherwise);
    case "loop": {
      const { test, body } = statement;
      return (test !== undefined && !(test.kind === "literal" && test.token === "true")) || breaksOut(body);
    }
    case "try":
      return (
        [statement.body, ...statement.catches].some(canComplete) &&
        (!statement.finalizer || canComplete(statement.finalizer))
      );
    case "switch": {
      const { cases } = statement;
      const isExhaustive = cases.some(({ labels }) => labels.length === 0);
      const leaves = (each: Statement): boolean =>
        breaksOut(each) || (each.kind === "jump" && each.keyword === "yield");
      return (
        !isExhaustive || cases.some(({ body }) => body.some(leaves)) || (cases.at(-1)?.body.every(canComplete) ?? true)
      );
    }
    default:
      return true;
  }
}

/** Whether it holds a `break` with that label, or an unlabelled one that no inner loop or switch takes. */
function breaksOut(statement: Statement | undefined, label?: string): boolean {
  const inAny = (statements: readonly (Statement | undefined)[]): boolean =>
    statements.some((each) => breaksOut(each, label));
  switch (statement?.kind) {
    case "jump":
      return statement.keyword === "break" && statement.label === label;
    case "block":
      return inAny(statement.statements);
    case "labelled":
      return inAny([statement.body]);
    case "if":
      return inAny([statement.then, statement.otherwise]);
    case "try":
      return inAny([statement.body, ...statement.catches, statement.finalizer]);
    case "loop":
    case "for-each":
      return label !== undefined && inAny([statement.body]);
    case "switch":
      return label !== undefined && inAny(statement.cases.flatMap(({ body }) => body));
    default:
      return false;
  }
}
