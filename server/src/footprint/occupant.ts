import { ACC_ENUM } from "../classfile/compiled-class";
import { InputError } from "../errors";
import { PRIMITIVES } from "../java/tokens/keywords";
import { lineageOf, rawType, typeText, withArgumentsOf, type JavaType } from "../resolve/generics";
import { OBJECT, type ClassSymbol } from "../resolve/symbols/class-symbol";
import { CompiledSymbol } from "../resolve/symbols/compiled-symbol";
import { isSubtype, missingSupertype } from "../resolve/symbols/inheritance";
import { SourceClass } from "../resolve/symbols/source-class";
import { withoutPackage } from "../words";
import type { Making } from "./fields";
import type { Place, Tools } from "./places";
import { FACTORIES, RULES, USUAL_CLASSES, type Rule } from "./rules";
import type { Scales } from "./scales";
import type { ClassChoices } from "./tree";
import { alternatives, withArticle } from "./wording";

/** The class at a place, and the rule that it goes by. */
export interface Occupant {
  readonly type: JavaType;
  readonly factory?: string;
  /** `usual` is the class that an interface is taken to be. */
  readonly basis: "given" | "made" | "declared" | "usual";
  /** Unless a given class has replaced it. */
  readonly making?: Making;
  readonly rule?: Rule;
  /** The class that has the rule, with the type arguments that it gets. */
  readonly ruled?: JavaType;
  /** The classes below that one, nearest first. Their fields are followed, unless they are the JDK's. */
  readonly levels: readonly JavaType[];
}

type Ruled = Omit<Occupant, "basis" | "making">;

const ARRAY_SUPERTYPES = [OBJECT, "java.lang.Cloneable", "java.io.Serializable"];
const FOR_ANY_OBJECT = ["Object", "String", "Integer", "Long", "Double", "UUID", "byte[]"];

/** Throws an `InputError` if the given class does not fit. */
export function occupantAt(place: Place, path: string, className: string | undefined, tools: Tools): Occupant {
  const declared = place.declared();
  const making = className === undefined ? place.making() : undefined;
  const given = className === undefined ? undefined : givenClass(className, path, declared, tools);
  const made = making && madeClass(making, declared, tools);
  const stated = given ?? made ?? withRule(declared);
  const usualName = stated.factory || stated.type.dimensions > 0 ? undefined : USUAL_CLASSES.get(stated.type.name);
  const usual = usualName === undefined ? undefined : tools.scales.jdkClass(usualName);
  if (usual) return { ...withRule(withArgumentsOf(rawType(usual), stated.type)), basis: "usual" };
  // `{1, 2}` and the rows of `new int[4][10]` make an array without naming its type.
  const applies = made !== undefined || (making?.type === undefined && making?.factory === undefined);
  return { ...stated, basis: given ? "given" : made ? "made" : "declared", making: applies ? making : undefined };
}

function withRule(type: JavaType): Ruled {
  if (type.dimensions > 0 || !type.symbol) return { type, levels: [] };
  const lineage = lineageOf(type);
  const depth = lineage.findIndex(({ name }) => RULES.has(name));
  const ruled = lineage[depth];
  const rule = ruled && RULES.get(ruled.name);
  return { type, rule, ruled, levels: ruled ? lineage.slice(0, rule?.hasPlainFields ? depth + 1 : depth) : lineage };
}

/** Undefined too if the JDK has no such method yet. */
function factoryClass(factory: string | undefined, declared: JavaType, scales: Scales): Ruled | undefined {
  const rule = FACTORIES.get(factory ?? "");
  const symbol = rule && scales.jdk >= rule.since ? scales.jdkClass(rule.type) : undefined;
  const type = symbol && withArgumentsOf(rawType(symbol), declared);
  return type && { type, factory, rule, ruled: type, levels: [] };
}

/** Code that is being typed, or that is meant for a later JDK, says nothing. */
function madeClass(making: Making, declared: JavaType, { scales, fields }: Tools): Ruled | undefined {
  const type = fields.typeMade(making, declared);
  const made = type ? withRule(type) : factoryClass(making.factory, declared, scales);
  return made && mayStandFor(made.type, declared) ? made : undefined;
}

function givenClass(className: string, path: string, declared: JavaType, { scales, typeNamed }: Tools): Ruled {
  const since = FACTORIES.get(className)?.since;
  const given =
    since === undefined
      ? typeNamed && withRule(withArgumentsOf(typeNamed(className), declared))
      : factoryClass(className, declared, scales);
  if (given && mayStandFor(given.type, declared)) return given;

  const known = jdkClassesFor(declared, scales);
  const bound = typeText({ ...declared, variable: undefined });
  const own = declared.dimensions > 0 ? bound : `a class that is ${withArticle(bound)}`;
  const why =
    since !== undefined && !given ? `that came with Java ${since}` : `it is declared as ${typeText(declared)}`;
  const fitting = alternatives([...(known.length > 0 ? known : [own]), "null", "shared"]);
  throw new InputError(`${path} cannot be ${className}: ${why}. Give ${fitting}.`);
}

/** Where a class is missing, it may. */
function mayStandFor(type: JavaType, declared: JavaType): boolean {
  if (type.dimensions > declared.dimensions) return ARRAY_SUPERTYPES.includes(declared.name);
  if (type.dimensions < declared.dimensions) return false;
  if (PRIMITIVES.has(type.name) || PRIMITIVES.has(declared.name)) return type.name === declared.name;
  if (declared.name === OBJECT || !type.symbol || !declared.symbol) return true;
  return isSubtype(type.symbol, declared.name) || missingSupertype(type.symbol) !== undefined;
}

/** The JDK's classes and factories that can be given for a type, as a given writes them. */
function jdkClassesFor(declared: JavaType, scales: Scales): readonly string[] {
  if (declared.dimensions > 0 || !isFromJdk(declared.symbol)) return [];
  if (declared.name === OBJECT) return FOR_ANY_OBJECT;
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

export function choicesFor(declared: JavaType, scales: Scales): ClassChoices {
  const { symbol, dimensions } = declared;
  const known = jdkClassesFor(declared, scales).map((name) => ({ value: name, label: name }));
  const raw = { ...declared, arguments: [], variable: undefined };
  const own =
    dimensions > 0 || (symbol && !symbol.isAbstract) ? [{ value: typeText(raw, true), label: typeText(raw) }] : [];
  return {
    classes: known.length > 0 ? known : own,
    isOpen: dimensions === 0 && (!isFromJdk(symbol) || declared.name === OBJECT || symbol?.isAbstract === true),
  };
}

export function isFromJdk(symbol: ClassSymbol | undefined): boolean {
  return symbol instanceof CompiledSymbol && symbol.file === undefined;
}

/** Undefined unless it is a known enum. */
export function constantsOf(type: JavaType | undefined): number | undefined {
  const symbol = type?.dimensions === 0 && type.name !== "java.lang.Enum" ? type.symbol : undefined;
  if (!symbol || !isSubtype(symbol, "java.lang.Enum")) return undefined;
  if (symbol instanceof SourceClass) return symbol.declaration.constants.length;
  return (symbol as CompiledSymbol).compiled.fields.filter(({ access }) => access & ACC_ENUM).length;
}
