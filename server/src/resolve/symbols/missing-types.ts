import { memo } from "../../caching";
import { cursorOver } from "../../java/code/read-code";
import type { MethodDeclaration } from "../../java/declarations";
import { readType, readTypeParameters } from "../../java/members/type-names";
import type { Cursor } from "../../java/tokens/cursor";
import type { ClassSymbol } from "./class-symbol";
import type { FileScope } from "./file-scope";
import { importedName } from "./scope";
import type { SourceClass } from "./source-class";

export type TypeNature = "class" | "interface";

const proofs = new WeakMap<FileScope, ReadonlyMap<string, TypeNature>>();

/** The step that brings in a class which `user` names. */
export function adviceOnMissing(user: ClassSymbol, name: string): string {
  return user.table.finder.adviceOnMissing?.(name) ?? "Add its jar or source folder to the class path.";
}

/** What the file proves about the type behind an anonymous class's `new`, which was not found. */
export function natureOfMissing({ site, declaration, file }: SourceClass, name: string): TypeNature | undefined {
  if (site?.hasArguments || site?.supertype !== undefined || declaration.methods.some(overridesClassMethod))
    return "class";
  return memo(proofs, file, () => proofsIn(file)).get(name);
}

/** The methods of an interface are public. */
function overridesClassMethod({ name, modifiers, annotations }: MethodDeclaration): boolean {
  const overrides = annotations.some((annotation) => annotation.name === "Override");
  return overrides && !modifiers.includes("public") && name !== "clone" && name !== "finalize";
}

/** By name, with its import applied. */
function proofsIn(file: FileScope): Map<string, TypeNature> {
  const { text } = file.unit;
  const cursor = cursorOver(text, { start: 0, end: text.length });
  const found = new Map<string, TypeNature>();
  for (; !cursor.at(""); cursor.next()) {
    const start = cursor.index;
    const proof = readProof(cursor);
    for (const name of proof?.names ?? []) if (proof) found.set(importedName(file, name), proof.nature);
    cursor.index = start;
  }
  return found;
}

function readProof(cursor: Cursor): { nature: TypeNature; names: string[] } | undefined {
  const keyword = cursor.peek();
  if (keyword === "implements") return cursor.next() ? { nature: "interface", names: readNames(cursor) } : undefined;
  if (keyword === "class" || keyword === "interface") {
    cursor.index += 2;
    readTypeParameters(cursor);
    return cursor.accept("extends") ? { nature: keyword, names: readNames(cursor) } : undefined;
  }
  if (cursor.accept("new")) {
    const type = readType(cursor);
    const isPlainCreation =
      type && cursor.at("(") && cursor.partner() > 0 && cursor.tokenAt(cursor.partner() + 1) !== "{";
    return isPlainCreation ? { nature: "class", names: [type.name] } : undefined;
  }
  // A lambda has its type in `Type name = ...` and in `(Type) ...`.
  const isCast = cursor.peek(-1) === "(";
  const type = cursor.atName() && cursor.peek(-1) !== "." && /^\p{Lu}/u.test(keyword) ? readType(cursor) : undefined;
  if (!type || type.dimensions > 0) return undefined;
  const isTarget = (isCast && cursor.accept(")")) || (cursor.atName() && cursor.next() !== "" && cursor.accept("="));
  return isTarget && atFunction(cursor) ? { nature: "interface", names: [type.name] } : undefined;
}

function readNames(cursor: Cursor): string[] {
  const names: string[] = [];
  for (let type = readType(cursor); type; type = cursor.accept(",") ? readType(cursor) : undefined)
    names.push(type.name);
  return names;
}

/** At a lambda or a method reference. */
function atFunction(cursor: Cursor): boolean {
  if (!cursor.at("(") && !cursor.atName() && !cursor.at("this")) return false;
  cursor.skip();
  return cursor.at("->") || cursor.at("::");
}
