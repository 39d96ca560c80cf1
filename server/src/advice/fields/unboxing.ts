import { STRING, operandsOf } from "../../java/code/constants";
import { qualifiedNameOf, type Call, type Expression } from "../../java/code/syntax";
import { PRIMITIVES } from "../../java/tokens/keywords";
import { typeOf } from "../../resolve/symbols/expression-types";
import type { Scope } from "../../resolve/symbols/scope";
import { withoutParentheses, type FieldUse, type Node } from "./field-uses";

// What code may do with a box for it never to be null, and for a primitive to behave the same. Any doubt is a no.

const BOX = "(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double)";
/** JDK methods, by `Class.method`, whose result is never null. */
const NEVER_NULL = new RegExp(
  `^(?:${BOX}\\.(?:valueOf|parse\\w+|decode)|(?:Strict)?Math\\.\\w+|System\\.(?:nanoTime|currentTimeMillis)|(?:Objects\\.|Preconditions\\.)?(?:requireNonNull|checkNotNull))$`,
);
/** JDK methods that give the same result for a primitive as for its box. */
const TAKES_EITHER = new RegExp(
  `^(?:${BOX}\\.(?:compare|hashCode|toString|sum|min|max)|(?:Strict)?Math\\.\\w+|Objects\\.(?:hash|hashCode|equals|toString)|String\\.(?:format|valueOf))$`,
);
const BOX_CONSTANT = new RegExp(`^${BOX}\\.(?:TRUE|FALSE|[A-Z_]+_VALUE|NaN|[A-Z]+_INFINITY)$`);

export function isNeverNull(written: Expression, scope: Scope): boolean {
  const value = withoutParentheses(written);
  switch (value.kind) {
    // Arithmetic unboxes its operands, and so cannot give null.
    case "binary":
    case "unary":
    case "new":
      return true;
    case "conditional":
      return isNeverNull(value.then, scope) && isNeverNull(value.otherwise, scope);
    case "call":
      return NEVER_NULL.test(nameOf(value)) || isPrimitive(value, scope);
    default:
      return isPrimitive(value, scope) || BOX_CONSTANT.test(qualifiedNameOf(value) ?? "");
  }
}

/** Code that asks for null expects it, whatever this file assigns. */
export function expectsNull({ around: [parent] }: FieldUse): boolean {
  return (
    parent?.kind === "binary" && operandsOf(parent).some((each) => each.kind === "literal" && each.token === "null")
  );
}

/** Why a use would compile or behave otherwise with a primitive. It follows "because". */
export function obstacleIn(use: FieldUse): string | undefined {
  const { node, around, assigned } = use;
  const [parent, ...outer] = around;
  const isStep = parent?.kind === "unary" && parent.operator.length === 2;
  if (assigned === undefined && !isStep) return obstacleToValue(node, around, use);
  // An assignment has a value too, of the field's type.
  const isStatement = outer[0]?.kind === "loop" || (outer[0]?.kind === "expression" && outer[1]?.kind !== "lambda");
  return isStatement ? undefined : obstacleToValue(parent as Expression, outer, use);
}

function obstacleToValue(value: Expression, around: readonly Node[], { scope, method }: FieldUse): string | undefined {
  const [parent] = around;
  const is = (other: Expression | undefined): boolean => other !== undefined && withoutParentheses(other) === value;
  const asObject = "the code uses it as an object";
  switch (parent?.kind) {
    case "unary":
    case "index":
    case "if":
    case "loop":
      return undefined;
    case "binary": {
      if (!/^[=!]=$/.test(parent.rest[0]?.operator ?? "")) return undefined;
      const isUnboxed = operandsOf(parent).every((other) => is(other) || isPrimitive(other, scope));
      return isUnboxed ? undefined : "the code compares it with another box by identity";
    }
    case "conditional":
      return is(parent.test) ? undefined : asObject;
    case "cast":
      return PRIMITIVES.has(parent.type.name) ? undefined : asObject;
    case "variables": {
      const { type } = parent.variables.find(({ initializer }) => is(initializer)) ?? {};
      return type && PRIMITIVES.has(type.name) ? undefined : asObject;
    }
    case "assignment":
      return isPrimitive(parent.target, scope) || typeOf(parent.target, scope)?.name === STRING ? undefined : asObject;
    case "jump": {
      const isOfMethod = parent.keyword === "return" && around.every(({ kind }) => kind !== "lambda");
      return isOfMethod && PRIMITIVES.has(method?.returnType?.name ?? "")
        ? undefined
        : "the code returns the box itself";
    }
    case "call":
      if (is(parent.target)) return "the code calls methods on the box";
      return TAKES_EITHER.test(nameOf(parent)) ? undefined : "a call that takes it might pick another overload";
    default:
      return asObject;
  }
}

function isPrimitive(value: Expression, scope: Scope): boolean {
  const type = typeOf(value, scope);
  return type !== undefined && type.dimensions === 0 && PRIMITIVES.has(type.name);
}

function nameOf({ target, name }: Call): string {
  const qualifier = target && (qualifiedNameOf(target) ?? "?");
  return qualifier ? `${qualifier.replace(/^java\.(?:lang|util)\./, "")}.${name}` : name;
}
