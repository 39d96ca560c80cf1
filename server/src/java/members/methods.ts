import type { Cursor } from "../tokens/cursor";
import type { MethodDeclaration, TypeName, TypeParameter } from "../declarations";
import type { MemberStart } from "./fields";
import { NONE } from "./modifiers";
import { atDeclaration, skipCode } from "./skipping";
import { readDimensions, readParameters, readType, withDimensions } from "./type-names";

/** Reads a method or constructor from its name. A compact constructor has no parentheses. */
export function readMethod(
  cursor: Cursor,
  start: MemberStart,
  typeParameters: readonly TypeParameter[],
  returnType?: TypeName,
): MethodDeclaration {
  const name = cursor.next();
  const close = cursor.at("(") ? cursor.partner() : -1;
  // Without its `)`, a parameter list that ends its line must not take the field below for a parameter.
  const hasParameters = cursor.accept("(") && (close >= 0 || !cursor.opensLine());
  const { parameters, isVarargs } = hasParameters ? readParameters(cursor) : { parameters: NONE, isVarargs: false };
  if (close >= 0) cursor.index = close + 1;
  const dimensions = readDimensions(cursor);
  if (cursor.accept("throws")) {
    while (!(cursor.opensLine() && !cursor.at("@") && atDeclaration(cursor)) && readType(cursor) && cursor.accept(","));
  }
  if (cursor.accept("default")) while (!cursor.at(";") && !cursor.atClose()) cursor.skip();
  const body = cursor.at("{") ? skipCode(cursor) : undefined;
  if (!body) cursor.accept(";");
  return {
    name,
    modifiers: start.modifiers,
    annotations: start.annotations,
    returnType: returnType && withDimensions(returnType, dimensions),
    typeParameters,
    parameters,
    isVarargs,
    body,
    span: cursor.spanFrom(start.first),
  };
}
