import type { Cursor } from "../tokens/cursor";
import type { TypeName } from "../declarations";
import { readAnonymousClass } from "../members/members";
import { skipAnnotations } from "../members/modifiers";
import { readDimensions, readType, readTypeArguments, withDimensions } from "../members/type-names";
import { readList, readParenthesised } from "./expressions";
import { readSwitch } from "./statements";
import type { ArrayCreation, Expression } from "./syntax";

const LITERAL = /^(["'\d]|\.\d|(true|false|null)$)/;

/** Reads an operand with its member accesses, calls and indexes. */
export function readPrimary(cursor: Cursor): Expression {
  let target = readOperand(cursor);
  while (target.kind !== "missing") {
    if (cursor.accept(".")) {
      target = readMemberAccess(cursor, target);
    } else if (cursor.at("[")) {
      target = { kind: "index", target, index: readList(cursor)[0] ?? { kind: "missing" } };
    } else if (cursor.accept("::")) {
      readTypeArguments(cursor);
      target = { kind: "method-reference", target, name: cursor.atName() || cursor.at("new") ? cursor.next() : "" };
    } else {
      break;
    }
  }
  return target;
}

function readOperand(cursor: Cursor): Expression {
  if (cursor.at("(")) return { kind: "parentheses", operand: readParenthesised(cursor) };
  if (cursor.at("new")) return readCreation(cursor);
  if (cursor.at("switch")) return readSwitch(cursor);
  if (LITERAL.test(cursor.peek())) return { kind: "literal", token: cursor.next() };
  const type = cursor.attempt(() => readTypeOperand(cursor));
  return type ? { kind: "type", type } : readMemberAccess(cursor);
}

/** The `int[]` of `int[].class`, or the `List<T>` of `List<T>::size`. */
function readTypeOperand(cursor: Cursor): TypeName | undefined {
  const first = cursor.index;
  const type = readType(cursor);
  if (!type) return undefined;
  if (cursor.at(".") && cursor.peek(1) === "class") return type;
  const mayBeVariable =
    cursor.tokenAt(first) !== "@" && type.dimensions === 0 && !cursor.textsFrom(first).includes("<");
  return cursor.at("::") && !mayBeVariable ? type : undefined;
}

function readMemberAccess(cursor: Cursor, target?: Expression): Expression {
  if (target && cursor.at("new")) return readCreation(cursor, target);
  if (target && cursor.accept("class")) return { kind: "class-literal" };
  const hasTypeArguments = readTypeArguments(cursor) !== undefined;
  const name = cursor.peek();
  const isSelf = name === "this" || name === "super";
  if (!isSelf && !cursor.atName()) return target ?? { kind: "missing" };
  cursor.next();
  if (cursor.at("(")) return { kind: "call", target, name, hasTypeArguments, arguments: readList(cursor) };
  if (isSelf) return { kind: "self", keyword: name, qualifier: target };
  return target ? { kind: "select", target, name } : { kind: "name", name };
}

function readCreation(cursor: Cursor, outer?: Expression): Expression {
  const first = cursor.index++;
  readTypeArguments(cursor);
  const typeStart = cursor.index;
  const type = readType(cursor);
  if (!type) return { kind: "missing" };
  const nameSpan = cursor.spanFrom(typeStart);
  const isDiamond = cursor.peek(-1) === ">" && cursor.peek(-2) === "<";
  skipAnnotations(cursor);
  if (type.dimensions > 0 && cursor.at("{")) return readArrayInitializer(cursor, first, type);
  if (cursor.at("[")) return readArrayLengths(cursor, first, type);
  if (!cursor.at("(")) return { kind: "missing" };
  const creationArguments = readList(cursor);
  const body = cursor.at("{") ? readAnonymousClass(cursor, nameSpan, type) : undefined;
  return { kind: "new", outer, type, isDiamond, arguments: creationArguments, body };
}

function readArrayLengths(cursor: Cursor, first: number, element: TypeName): ArrayCreation {
  const lengths: Expression[] = [];
  for (; cursor.at("[") && cursor.peek(1) !== "]"; skipAnnotations(cursor)) {
    lengths.push(readList(cursor)[0] ?? { kind: "missing" });
  }
  const type = withDimensions(element, lengths.length + readDimensions(cursor));
  return { kind: "new-array", type, lengths, span: cursor.spanFrom(first) };
}

export function readArrayInitializer(cursor: Cursor, first: number, type?: TypeName): ArrayCreation {
  const elements = readList(cursor);
  return { kind: "new-array", type, lengths: [], elements, span: cursor.spanFrom(first) };
}
