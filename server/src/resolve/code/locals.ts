import { converted, type Constness } from "../../java/code/constants";
import type { Expression, Variable } from "../../java/code/syntax";
import { once } from "../../caching";
import { OBJECT, type ValueType } from "../symbols/class-symbol";
import { elementType, typeOf } from "../symbols/expression-types";
import { constnessOf } from "../symbols/expression-values";
import { erasure, findClass, namedType, type Scope } from "../symbols/scope";
import { SourceClass } from "../symbols/source-class";
import type { Context } from "./uses";

/** Puts a variable in scope. `infer` gives its type where none is written. */
export function declare(
  context: Context,
  holder: SourceClass,
  variable: Variable,
  infer = (): ValueType | undefined => inferredType(variable, context.scope),
): Context {
  const { scope: parent, lambdaDepth } = context;
  const { name, type, isFinal, initializer } = variable;
  const constness = (): Constness => {
    if (!isFinal || !initializer || (type && type.dimensions > 0)) return "variable";
    const value = constnessOf(initializer, parent);
    return type ? converted(value, type.name) : value;
  };
  const local = {
    name,
    holder,
    lambdaDepth,
    isInferred: !type,
    isDereferenced: false,
    type: once(() => (type ? erasure(parent, type) : infer()), undefined),
    constness: once(constness, "variable"),
  };
  return { ...context, scope: { kind: "variable", parent, variable: local } };
}

/** What a for-each loop takes from `source`. */
export function iteratedType(source: Expression, scope: Scope): ValueType | undefined {
  const iterated = typeOf(source, scope);
  // An erased Object may stand for an array of primitives.
  return elementType(iterated) ?? (iterated && iterated.name !== OBJECT ? namedType(scope, OBJECT) : undefined);
}

function inferredType({ initializer, component }: Variable, scope: Scope): ValueType | undefined {
  if (initializer) return typeOf(initializer, scope);
  const record = component && findClass(scope, component.record.name, "near");
  if (!component || !(record instanceof SourceClass)) return undefined;
  const field = record.declaration.fields[component.index];
  return field && erasure(record.scope, field.type);
}
