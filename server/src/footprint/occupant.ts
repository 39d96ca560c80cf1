import { ACC_ENUM } from "../classfile/compiled-class";
import { InputError } from "../errors";
import { PRIMITIVES } from "../java/tokens/keywords";
import { asSupertype, lineageOf, rawType, typeText, withArgumentsOf, type JavaType } from "../resolve/generics";
import { OBJECT, type ClassSymbol } from "../resolve/symbols/class-symbol";
import { CompiledSymbol } from "../resolve/symbols/compiled-symbol";
import { isSubtype, missingSupertype } from "../resolve/symbols/inheritance";
import { SourceClass } from "../resolve/symbols/source-class";
import { withoutPackage } from "../words";
import { alternatives } from "./wording";
import { FACTORIES, RULES, type Rule } from "./rules";
import type { Scales } from "./scales";

// Which class is at a place, and which rule it goes by.

export interface Occupant {
  readonly type: JavaType;
  readonly factory?: string;
  readonly rule?: Rule;
  /** The class that has the rule, with the type arguments that it gets. */
  readonly ruled?: JavaType;
  /** The classes below that one, nearest first. Their fields are followed, unless they are the JDK's. */
  readonly levels: readonly JavaType[];
}

const ARRAY_SUPERTYPES = [OBJECT, "java.lang.Cloneable", "java.io.Serializable"];

export function occupantOf(type: JavaType): Occupant {
  if (type.dimensions > 0 || !type.symbol) return { type, levels: [] };
  const lineage = lineageOf(type);
  const depth = lineage.findIndex(({ name }) => RULES.has(name));
  const ruled = lineage[depth];
  const rule = ruled && RULES.get(ruled.name);
  return { type, rule, ruled, levels: ruled ? lineage.slice(0, rule?.hasPlainFields ? depth + 1 : depth) : lineage };
}

/** Throws an `InputError` if the JDK has no such method yet. */
export function factoryOccupant(factory: string, declared: JavaType, scales: Scales): Occupant | undefined {
  const rule = FACTORIES.get(factory);
  const symbol = rule && scales.jdkClass(rule.type);
  if (!rule || !symbol) return undefined;
  if (scales.jdk < rule.since)
    throw new InputError(`${factory} came with Java ${rule.since}, after ${scales.profile.label}.`);
  const type = withArgumentsOf(rawType(symbol), declared);
  return { type, factory, rule, ruled: type, levels: [] };
}

export function isFromJdk(symbol: ClassSymbol | undefined): boolean {
  return symbol instanceof CompiledSymbol && symbol.file === undefined;
}

export function isPrimitive({ name, dimensions }: JavaType): boolean {
  return dimensions === 0 && PRIMITIVES.has(name);
}

/** Where a class is missing, it may. */
export function mayStandFor(type: JavaType, declared: JavaType): boolean {
  if (type.dimensions > declared.dimensions) return ARRAY_SUPERTYPES.includes(declared.name);
  if (type.dimensions < declared.dimensions) return false;
  if (PRIMITIVES.has(type.name) || PRIMITIVES.has(declared.name)) return type.name === declared.name;
  if (declared.name === OBJECT || !type.symbol || !declared.symbol) return true;
  return isSubtype(type.symbol, declared.name) || missingSupertype(type.symbol) !== undefined;
}

/** The JDK's classes and factories that can be given for a type, as a given writes them. */
export function classesFor(declared: JavaType, scales: Scales): string[] {
  if (declared.dimensions > 0 || !declared.symbol) return [];
  if (declared.name === OBJECT) return ["Object", "String", "Integer", "Long", "Double", "UUID", "byte[]"];
  const fits = (name: string): boolean => {
    const symbol = scales.jdkClass(name);
    return symbol !== undefined && isSubtype(symbol, declared.name);
  };
  const classes = [...RULES].filter(
    ([name, rule]) => fits(name) && !rule.isShared && (rule.instance || !scales.jdkClass(name)?.isAbstract),
  );
  const factories = [...FACTORIES].filter(([, { type, since }]) => fits(type) && since <= scales.jdk);
  return [...classes.map(([name]) => withoutPackage(name)), ...factories.map(([name]) => name)];
}

export function misfitOf(path: string, className: string, declared: JavaType, scales: Scales): InputError {
  const known = classesFor(declared, scales);
  const own =
    declared.dimensions > 0
      ? typeText(declared)
      : `a class that is a ${typeText({ ...declared, variable: undefined })}`;
  const fitting = alternatives([...(known.length > 0 ? known : [own]), "null", "shared"]);
  return new InputError(`${path} is declared as ${typeText(declared)}, so it cannot be ${className}. Give ${fitting}.`);
}

/** Undefined unless it is a known enum. */
export function constantsOf(type: JavaType | undefined): number | undefined {
  const symbol = type?.dimensions === 0 && type.name !== "java.lang.Enum" ? type.symbol : undefined;
  if (!type || !symbol || !asSupertype(type, "java.lang.Enum")) return undefined;
  if (symbol instanceof SourceClass) return symbol.declaration.constants.length;
  return (symbol as CompiledSymbol).compiled.fields.filter(({ access }) => access & ACC_ENUM).length;
}
