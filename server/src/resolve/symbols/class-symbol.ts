import type { Constness } from "../../java/code/constants";
import type { SymbolTable } from "./symbol-table";

export type Access = "public" | "protected" | "package" | "private";

/** An erased type. */
export interface ValueType {
  /** A primitive's name, a binary name, or the name as written where the class was not found. */
  readonly name: string;
  readonly dimensions: number;
  readonly symbol?: ClassSymbol;
}

interface Member {
  readonly access: Access;
}

export interface FieldSymbol extends Member {
  readonly isStatic: boolean;
  type(): ValueType;
  constness(): Constness;
}

export interface MethodSymbol extends Member {
  readonly name: string;
  readonly isStatic: boolean;
  readonly parameterCount: number;
  readonly isVarargs: boolean;
  /** It has type parameters of its own. */
  readonly isGeneric: boolean;
  /** The JDK tables give `Object` for any but an interface, except in the abstract methods of interfaces. */
  parameterTypes(): readonly ValueType[];
  returnType(): ValueType;
}

/** A supertype: the class, or the name that led to none. */
export type Supertype = ClassSymbol | string;

/** A class as name resolution sees it, whether it was read from source or from a class file. */
export interface ClassSymbol extends Member {
  /** The binary name. */
  readonly name: string;
  readonly packageName: string;
  readonly isInterface: boolean;
  readonly isAbstract: boolean;
  /** Where the names that it uses are looked up. */
  readonly table: SymbolTable;
  /** For an inner member class, the class whose instance it needs. */
  outerOfMember(): ClassSymbol | undefined;
  superclass(): Supertype | undefined;
  interfaces(): readonly Supertype[];
  ownType(simpleName: string): ClassSymbol | undefined;
  ownField(name: string): FieldSymbol | undefined;
  ownMethods(name: string): readonly MethodSymbol[];
  /** Those that an interface declares itself. */
  abstractMethods(): readonly MethodSymbol[];
}

export const OBJECT = "java.lang.Object";

export function packageOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(0, binaryName.lastIndexOf(".")));
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function qualify(packageName: string, name: string): string {
  return packageName === "" ? name : `${packageName}.${name}`;
}

/** A local class may have got its number since the type was made. */
export function displayOf({ name, dimensions, symbol }: ValueType): string {
  return (symbol?.name ?? name) + "[]".repeat(dimensions);
}
