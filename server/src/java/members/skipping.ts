import type { Cursor } from "../tokens/cursor";
import type { Code, TypeKind } from "../declarations";
import { MODIFIERS, isName } from "../tokens/keywords";
import { atRecord, readAnnotation } from "./modifiers";
import { readType, readTypeArguments } from "./type-names";

const AFTER_MEMBER_NAME = new Set([";", "=", ",", "(", "["]);

/** The kind of type whose keyword the cursor is at. */
export function typeKindAt(cursor: Cursor): TypeKind | undefined {
  const token = cursor.peek();
  if (token === "class" || token === "interface" || token === "enum") return token;
  if (token === "@" && cursor.peek(1) === "interface") return "annotation";
  return atRecord(cursor) ? "record" : undefined;
}

/** Whether what follows can only be a new declaration, which is how a missing `;` is noticed. */
export function atDeclaration(cursor: Cursor): boolean {
  if (MODIFIERS.has(cursor.peek()) || (cursor.at("@") && cursor.peek(-1) !== "new")) return true;
  if (typeKindAt(cursor)) return cursor.atName(1);
  return cursor.lookingAt(() => !!readType(cursor) && cursor.atName() && AFTER_MEMBER_NAME.has(cursor.peek(1)));
}

/** Passes over a bracket and its content. */
export function skipCode(cursor: Cursor): Code {
  const first = cursor.index;
  cursor.skip();
  return codeFrom(cursor, first);
}

/** Passes over a field's initializer, up to the `,` or `;` that ends it or the declaration that follows it. */
export function skipInitializer(cursor: Cursor): Code {
  const first = cursor.index;
  while (!cursor.atClose() && !cursor.at(";") && !cursor.at(",")) {
    // A name after a dot is not looked at again, which keeps a long chain of them linear.
    if ((cursor.peek(-1) !== "." || cursor.opensLine()) && atDeclaration(cursor)) break;
    if (cursor.accept("instanceof")) {
      cursor.accept("final");
      readType(cursor);
    } else if (cursor.accept("new")) {
      if (!atDeclaration(cursor)) readType(cursor);
    } else if (!readTypeArguments(cursor)) {
      cursor.skip();
    }
  }
  return codeFrom(cursor, first);
}

/** The tokens from that one up to the cursor, without annotations. */
export function unannotatedFrom(cursor: Cursor, first: number): string[] {
  const all = cursor.textsFrom(first);
  if (!all.includes("@")) return all;
  const end = cursor.index;
  const tokens: string[] = [];
  for (cursor.index = first; cursor.index < end;) if (!readAnnotation(cursor)) tokens.push(cursor.next());
  cursor.index = end;
  return tokens;
}

function codeFrom(cursor: Cursor, first: number): Code {
  const { start, end } = cursor.spanFrom(first);
  let mayDeclareClass = false;
  // The first token is left out: a method's own `name(...) {` looks like an anonymous class.
  for (let index = first + 1; index < cursor.index && !mayDeclareClass; index++) {
    mayDeclareClass = opensClass(cursor, index);
  }
  return { start, end, mayDeclareClass };
}

function opensClass(cursor: Cursor, index: number): boolean {
  const token = cursor.tokenAt(index);
  if (token === "class" || token === "enum" || token === "interface" || token === "record") {
    return isName(cursor.tokenAt(index + 1));
  }
  if (token !== "{" || cursor.tokenAt(index - 1) !== ")") return false;
  // `if (...) {` and its kin have a keyword before the parenthesis, `new T(...) {` the end of a type.
  const before = cursor.tokenAt(cursor.partner(index - 1) - 1);
  return before === ">" || isName(before);
}
