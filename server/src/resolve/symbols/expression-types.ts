import { STRING, literalType, resultType } from "../../java/code/constants";
import { qualifiedNameOf, type Call, type Expression, type Statement } from "../../java/code/syntax";
import { PRIMITIVES } from "../../java/tokens/keywords";
import { OBJECT, displayOf, lastSegment, type ClassSymbol, type MethodSymbol, type ValueType } from "./class-symbol";
import { classNamedBy } from "./expression-values";
import { accepting, isSubtype, memberField, memberMethods, missingSupertype } from "./inheritance";
import { findMethods } from "./method-lookup";
import { enclosingClasses, erasure, findVariable, namedType, type Scope } from "./scope";
import type { SourceClass } from "./source-class";

const BOXES = new Map([...PRIMITIVES].map((name) => [`java.lang.${boxOf(name)}`, name]));

function boxOf(primitive: string): string {
  if (primitive === "int") return "Integer";
  return primitive === "char" ? "Character" : primitive.charAt(0).toUpperCase() + primitive.slice(1);
}

/**
 * The erased type of an expression, for a captured `var`. Type arguments are not followed, so a reference type may
 * come out more general than javac's, but whether it is a reference, or which primitive, is never guessed.
 */
export function typeOf(expression: Expression, scope: Scope): ValueType | undefined {
  switch (expression.kind) {
    case "literal":
      return namedType(scope, expression.token === "null" ? OBJECT : literalType(expression.token));
    case "name":
      return findVariable(scope, expression.name)?.symbol.type();
    case "self":
      return typeOfSelf(expression.keyword, selfClass(expression.qualifier, scope));
    case "select": {
      const owner = receiverType(expression.target, scope);
      if (owner && owner.dimensions > 0) return namedType(scope, "int");
      return owner?.symbol && memberField(owner.symbol, expression.name)?.type();
    }
    case "call":
      return typeOfCall(expression, scope);
    case "new":
    case "cast":
      return erasure(scope, expression.type);
    case "new-array":
      return expression.type && erasure(scope, expression.type);
    case "index":
      return elementType(typeOf(expression.target, scope));
    case "class-literal":
      return namedType(scope, "java.lang.Class");
    case "instanceof":
      return namedType(scope, "boolean");
    case "parentheses":
      return typeOf(expression.operand, scope);
    case "assignment":
      return typeOf(expression.target, scope);
    case "unary": {
      const operand = typeOf(expression.operand, scope);
      if (expression.operator === "!") return namedType(scope, "boolean");
      return expression.operator.length === 2 ? operand : combined("*", operand, operand, scope);
    }
    case "binary":
      return expression.rest.reduce(
        (left, { operator, operand }) => combined(operator, left, typeOf(operand, scope), scope),
        typeOf(expression.first, scope),
      );
    case "conditional":
      return commonType(
        [expression.then, expression.otherwise].map((arm) => typeOf(arm, scope)),
        scope,
      );
    case "switch":
      if (expression.cases.some(({ bindings }) => bindings.length > 0)) return undefined;
      return commonType(
        expression.cases.flatMap(({ body }) => typeOfArm(body[0], scope)),
        scope,
      );
    default:
      return undefined;
  }
}

/** The class meant by `this`, or by `Outer.this`. */
export function selfClass(qualifier: Expression | undefined, scope: Scope): SourceClass | undefined {
  const name = qualifier && lastSegment(qualifiedNameOf(qualifier) ?? "");
  return enclosingClasses(scope).find(({ declaration }) => name === undefined || declaration.name === name);
}

export function elementType(array: ValueType | undefined): ValueType | undefined {
  return array && array.dimensions > 0 ? { ...array, dimensions: array.dimensions - 1 } : undefined;
}

function typeOfClass(symbol: ClassSymbol | undefined): ValueType | undefined {
  return symbol && { name: symbol.name, dimensions: 0, symbol };
}

function typeOfSelf(keyword: "this" | "super", self: SourceClass | undefined): ValueType | undefined {
  const symbol = keyword === "this" ? self : self?.superclass();
  return typeof symbol === "string" ? undefined : typeOfClass(symbol);
}

function receiverType(target: Expression, scope: Scope): ValueType | undefined {
  return typeOfClass(classNamedBy(target, scope)) ?? typeOf(target, scope);
}

function typeOfCall(call: Call, scope: Scope): ValueType | undefined {
  const receiver = call.target && receiverType(call.target, scope);
  if (receiver && receiver.dimensions > 0) return call.name === "clone" ? receiver : undefined;
  const methods = methodsOn(receiver, call, scope);
  const results = methods.map((method) => method.returnType());
  // The nearest method comes first, and those that it overrides may return something more general.
  const isOverridden = ({ symbol }: ValueType): boolean =>
    !!symbol && !!results[0]?.symbol && isSubtype(results[0].symbol, symbol);
  return call.arguments.length === 0 && results.every(isOverridden) ? results[0] : sharedType(results, scope);
}

/** The methods that a call may mean, going by the number of its arguments. Empty where they are not known. */
export function methodsCalledBy(call: Call, scope: Scope): MethodSymbol[] {
  return methodsOn(call.target && receiverType(call.target, scope), call, scope);
}

function methodsOn(
  receiver: ValueType | undefined,
  { target, name, arguments: { length } }: Call,
  scope: Scope,
): MethodSymbol[] {
  const { methods, through } = target
    ? { methods: receiver?.symbol ? memberMethods(receiver.symbol, name) : [], through: receiver?.symbol }
    : findMethods(scope, name);
  // A supertype that was not found may hold the overload that is really called.
  return through && missingSupertype(through) !== undefined ? [] : accepting(methods, length);
}

/** What a value is if it has one of these types: that type if all agree, else `Object` if all are references. */
export function sharedType(types: readonly ValueType[], scope: Scope): ValueType | undefined {
  if (allSame(types)) return types[0];
  return types.length > 0 && !types.some(isPrimitive) ? namedType(scope, OBJECT) : undefined;
}

function typeOfArm(arm: Statement | undefined, scope: Scope): (ValueType | undefined)[] {
  if (arm?.kind !== "jump" || !arm.value) return [undefined];
  return arm.keyword === "throw" ? [] : [typeOf(arm.value, scope)];
}

function isPrimitive({ name, dimensions }: ValueType): boolean {
  return dimensions === 0 && PRIMITIVES.has(name);
}

function allSame(types: readonly ValueType[]): boolean {
  return new Set(types.map(displayOf)).size === 1;
}

/** The name under which a value takes part in arithmetic or concatenation. */
function operandName(type: ValueType | undefined): string | undefined {
  if (!type || type.dimensions > 0) return undefined;
  return isPrimitive(type) || type.name === STRING ? type.name : BOXES.get(type.name);
}

function combined(
  operator: string,
  left: ValueType | undefined,
  right: ValueType | undefined,
  scope: Scope,
): ValueType | undefined {
  const choices = (type: ValueType | undefined): string[] => {
    const name = operandName(type);
    return name === undefined ? ["int", "double", STRING] : [name];
  };
  // An operand of unknown type does no harm where every type that it could have gives the same result.
  const results = new Set(choices(left).flatMap((a) => choices(right).map((b) => resultType(operator, a, b))));
  const [result] = results;
  return results.size === 1 && result !== undefined ? namedType(scope, result) : undefined;
}

function commonType(arms: readonly (ValueType | undefined)[], scope: Scope): ValueType | undefined {
  const types = arms.filter((type) => type !== undefined);
  const [first] = types;
  if (!first || types.length < arms.length) return undefined;
  // An erased Object may stand for a box, and arms that are all boxes or primitives may give a primitive.
  const mayBeNumber = (type: ValueType): boolean =>
    type.dimensions === 0 &&
    (isPrimitive(type) || BOXES.has(type.name) || /^java\.lang\.(Object|Number|Comparable)$/.test(type.name));
  if (!types.every(mayBeNumber)) return allSame(types) ? first : namedType(scope, OBJECT);
  if (allSame(types)) return operandName(first) === undefined ? undefined : first;
  const names = types.map(operandName);
  const isPromoted = names.every((name) => name !== undefined && /^(int|long|float|double)$/.test(name));
  return isPromoted ? types.reduce<ValueType | undefined>((a, b) => combined("*", a, b, scope), first) : undefined;
}
