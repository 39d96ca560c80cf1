import type { Cursor } from "../tokens/cursor";
import type { Annotation, Modified } from "../declarations";
import { MODIFIERS, isWordStart } from "../tokens/keywords";

/** Shared by the many declarations that have nothing to list. */
export const NONE: readonly never[] = Object.freeze([]);

export function readModifiers(cursor: Cursor): Modified {
  let modifiers: readonly string[] = NONE;
  let annotations: Annotation[] | undefined;
  for (;;) {
    const annotation = readAnnotation(cursor);
    const modifier = annotation ? undefined : atValueModifier(cursor) ? cursor.next() : readModifier(cursor);
    if (annotation) (annotations ??= []).push(annotation);
    else if (modifier === undefined) return { modifiers, annotations: annotations ?? NONE };
    else if (!modifiers.includes(modifier)) modifiers = modifiers.concat(modifier);
  }
}

/** `value` is a modifier only among those of a class or record. Anywhere else it is a name. */
function atValueModifier(cursor: Cursor): boolean {
  if (!cursor.at("value")) return false;
  return cursor.lookingAt(() => {
    cursor.next();
    while (readAnnotation(cursor) ?? readModifier(cursor));
    return cursor.at("class") || atRecord(cursor);
  });
}

/** `record` is a name too, unless a header follows. */
export function atRecord(cursor: Cursor): boolean {
  return cursor.at("record") && cursor.atName(1) && (cursor.peek(2) === "(" || cursor.peek(2) === "<");
}

function readModifier(cursor: Cursor): string | undefined {
  if (MODIFIERS.has(cursor.peek())) return cursor.next();
  if (cursor.at("non") && cursor.peek(1) === "-" && cursor.peek(2) === "sealed") {
    cursor.index += 3;
    return "non-sealed";
  }
  const isSealed = cursor.at("sealed") && (cursor.peek(1) === "@" || isWordStart(cursor.peek(1).charCodeAt(0)));
  return isSealed && cursor.peek(1) !== "instanceof" ? cursor.next() : undefined;
}

export function readAnnotation(cursor: Cursor): Annotation | undefined {
  if (!cursor.at("@") || !cursor.atName(1)) return undefined;
  const first = cursor.index++;
  const name = readQualifiedName(cursor);
  const open = cursor.index;
  if (cursor.at("(")) cursor.skip();
  const { start, end } = cursor.spanFrom(first);
  return { name, arguments: cursor.index > open ? cursor.textsFrom(open).slice(1, -1) : NONE, start, end };
}

export function skipAnnotations(cursor: Cursor): void {
  while (readAnnotation(cursor));
}

export function readQualifiedName(cursor: Cursor): string {
  let name = cursor.next();
  while (cursor.at(".") && cursor.atName(1)) {
    cursor.next();
    name += `.${cursor.next()}`;
  }
  return name;
}
