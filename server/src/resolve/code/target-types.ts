import type { Expression, Lambda } from "../../java/code/syntax";
import type { TypeName } from "../../java/declarations";
import { PRIMITIVES } from "../../java/tokens/keywords";
import { OBJECT, type ClassSymbol, type MethodSymbol, type ValueType } from "../symbols/class-symbol";
import { elementType, methodsCalledBy, sharedType, typeOf } from "../symbols/expression-types";
import { accepting } from "../symbols/inheritance";
import { enclosingClasses, erasure, findClass, type Scope } from "../symbols/scope";
import { SourceClass } from "../symbols/source-class";
import type { Invocation } from "./uses";

/** The place that gives a lambda its functional interface. */
export type Target =
  | { readonly kind: "declared"; readonly type: TypeName; readonly scope: Scope }
  | { readonly kind: "assigned"; readonly variable: Expression; readonly scope: Scope }
  | { readonly kind: "argument"; readonly call: Invocation; readonly index: number }
  | { readonly kind: "result"; readonly lambda: Lambda; readonly target?: Target };

/** Erased, which is enough for a size: a type argument is always a reference. */
export function lambdaParameterType(
  lambda: Lambda,
  index: number,
  target: Target | undefined,
  scope: Scope,
): ValueType | undefined {
  const types = implementedBy(lambda, target)?.flatMap((method) => method.parameterTypes()[index] ?? []);
  return types && sharedType(types, scope);
}

/** Whether the compiler infers type arguments for the call. Undefined where the method was not found, or its overloads differ. */
export function isInferred(call: Invocation): boolean | undefined {
  const { node } = call;
  if (node.kind === "new" && node.isDiamond) return true;
  if (node.kind === "call" && node.hasTypeArguments) return false;
  const callees = calleesOf(call);
  const answers = new Set(callees.map(({ isGeneric }) => isGeneric));
  if (answers.size > 0) return answers.size === 1 ? answers.has(true) : undefined;
  // Class files' constructors are not read, and hardly any has type parameters of its own.
  return isConstruction(call) ? false : undefined;
}

function isConstruction({ node }: Invocation): boolean {
  return node.kind === "new" || node.name === "this" || node.name === "super";
}

/** The overloads that take so many arguments. Empty where they are not known. */
function calleesOf(call: Invocation): readonly MethodSymbol[] {
  const { node, scope } = call;
  if (node.kind === "call" && !isConstruction(call)) return methodsCalledBy(node, scope);
  const [self] = enclosingClasses(scope);
  const created =
    node.kind === "new" ? findClass(scope, node.type.name, "near") : node.name === "this" ? self : self?.superclass();
  return created instanceof SourceClass ? accepting(created.constructors(), node.arguments.length) : [];
}

/** The methods of which the lambda implements one. */
function implementedBy(lambda: Lambda, target: Target | undefined): MethodSymbol[] | undefined {
  const types = target && typesOf(target);
  // An erased Object may be a type variable that stands for any interface.
  const isOpen = ({ name, symbol }: ValueType): boolean => name === OBJECT || (!symbol && !PRIMITIVES.has(name));
  if (!types || types.some(isOpen)) return undefined;
  const methods = types.map(({ symbol, dimensions }) =>
    symbol?.isInterface && dimensions === 0 ? functionalMethods(symbol, []) : [],
  );
  if (!methods.every((each) => each !== undefined)) return undefined;
  return methods.flat().filter(({ parameterCount }) => parameterCount === lambda.parameters.length);
}

function typesOf(target: Target): ValueType[] | undefined {
  switch (target.kind) {
    case "declared":
      return [erasure(target.scope, target.type)];
    case "assigned": {
      const type = typeOf(target.variable, target.scope);
      return type && [type];
    }
    case "argument":
      return calleesOf(target.call).flatMap((method) => {
        const types = method.parameterTypes();
        const isRest = method.isVarargs && target.index >= types.length - 1;
        return (isRest ? (elementType(types.at(-1)) ?? types.at(-1)) : types[target.index]) ?? [];
      });
    case "result":
      return implementedBy(target.lambda, target.target)?.map((method) => method.returnType());
  }
}

/** Undefined where a superinterface that may declare the method was not found. */
function functionalMethods(type: ClassSymbol, below: readonly ClassSymbol[]): MethodSymbol[] | undefined {
  const own = type.abstractMethods().filter(({ name }) => !/^(equals|hashCode|toString)$/.test(name));
  if (own.length > 0 || below.includes(type)) return own;
  const inherited = type
    .interfaces()
    .map((each) => (typeof each === "string" ? undefined : functionalMethods(each, [...below, type])));
  return inherited.every((each) => each !== undefined) ? inherited.flat() : undefined;
}
