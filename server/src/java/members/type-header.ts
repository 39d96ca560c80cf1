import type { Cursor } from "../tokens/cursor";
import type { FieldDeclaration, Span, TypeKind } from "../declarations";
import { readComponents } from "./fields";
import type { HeaderSyntax } from "./grammar";
import { NONE } from "./modifiers";
import { parseHeader } from "./shapes";
import { atDeclaration, unannotatedFrom } from "./skipping";
import { readType, readTypeParameters, typeNamed } from "./type-names";

export interface Header extends HeaderSyntax {
  readonly components: FieldDeclaration[];
}

/** Stands for a superclass that was begun but cannot be read. No class has this name, so the layout is incomplete. */
export const UNREADABLE_TYPE = typeNamed("<unreadable>");

/** Reads from after a type's name up to its `{`. */
export function readHeader(cursor: Cursor, kind: TypeKind, unreadable: Span[]): Header {
  const first = cursor.index;
  readTypeParameters(cursor);
  const tokens = unannotatedFrom(cursor, first);
  const components = kind === "record" && cursor.at("(") ? readComponents(cursor, unreadable) : [];
  const clauses = cursor.index;
  while (cursor.accept("extends") || cursor.accept("implements")) skipTypeList(cursor);
  for (const token of unannotatedFrom(cursor, clauses)) tokens.push(token);
  if (cursor.accept("permits")) skipTypeList(cursor);

  const rest = cursor.index;
  const atNextMember = (): boolean =>
    cursor.at(";") || cursor.atClose() || (cursor.opensLine() && atDeclaration(cursor));
  while (!cursor.at("{") && !atNextMember()) cursor.skip();
  const hasRest = cursor.index > rest;

  // An enum's and a record's header are a subset of a class's, once the components are out.
  const keyword = kind === "interface" || kind === "annotation" ? "interface" : "class";
  const syntax = hasRest ? undefined : parseHeader([keyword, "Name", ...tokens, "{", "}"]);
  if (syntax) return { ...syntax, components };
  unreadable.push(cursor.spanFrom(first));
  return { typeParameters: NONE, interfaces: NONE, components, superclass: salvageSuperclass(cursor, first, kind) };
}

function skipTypeList(cursor: Cursor): void {
  while (readType(cursor) && cursor.accept(","));
}

function salvageSuperclass(cursor: Cursor, first: number, kind: TypeKind): HeaderSyntax["superclass"] {
  if (kind !== "class" || !cursor.textsFrom(first).includes("extends")) return undefined;
  const end = cursor.index;
  cursor.index = first;
  readTypeParameters(cursor);
  const type = cursor.accept("extends") ? readType(cursor) : undefined;
  const isWhole = type?.dimensions === 0 && !cursor.at(".");
  cursor.index = end;
  return isWhole ? type : UNREADABLE_TYPE;
}
