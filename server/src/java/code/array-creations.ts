import { evaluate, type Constness } from "./constants";
import { readPrimary } from "./primaries";
import { cursorOver, readInitializer } from "./read-code";
import type { ArrayCreation, Expression } from "./syntax";
import type { SourceUnit, Span, TypeDeclaration } from "../declarations";

export interface WrittenArray {
  readonly span: Span;
  /** A primitive's name, or a type as written with its remaining `[]`. */
  readonly element: string;
  /** Absent unless the length is a constant that this file defines. */
  readonly length?: number;
}

/** The innermost `new T[n]` or `new T[] {...}` around an offset. Inside the braces, the elements speak for themselves. */
export function arrayCreationAt(unit: SourceUnit, offset: number): WrittenArray | undefined {
  const cursor = cursorOver(unit.text, { start: 0, end: unit.text.length });
  let found: WrittenArray | undefined;
  for (let index = 0; cursor.tokenAt(index) !== "" && cursor.start(index) <= offset; index++) {
    if (cursor.tokenAt(index) !== "new") continue;
    cursor.index = index;
    while (!["", "(", "{", ";", "}"].includes(cursor.peek())) cursor.skip();
    if (cursor.start() < offset) continue;
    cursor.index = index;
    const creation = leftmost(readPrimary(cursor));
    if (creation.kind !== "new-array" || !creation.type || offset > creation.span.end) continue;
    const element = creation.type.name + "[]".repeat(creation.type.dimensions - 1);
    found = { span: creation.span, element, length: lengthOf(creation, unit) };
  }
  return found;
}

function leftmost(expression: Expression): Expression {
  return "target" in expression && expression.target ? leftmost(expression.target) : expression;
}

function lengthOf({ elements, lengths: [length], span }: ArrayCreation, unit: SourceUnit): number | undefined {
  if (!length) return elements?.length;
  const constant = evaluate(length, (name) => constantField(name, unit, span.start, []));
  const value = typeof constant === "object" ? constant.value : undefined;
  return typeof value === "bigint" && value >= 0n ? Number(value) : undefined;
}

/** A `static final` integer of an enclosing class, unless the code around `offset` declares that name too. */
function constantField(name: Expression, unit: SourceUnit, offset: number, visiting: readonly string[]): Constness {
  if (name.kind !== "name" || visiting.includes(name.name)) return "unknown";
  const around = enclosingTypes(unit.types, offset);
  const field = around.flatMap((type) => type.fields).find((each) => each.name === name.name);
  const method = around[0]?.methods.find(({ span }) => span.start <= offset && offset < span.end);
  const isShadowed = method !== undefined && declaresInteger(unit.text, { ...method.span, end: offset }, name.name);
  if (!field?.initializer || isShadowed || !field.isStatic || !field.modifiers.includes("final")) return "unknown";
  const { initializer } = field;
  return evaluate(readInitializer(unit.text, initializer), (inner) =>
    constantField(inner, unit, initializer.start, [...visiting, name.name]),
  );
}

function declaresInteger(text: string, span: Span, name: string): boolean {
  const cursor = cursorOver(text, span);
  while (!cursor.at("")) if (/^(int|short|byte|char|var|Integer)$/.test(cursor.next()) && cursor.at(name)) return true;
  return false;
}

function enclosingTypes(types: readonly TypeDeclaration[], offset: number): TypeDeclaration[] {
  const type = types.find(({ span }) => span.start <= offset && offset < span.end);
  return type ? [...enclosingTypes(type.memberTypes, offset), type] : [];
}
