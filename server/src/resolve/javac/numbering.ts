import type { Expression } from "../../java/code/syntax";
import type { SourceClass } from "../symbols/source-class";

/** An argument and the classes that are declared in it. */
export interface Argument {
  readonly value: Expression;
  readonly classes: readonly SourceClass[];
}

/**
 * The order in which javac meets the classes of a call: those in plain arguments, then `between` (the receiver's, or
 * the anonymous class itself), and last those in the arguments that it checks against the chosen method.
 */
export function inCallOrder(
  values: readonly Argument[],
  between: readonly SourceClass[],
  isDiamond: boolean,
  compiler: number,
): SourceClass[] {
  const declaring = values.filter(({ classes }) => classes.length > 0);
  const plain = declaring.filter(({ value }) => !isDeferred(value, compiler));
  const deferred = declaring.filter(({ value }) => isDeferred(value, compiler));
  const late = deferred.flatMap(({ classes }) => classes);
  // A diamond's arguments are checked before its class body, and again after it, which uses up their numbers twice.
  const order = [
    ...plain.flatMap(({ classes }) => classes),
    ...(isDiamond && between.length > 0 ? late : []),
    ...between,
    ...late,
  ];

  const mayWait = deferred.some(
    ({ value }, at) => isImplicitLambda(value) && deferred.slice(at).some((later) => !isImplicitLambda(later.value)),
  );
  const mayBeDeferred = plain.some(
    ({ value }, at) => compiler === 8 && value.kind === "call" && (between.length > 0 || at < plain.length - 1),
  );
  const mayBeEarly = compiler === 8 && between.length > 0 && deferred.some(({ value }) => isConditional(value));
  if (mayWait || mayBeDeferred || mayBeEarly) for (const type of order) type.isNumberCertain = false;
  return order;
}

/** Counts separately for each name, and for no name. */
export function assignNumbers(order: readonly SourceClass[]): void {
  const counts = new Map<string, number>();
  let hasRepeat = false;
  for (const type of order) {
    const count = (counts.get(type.declaration.name) ?? 0) + 1;
    counts.set(type.declaration.name, count);
    // How many numbers a second check uses up varies, so those behind it are not certain.
    if (type.number > 0) hasRepeat = true;
    else if (hasRepeat) type.isNumberCertain = false;
    type.number ||= count;
  }
}

/** In a call of a generic method, such a lambda waits until the other arguments have settled its parameters' types. */
function isImplicitLambda(value: Expression): boolean {
  return value.kind === "lambda" && value.parameters.some(({ type }) => !type);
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
