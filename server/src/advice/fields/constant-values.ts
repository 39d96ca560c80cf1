import { operandsOf } from "../../java/code/constants";
import { qualifiedNameOf, type Expression } from "../../java/code/syntax";
import type { ClassSymbol } from "../../resolve/symbols/class-symbol";
import { classNamedBy, constnessOf } from "../../resolve/symbols/expression-values";
import { memberField } from "../../resolve/symbols/inheritance";
import { findClass, findVariable, type Scope } from "../../resolve/symbols/scope";
import { SourceClass } from "../../resolve/symbols/source-class";

/** What gives an immutable value that follows from its arguments alone: `Class.method`, or `Class.new`. */
const PURE =
  /^java\.(?:math\.Big(?:Decimal|Integer)\.(?:new|valueOf)|lang\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double)\.valueOf|lang\.Math\.(?!random)\w+|util\.(?:List|Set|Map)\.of|util\.Collections\.(?:empty(?:List|Set|Map)|singleton\w*)|util\.regex\.Pattern\.compile|nio\.charset\.Charset\.forName|time\.\w+\.(?:of\w*|parse)|time\.format\.DateTimeFormatter\.ofPattern)$/;
const CONSTANT_NAME = /^[A-Z][A-Z\d_]*$/;

/** Whether an expression gives every instance the same object, or an equal one that cannot change. */
export function isSameInAll(value: Expression, scope: Scope): boolean {
  return sourcesOf(value, scope) !== undefined;
}

/** A static field that a constant value reads. */
export interface StaticRead {
  readonly node: Expression;
  readonly name: string;
  /** Absent for a static import. */
  readonly owner?: ClassSymbol;
}

/** The static fields that such an expression reads. Undefined if it is not one. */
export function sourcesOf(value: Expression, scope: Scope): StaticRead[] | undefined {
  const all = (parts: readonly Expression[]): StaticRead[] | undefined => {
    const reads = parts.map((part) => sourcesOf(part, scope));
    return reads.every((each) => each !== undefined) ? reads.flat() : undefined;
  };
  switch (value.kind) {
    case "literal":
    case "class-literal":
      return [];
    case "parentheses":
    case "cast":
      return all([value.operand]);
    case "unary":
      return value.operator.length === 1 ? all([value.operand]) : undefined;
    case "binary":
      return all(operandsOf(value));
    case "conditional":
      return all([value.test, value.then, value.otherwise]);
    case "call": {
      const owner = value.target && classNamedBy(value.target, scope);
      return PURE.test(`${owner?.name}.${value.name}`) ? all(value.arguments) : undefined;
    }
    case "new":
      return !value.body && PURE.test(`${findClass(scope, value.type.name, "near")?.name}.new`)
        ? all(value.arguments)
        : undefined;
    case "name":
    case "select":
      return staticRead(value, scope);
    default:
      return undefined;
  }
}

function staticRead(node: Extract<Expression, { kind: "name" | "select" }>, scope: Scope): StaticRead[] | undefined {
  const { name } = node;
  const variable = node.kind === "name" ? findVariable(scope, name) : undefined;
  const owner =
    node.kind === "select"
      ? classNamedBy(node.target, scope)
      : variable?.kind === "field"
        ? variable.through
        : undefined;
  const field = owner ? memberField(owner, name) : variable?.kind === "field" ? variable.symbol : undefined;
  if (!field?.isStatic || qualifiedNameOf(node) === undefined) return undefined;
  const written =
    owner instanceof SourceClass ? owner.declaration.fields.find((each) => each.name === name) : undefined;
  // Where the declaration is not at hand, the name must vouch that the field is final.
  const isFinal = written
    ? written.modifiers.includes("final") || owner?.isInterface
    : CONSTANT_NAME.test(name) || typeof constnessOf(node, scope) === "object";
  return isFinal ? [{ node, name, owner }] : undefined;
}
