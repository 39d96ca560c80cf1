import type { Cursor } from "../tokens/cursor";
import type { Code, FieldDeclaration, Modified, Span } from "../declarations";
import { readModifiers } from "./modifiers";
import { parseField } from "./shapes";
import { atDeclaration, skipInitializer, unannotatedFrom } from "./skipping";
import { readDimensions, readParameterType, withDimensions } from "./type-names";

interface Variable {
  readonly name: string;
  readonly nameSpan: Span;
  readonly declarator: Span;
  readonly initializer?: Code;
}

export interface MemberStart extends Modified {
  /** Token indexes of the member and of its type. */
  readonly first: number;
  readonly typeStart: number;
}

/** Reads a field declaration from its first variable's name. A missing `;` is forgiven where the next member begins. */
export function readFields(cursor: Cursor, start: MemberStart, inInterface: boolean): FieldDeclaration[] | undefined {
  const tokens = unannotatedFrom(cursor, start.typeStart);
  const variables: Variable[] = [];
  do {
    const first = cursor.index;
    if (!cursor.atName() || (variables.length > 0 && atDeclaration(cursor))) break;
    const name = cursor.next();
    readDimensions(cursor);
    if (variables.length > 0) tokens.push(",");
    for (const token of unannotatedFrom(cursor, first)) tokens.push(token);
    const initializer = cursor.accept("=") ? skipInitializer(cursor) : undefined;
    variables.push({ name, nameSpan: cursor.spanOf(first), declarator: cursor.spanFrom(first), initializer });
  } while (cursor.accept(","));

  const isEnded = cursor.accept(";") || cursor.atClose() || cursor.opensLine() || atDeclaration(cursor);
  const syntax = isEnded ? parseField([...tokens, ";"]) : undefined;
  if (!syntax) return undefined;
  const statement = cursor.spanFrom(start.first);
  return variables.map(({ name, nameSpan, declarator, initializer }, index) => ({
    name,
    nameSpan,
    declarator,
    initializer,
    statement,
    modifiers: start.modifiers,
    annotations: start.annotations,
    type: withDimensions(syntax.type, syntax.extraDimensions[index] ?? 0),
    isStatic: inInterface || start.modifiers.includes("static"),
    isRecordComponent: false,
  }));
}

/** Reads a record's parentheses. What is no component goes to `unreadable`. */
export function readComponents(cursor: Cursor, unreadable: Span[]): FieldDeclaration[] {
  const components: FieldDeclaration[] = [];
  const atEnd = (): boolean => cursor.at(")") || cursor.at("{") || cursor.at(";") || cursor.atClose();
  cursor.next();
  while (!atEnd()) {
    const first = cursor.index;
    const modified = readModifiers(cursor);
    const type = readParameterType(cursor);
    if (type && cursor.atName()) {
      const nameSpan = cursor.spanOf(cursor.index);
      const name = cursor.next();
      const place = { nameSpan, declarator: nameSpan, initializer: undefined, statement: cursor.spanFrom(first) };
      components.push({ ...modified, ...place, name, type, isStatic: false, isRecordComponent: true });
    } else {
      while (!atEnd() && !cursor.at(",")) cursor.skip();
      unreadable.push(cursor.spanFrom(first));
    }
    cursor.accept(",");
  }
  cursor.accept(")");
  return components;
}
