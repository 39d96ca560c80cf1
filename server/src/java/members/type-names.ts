import { LIMITS } from "../../limits";
import type { Cursor } from "../tokens/cursor";
import type { Parameter, TypeName, TypeParameter } from "../declarations";
import { PRIMITIVES } from "../tokens/keywords";
import { NONE, readModifiers, skipAnnotations } from "./modifiers";

/** Each line of a long chain of names is tried as the start of a type, which must not read all the rest. */
const MOST_NAME_PARTS = 100;

export function typeNamed(name: string, dimensions = 0): TypeName {
  return { name, arguments: NONE, dimensions };
}

export function withDimensions(type: TypeName, more: number): TypeName {
  return more === 0 ? type : { ...type, dimensions: type.dimensions + more };
}

/** Reads a type or `void`. Where there is none, the cursor stays. */
export function readType(cursor: Cursor, depth = 0): TypeName | undefined {
  const start = cursor.index;
  skipAnnotations(cursor);
  const isKeyword = PRIMITIVES.has(cursor.peek()) || cursor.at("void");
  if (!isKeyword && !cursor.atName()) {
    cursor.index = start;
    return undefined;
  }
  let name = cursor.next();
  let typeArguments: readonly TypeName[] = NONE;
  for (let parts = 1; !isKeyword && parts <= MOST_NAME_PARTS; parts++) {
    typeArguments = readTypeArguments(cursor, depth) ?? NONE;
    if (!cursor.at(".") || !(cursor.atName(1) || cursor.peek(1) === "@")) break;
    cursor.next();
    skipAnnotations(cursor);
    if (cursor.atName()) name += `.${cursor.next()}`;
  }
  return { name, arguments: typeArguments, dimensions: readDimensions(cursor) };
}

/** Empty for a diamond. Where the `<` turns out to be an operator, the cursor stays. */
export function readTypeArguments(cursor: Cursor, depth = 0): TypeName[] | undefined {
  if (!cursor.at("<") || depth > LIMITS.nestingDepth || cursor.comparisons.has(cursor.index)) return undefined;
  const found = cursor.attempt(() => {
    cursor.next();
    const types: TypeName[] = [];
    if (cursor.accept(">")) return types;
    do {
      const type = readTypeArgument(cursor, depth + 1);
      if (!type) return undefined;
      types.push(type);
    } while (cursor.accept(","));
    return cursor.accept(">") ? types : undefined;
  });
  if (!found) cursor.comparisons.add(cursor.index);
  return found;
}

function readTypeArgument(cursor: Cursor, depth: number): TypeName | undefined {
  skipAnnotations(cursor);
  if (!cursor.accept("?")) return readType(cursor, depth);
  const isUpper = cursor.at("extends");
  if (!cursor.accept("extends") && !cursor.accept("super")) return typeNamed("?");
  const bound = readType(cursor, depth);
  return bound && { name: "?", arguments: isUpper ? [bound] : NONE, dimensions: 0 };
}

export function readDimensions(cursor: Cursor): number {
  for (let count = 0; ; count++) {
    const start = cursor.index;
    skipAnnotations(cursor);
    if (!cursor.accept("[") || !cursor.accept("]")) {
      cursor.index = start;
      return count;
    }
  }
}

export function readTypeParameters(cursor: Cursor): readonly TypeParameter[] {
  if (!cursor.accept("<")) return NONE;
  const parameters: TypeParameter[] = [];
  do {
    skipAnnotations(cursor);
    if (!cursor.atName()) break;
    parameters.push({ name: cursor.next(), bound: cursor.accept("extends") ? readType(cursor) : undefined });
    while (cursor.accept("&")) readType(cursor);
  } while (cursor.accept(","));
  cursor.accept(">");
  return parameters;
}

/** Reads the type of a parameter or record component, where `...` is one more dimension. */
export function readParameterType(cursor: Cursor): TypeName | undefined {
  const type = readType(cursor);
  skipAnnotations(cursor);
  return type && withDimensions(type, cursor.accept("...") ? 1 : 0);
}

/** Reads from after the `(` for as long as there are parameters. A receiver, `Outer this`, is not one. */
export function readParameters(cursor: Cursor): { parameters: Parameter[]; isVarargs: boolean } {
  const parameters: Parameter[] = [];
  let isVarargs = false;
  do {
    readModifiers(cursor);
    const type = readParameterType(cursor);
    if (!type) break;
    isVarargs = cursor.peek(-1) === "...";
    if (cursor.peek(1) === "." && cursor.peek(2) === "this") cursor.index += 2;
    if (cursor.accept("this") || !cursor.atName()) continue;
    parameters.push({ name: cursor.next(), type: withDimensions(type, readDimensions(cursor)) });
  } while (cursor.accept(","));
  return { parameters, isVarargs };
}
