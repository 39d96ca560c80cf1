import type { Expression, Statement } from "../../java/code/syntax";
import { isInferred } from "../code/target-types";
import type { Argument, Declared, DeclaringCall } from "../code/uses";
import { counter, type Numbered } from "../compiler";
import type { Scope } from "../symbols/scope";
import { SourceClass } from "../symbols/source-class";

/** javac numbers classes as it checks them. */
export function javacNumbers(declared: readonly Declared[], compiler: number): Map<SourceClass, Numbered> {
  const doubted = new Set<SourceClass>();
  const next = counter();
  const numbers = new Map<SourceClass, Numbered>();
  let hasRepeat = false;
  for (const type of inOrder(declared, compiler, doubted)) {
    const number = next(type);
    // How many numbers a second check uses up varies, so those behind it are not certain.
    if (numbers.has(type)) hasRepeat = true;
    else numbers.set(type, { number, isCertain: !hasRepeat && !doubted.has(type) });
  }
  return numbers;
}

function inOrder(declared: readonly Declared[], compiler: number, doubted: Set<SourceClass>): SourceClass[] {
  return declared.flatMap((each) => (each instanceof SourceClass ? each : inCallOrder(each, compiler, doubted)));
}

/** First the classes in plain arguments, then the call's own, and last those that are checked against the chosen method. */
function inCallOrder(call: DeclaringCall, compiler: number, doubted: Set<SourceClass>): SourceClass[] {
  const classesOf = (values: readonly Argument[]): SourceClass[] =>
    values.flatMap(({ inside }) => inOrder(inside, compiler, doubted));
  const plain = call.arguments.filter(({ value }) => !isDeferred(value, compiler));
  const deferred = call.arguments.filter(({ value }) => isDeferred(value, compiler));
  const isReordered = deferred.slice(0, -1).some(({ value }) => mayWait(value)) && isInferred(call) !== false;
  if (isReordered) deferred.sort((a, b) => Number(mayWait(a.value)) - Number(mayWait(b.value)));

  const own = inOrder(call.own, compiler, doubted);
  const late = classesOf(deferred);
  // A diamond's arguments are checked before its class body, and again after it, which uses up their numbers twice.
  const isCheckedTwice = call.node.kind === "new" && call.node.isDiamond && own.length > 0;
  const order = [...classesOf(plain), ...(isCheckedTwice ? late : []), ...own, ...late];

  const mayBeDeferred = plain.some(
    ({ value }, at) =>
      compiler === 8 &&
      (own.length > 0 || at < plain.length - 1 || isBehindDeferred(call, value, compiler)) &&
      mayBeGenericCall(value, call.scope),
  );
  const mayBeEarly = compiler === 8 && own.length > 0 && deferred.some(({ value }) => isConditional(value));
  const maySwapBranches = (): boolean =>
    deferred.some(({ value }) => mayWaitInBranch(value)) && isInferred(call) !== false;
  // Of several classes that are checked twice, some keep the number of the first check and some that of the second.
  const mayMix = isReordered || (late.length > 1 && (isCheckedTwice || maySwapBranches()));
  for (const type of mayBeDeferred || mayBeEarly ? order : mayMix ? late : []) doubted.add(type);
  return order;
}

/** In a generic call, these wait until the other arguments have settled the types that they need. */
function mayWait(value: Expression): boolean {
  switch (value.kind) {
    case "lambda":
      return value.parameters.some(({ type }) => !type) || mayReturnWaiting(value.body);
    case "new":
      return value.isDiamond && (value.body !== undefined || value.arguments.some(mayWait));
    case "call":
      return !value.hasTypeArguments && value.arguments.some(mayWait);
    case "parentheses":
      return mayWait(value.operand);
    case "conditional":
      return mayWait(value.then) || mayWait(value.otherwise);
    default:
      return value.kind === "switch" || value.kind === "method-reference";
  }
}

/** A branch that waits is checked after the other branch of its conditional. */
function mayWaitInBranch(value: Expression): boolean {
  if (value.kind === "parentheses") return mayWaitInBranch(value.operand);
  if (value.kind === "conditional") return mayWait(value.then) || mayWaitInBranch(value.otherwise);
  if (value.kind !== "lambda") return false;
  return (value.body.kind === "block" ? value.body.statements : [value.body]).some((statement) => {
    const result =
      statement.kind === "jump" ? statement.value : statement.kind === "expression" && statement.expression;
    return result ? mayWaitInBranch(result) : false;
  });
}

function mayReturnWaiting(body: Statement): boolean {
  if (body.kind === "expression") return mayWait(body.expression);
  const returns = (statement: Statement): boolean => {
    if (statement.kind === "jump") return statement.value !== undefined && mayWait(statement.value);
    // Branches and loops are not searched.
    return !["expression", "variables", "class"].includes(statement.kind);
  };
  return body.kind !== "block" || body.statements.some(returns);
}

function isBehindDeferred({ arguments: values }: DeclaringCall, value: Expression, compiler: number): boolean {
  const at = values.findIndex((each) => each.value === value);
  return values.slice(0, at).some((each) => isDeferred(each.value, compiler));
}

function mayBeGenericCall(value: Expression, scope: Scope): boolean {
  if (value.kind === "parentheses") return mayBeGenericCall(value.operand, scope);
  return value.kind === "call" && isInferred({ node: value, scope }) !== false;
}

/** javac 8 checks some of these before an anonymous class's body, and some after it. */
function isConditional(value: Expression): boolean {
  return value.kind === "conditional" || (value.kind === "parentheses" && isConditional(value.operand));
}

/** Whether javac puts off an argument until it has chosen the method. javac 8 does so for a call only if it is generic. */
function isDeferred(argument: Expression, compiler: number): boolean {
  switch (argument.kind) {
    case "lambda":
    case "method-reference":
    case "conditional":
    case "switch":
      return true;
    case "new":
      return argument.isDiamond;
    case "call":
      return compiler > 8 && !argument.hasTypeArguments;
    case "parentheses":
      return compiler > 8 || isDeferred(argument.operand, compiler);
    default:
      return false;
  }
}
