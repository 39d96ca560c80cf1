import type { Constness } from "../../java/code/constants";
import type { TypeName, TypeParameter } from "../../java/declarations";
import { PRIMITIVES } from "../../java/tokens/keywords";
import type { Reach } from "../class-finder";
import { OBJECT, type ClassSymbol, type FieldSymbol, type ValueType } from "./class-symbol";
import { membersOf, type FileScope } from "./file-scope";
import { memberField, memberType } from "./inheritance";
import type { SourceClass } from "./source-class";

export interface LocalVariable {
  readonly name: string;
  /** The class whose code declares it. */
  readonly holder: SourceClass;
  /** How many lambdas of that class's code are around it. */
  readonly lambdaDepth: number;
  /** No type is written, so `type` may be wider than the compiler's. */
  readonly isInferred: boolean;
  /** Absent where only the compiler's inference knows it. */
  type(): ValueType | undefined;
  constness(): Constness;
  /** Set once it is used as only a reference can be, which settles its size even if its type is not known. */
  isDereferenced: boolean;
}

/** A chain from the innermost declaration out to the file. */
export type Scope =
  | FileScope
  | { readonly kind: "members"; readonly parent: Scope; readonly symbol: SourceClass }
  | { readonly kind: "local-class"; readonly parent: Scope; readonly symbol: SourceClass }
  | { readonly kind: "type-parameters"; readonly parent: Scope; readonly parameters: readonly TypeParameter[] }
  | { readonly kind: "variable"; readonly parent: Scope; readonly variable: LocalVariable };

export type FoundVariable =
  | { readonly kind: "local"; readonly symbol: LocalVariable }
  /** `through` is the enclosing class that has it as a member. Absent for a static import. */
  | { readonly kind: "field"; readonly symbol: FieldSymbol; readonly through?: SourceClass };

interface TypeVariable {
  readonly parameter: TypeParameter;
  readonly scope: Scope;
}

export function withTypeParameters(parent: Scope, parameters: readonly TypeParameter[]): Scope {
  return parameters.length === 0 ? parent : { kind: "type-parameters", parent, parameters };
}

export function fileOf(scope: Scope): FileScope {
  let outer = scope;
  while (outer.kind !== "file") outer = outer.parent;
  return outer;
}

export function enclosingClasses(scope: Scope): SourceClass[] {
  const classes: SourceClass[] = [];
  for (let outer = scope; outer.kind !== "file"; outer = outer.parent) {
    if (outer.kind === "members") classes.push(outer.symbol);
  }
  return classes;
}

export function findVariable(start: Scope, name: string): FoundVariable | undefined {
  let scope = start;
  for (; scope.kind !== "file"; scope = scope.parent) {
    if (scope.kind === "variable" && scope.variable.name === name) return { kind: "local", symbol: scope.variable };
    if (scope.kind !== "members") continue;
    const symbol = memberField(scope.symbol, name);
    if (symbol) return { kind: "field", symbol, through: scope.symbol };
  }
  for (const owner of scope.staticImportsOf(name)) {
    const symbol = owner && memberField(owner, name);
    if (symbol?.isStatic) return { kind: "field", symbol };
  }
  return undefined;
}

function findSimpleType(start: Scope, name: string, reach: Reach): ClassSymbol | TypeVariable | undefined {
  let scope = start;
  for (; scope.kind !== "file"; scope = scope.parent) {
    if (scope.kind === "local-class" && scope.symbol.declaration.name === name) return scope.symbol;
    const parameters = scope.kind === "members" ? scope.symbol.declaration.typeParameters : undefined;
    const parameter = (scope.kind === "type-parameters" ? scope.parameters : parameters)?.find((p) => p.name === name);
    if (parameter) return { parameter, scope };
    const member = scope.kind === "members" ? memberType(scope.symbol, name) : undefined;
    if (member) return member;
  }
  return scope.findType(name, reach);
}

export function isTypeVariable(scope: Scope, name: string): boolean {
  const found = name.includes(".") ? undefined : findSimpleType(scope, name, "near");
  return found !== undefined && "parameter" in found;
}

/** The class that a simple or qualified name denotes. A type variable denotes none. */
export function findClass(scope: Scope, name: string, reach: Reach): ClassSymbol | undefined {
  const [head = name, ...members] = name.split(".");
  const first = findSimpleType(scope, head, "near");
  if (first) return "parameter" in first ? undefined : membersOf(first, members);
  const canonical = fileOf(scope).canonicalType(name, "near");
  if (canonical || reach === "near") return canonical;
  const far = fileOf(scope).findType(head, reach);
  return far ? membersOf(far, members) : fileOf(scope).canonicalType(name, reach);
}

/** The name with its import applied, for telling the user which class was not found. */
export function importedName(scope: Scope, name: string): string {
  const [head = name, ...members] = name.split(".");
  return [fileOf(scope).importOf(head)?.name ?? head, ...members].join(".");
}

export function erasure(scope: Scope, { name, dimensions }: TypeName, visiting: readonly string[] = []): ValueType {
  if (PRIMITIVES.has(name) || name === "void") return { name, dimensions };
  const simple = name.includes(".") ? undefined : findSimpleType(scope, name, "near");
  if (simple && "parameter" in simple) {
    const { bound } = simple.parameter;
    if (!bound || visiting.includes(name)) return namedType(scope, OBJECT, dimensions);
    return { ...erasure(simple.scope, bound, [...visiting, name]), dimensions };
  }
  const symbol = simple ?? findClass(scope, name, "near");
  return { name: symbol?.name ?? importedName(scope, name), dimensions, symbol };
}

export function namedType(scope: Scope, name: string, dimensions = 0): ValueType {
  return { name, dimensions, symbol: name.includes(".") ? fileOf(scope).table.topLevelClass(name, "near") : undefined };
}
