import type { Cursor } from "../tokens/cursor";
import type {
  EnumConstant,
  FieldDeclaration,
  InitializerBlock,
  MethodDeclaration,
  Modified,
  Placement,
  Span,
  TypeDeclaration,
  TypeKind,
  TypeName,
} from "../declarations";
import { readFields } from "./fields";
import { readMethod } from "./methods";
import { NONE, readModifiers, skipAnnotations } from "./modifiers";
import { atDeclaration, skipCode, typeKindAt } from "./skipping";
import { readHeader } from "./type-header";
import { readType, readTypeParameters } from "./type-names";

export interface Members {
  readonly fields: FieldDeclaration[];
  readonly methods: MethodDeclaration[];
  readonly initializers: InitializerBlock[];
  readonly constants: EnumConstant[];
  readonly memberTypes: TypeDeclaration[];
  readonly unreadable: Span[];
}

interface Owner {
  readonly kind: TypeKind;
  readonly name: string;
  /** What the types declared here are. */
  readonly placement: Placement;
}

export function noMembers(): Members {
  return { fields: [], methods: [], initializers: [], constants: [], memberTypes: [], unreadable: [] };
}

/** Reads a type from its keyword, if one is declared here. `first` is the index of its first modifier. */
export function readTypeDeclaration(
  cursor: Cursor,
  first: number,
  modified: Modified,
  placement: Placement,
): TypeDeclaration | undefined {
  const kind = typeKindAt(cursor);
  const keywordLength = kind === "annotation" ? 2 : 1;
  if (!kind || !cursor.atName(keywordLength)) return undefined;
  const keywordStart = cursor.start();
  cursor.index += keywordLength;
  const nameSpan = cursor.spanOf(cursor.index);
  const name = cursor.next();
  const members = noMembers();
  const { components, typeParameters, superclass, interfaces } = readHeader(cursor, kind, members.unreadable);
  for (const component of components) members.fields.push(component);
  const body = readBody(cursor, { kind, name, placement: "member" }, members);
  const span = cursor.spanFrom(first);
  const { modifiers, annotations } = modified;
  return {
    kind,
    placement,
    name,
    nameSpan,
    span,
    keywordStart,
    body,
    modifiers,
    annotations,
    typeParameters,
    superclass,
    interfaces,
    ...members,
  };
}

/** Reads the braces of an anonymous class, or with no `supertype` those of an enum constant. */
export function readAnonymousClass(cursor: Cursor, nameSpan: Span, supertype?: TypeName): TypeDeclaration {
  const members = noMembers();
  const body = readBody(cursor, { kind: "class", name: "", placement: "member" }, members);
  const span = { start: nameSpan.start, end: body.end };
  const placement = supertype ? "anonymous" : "constant-body";
  return { ...headerless(placement, "", span), ...members, nameSpan, body, superclass: supertype };
}

/** What the classes that are written without the keyword `class` have in common. */
export function headerless(placement: Placement, name: string, span: Span): Omit<TypeDeclaration, keyof Members> {
  const nothing = { modifiers: NONE, annotations: NONE, typeParameters: NONE, interfaces: NONE };
  return { ...nothing, kind: "class", placement, name, nameSpan: span, span, body: span, keywordStart: span.start };
}

function readBody(cursor: Cursor, owner: Owner, members: Members): Span {
  const first = cursor.index;
  const close = cursor.partner();
  if (!cursor.accept("{")) return cursor.spanFrom(first);
  if (owner.kind === "enum") readConstants(cursor, members);
  while (!cursor.atClose()) readMember(cursor, owner, members);
  if (close >= 0) cursor.index = close + 1;
  const body = cursor.spanFrom(first);
  const guess = cursor.guesses.find((offset) => offset > body.start && offset < body.end);
  if (guess !== undefined) members.unreadable.push({ start: guess, end: guess });
  return body;
}

function readConstants(cursor: Cursor, members: Members): void {
  for (cursor.accept(","); ; cursor.accept(",")) {
    const first = cursor.index;
    skipAnnotations(cursor);
    if (!cursor.atName() || atDeclaration(cursor)) {
      cursor.index = first;
      return;
    }
    const nameSpan = cursor.spanOf(cursor.index);
    const name = cursor.next();
    const constantArguments = cursor.at("(") ? skipCode(cursor) : undefined;
    const body = cursor.at("{") ? readAnonymousClass(cursor, nameSpan) : undefined;
    members.constants.push({ name, nameSpan, arguments: constantArguments, body });
  }
}

/** Always moves on. Text that is no member costs its own line, or less, and nothing else. */
export function readMember(cursor: Cursor, owner: Owner, members: Members): void {
  const first = cursor.index;
  if (cursor.accept(";") || readWellFormedMember(cursor, owner, members)) return;
  cursor.index = first;
  readModifiers(cursor);
  if (cursor.index === first) cursor.skip();
  const atBoundary = (): boolean => [";", "}"].includes(cursor.peek(-1)) || cursor.atClose() || cursor.opensLine();
  // What follows `static` on a broken line must not come back as an instance field.
  const mayResume = cursor.index === first + 1 && cursor.tokenAt(first) !== "static";
  while (!atBoundary() && !(mayResume && atDeclaration(cursor))) cursor.skip();
  members.unreadable.push(cursor.spanFrom(first));
}

function readWellFormedMember(cursor: Cursor, owner: Owner, members: Members): boolean {
  const first = cursor.index;
  const modified = readModifiers(cursor);
  if (cursor.at("{")) {
    members.initializers.push({ isStatic: modified.modifiers.includes("static"), body: skipCode(cursor) });
    return true;
  }
  const memberType = readTypeDeclaration(cursor, first, modified, owner.placement);
  if (memberType) {
    members.memberTypes.push(memberType);
    return true;
  }
  const typeParameters = readTypeParameters(cursor);
  skipAnnotations(cursor);
  const start = { modifiers: modified.modifiers, annotations: modified.annotations, first, typeStart: cursor.index };
  if (cursor.at(owner.name) && cursor.atName() && (cursor.peek(1) === "(" || cursor.peek(1) === "{")) {
    members.methods.push(readMethod(cursor, start, typeParameters));
    return true;
  }
  const type = readType(cursor);
  if (!type || !cursor.atName() || (cursor.opensLine() && atDeclaration(cursor))) return false;
  if (cursor.peek(1) === "(") {
    members.methods.push(readMethod(cursor, start, typeParameters, type));
    return true;
  }
  const fields = readFields(cursor, start, owner.kind === "interface" || owner.kind === "annotation");
  fields?.forEach((field) => members.fields.push(field));
  return fields !== undefined;
}
