import { evaluate, type Constness } from "../../java/code/constants";
import { qualifiedNameOf, type Expression } from "../../java/code/syntax";
import type { ClassSymbol } from "./class-symbol";
import { memberField } from "./inheritance";
import { findClass, findVariable, type Scope } from "./scope";

/** javac inlines a constant, so using one captures nothing and needs no enclosing instance. */
export function constnessOf(expression: Expression, scope: Scope): Constness {
  return evaluate(expression, (name) => {
    if (name.kind === "name") return findVariable(scope, name.name)?.symbol.constness() ?? "unknown";
    if (name.kind !== "select" || !mayNameClass(name.target, scope)) return "variable";
    const owner = classNamedBy(name.target, scope);
    if (owner) return memberField(owner, name.name)?.constness() ?? "unknown";
    // In `Type.field.member`, the qualifier is a value.
    return name.target.kind === "select" && classNamedBy(name.target.target, scope) ? "variable" : "unknown";
  });
}

/** The class that an expression names, as `Math` does in `Math.PI`. */
export function classNamedBy(expression: Expression, scope: Scope): ClassSymbol | undefined {
  const name = mayNameClass(expression, scope) ? qualifiedNameOf(expression) : undefined;
  return name === undefined ? undefined : findClass(scope, name, "near");
}

/** A variable obscures a class or package of the same name (JLS 6.4.2). */
function mayNameClass(expression: Expression, scope: Scope): boolean {
  const head = qualifiedNameOf(expression)?.split(".")[0];
  return head !== undefined && !findVariable(scope, head);
}
