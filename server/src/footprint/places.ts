import { lazy } from "../caching";
import { InputError } from "../errors";
import { ANY_TYPE, rawType, typeText, withArgumentsOf, type JavaType } from "../resolve/generics";
import type { ResolvedField } from "../resolve/resolved-class";
import { OBJECT, type ClassSymbol } from "../resolve/symbols/class-symbol";
import { kindOfType } from "../vm/placement";
import type { FlatValue, PlacedField } from "../vm/types";
import { counted, withoutPackage } from "../words";
import type { FieldReader, Making } from "./fields";
import type { Given } from "./givens";
import {
  constantsOf,
  factoryOccupant,
  isFromJdk,
  isPrimitive,
  mayStandFor,
  misfitOf,
  occupantOf,
  type Occupant,
} from "./occupant";
import { USUAL_CLASSES, type Fill, type Part, type Rule, type Unit } from "./rules";
import type { Scales } from "./scales";
import { NO_BYTES, totalOf, type FootprintNode, type Growth, type Split } from "./tree";
import { growthText, withArticle } from "./wording";

// What is at one place: the conventions of docs/footprints.md. measure.ts goes from place to place.

export interface Place extends Pick<FootprintNode, "name" | "role" | "source"> {
  /** From its holder: `.name` or `[]`. */
  readonly step: string;
  /** For each holder. */
  readonly times: number;
  readonly declared: () => JavaType;
  readonly making: () => Making | undefined;
  readonly field?: { readonly owner: JavaType; readonly field: ResolvedField };
  readonly flat?: FlatValue;
}

/** One object at a place. */
export interface Filling extends Pick<
  FootprintNode,
  "type" | "factory" | "className" | "state" | "size" | "isUtf16" | "growth" | "isAlwaysShared"
> {
  readonly isValue?: boolean;
  readonly split: Split;
  readonly parts: readonly (Part & { readonly split: Split })[];
  readonly places: readonly Place[];
  /** Each a clause on what was assumed. */
  readonly assumed: readonly string[];
}

export interface Tools {
  readonly scales: Scales;
  readonly fields: FieldReader;
  /** Throws an `InputError` for a name that it does not know. */
  readonly typeNamed?: (written: string) => JavaType;
}

const CONTENT_NAMES: Readonly<Record<string, string>> = { "[]": "elements", ".key": "keys", ".value": "values" };
const ARRAY: Rule = { unit: "element" };

export function nothingAt(type: JavaType, state: Filling["state"], why?: string): Filling {
  const className = type.name + "[]".repeat(type.dimensions);
  return { type, className, state, split: NO_BYTES, parts: [], places: [], assumed: why ? [why] : [] };
}

/** Throws an `InputError` if the given does not fit. `given.state` is the caller's to apply. */
export function fillingOf(place: Place, path: string, given: Given, tools: Tools): Filling {
  const declared = place.declared();
  const making = given.className === undefined ? place.making() : undefined;
  const named = given.className === undefined ? undefined : givenOccupant(given.className, path, declared, tools);
  const made = making && madeOccupant(making, declared, tools);
  const stated = named ?? made ?? occupantOf(declared);
  const usualName = stated.factory || stated.type.dimensions > 0 ? undefined : USUAL_CLASSES.get(stated.type.name);
  const usual = usualName === undefined ? undefined : tools.scales.jdkClass(usualName);
  const occupant = usual ? occupantOf(withArgumentsOf(rawType(usual), stated.type)) : stated;

  const { type, rule = type.dimensions > 0 ? ARRAY : undefined } = occupant;
  checkSize(given, rule, type, path);
  if (rule?.isShared) return { ...nothingAt(type, "shared"), isAlwaysShared: true };
  const isRoot = place.role === "root";
  const doubt =
    type.dimensions > 0 ? undefined : doubtAbout(occupant, isRoot || stated === named || stated === made, isRoot);
  if (doubt) return nothingAt(type, "unknown", doubt);

  const filling =
    type.dimensions > 0
      ? arrayFilling(type, given, making, tools)
      : objectFilling(occupant, place, path, given, made && making, tools);
  const isAbstract = type.dimensions === 0 && type.symbol?.isAbstract && !rule?.instance;
  const assumed = [
    ...takenToBe(filling, usual && withoutPackage(usual.name)),
    ...(made && making?.isAnonymous ? ["the fields of its anonymous subclass are not counted"] : []),
    ...(isAbstract ? ["it is abstract, and the fields of a subclass are not counted"] : []),
    ...filling.assumed,
  ];
  return { ...filling, assumed };
}

function takenToBe({ size, growth }: Filling, className: string | undefined): string[] {
  if (!size?.isAssumed || !growth) return className ? [`taken to be ${withArticle(className)}`] : [];
  return [`taken to be ${className ? `an empty ${className}` : "empty"}`, growthText(growth())];
}

function givenOccupant(className: string, path: string, declared: JavaType, { scales, typeNamed }: Tools): Occupant {
  const occupant =
    factoryOccupant(className, declared, scales) ??
    (typeNamed && occupantOf(withArgumentsOf(typeNamed(className), declared)));
  if (occupant && !isPrimitive(occupant.type) && mayStandFor(occupant.type, declared)) return occupant;
  throw misfitOf(path, className, declared, scales);
}

function madeOccupant(making: Making, declared: JavaType, { scales, fields }: Tools): Occupant | undefined {
  const type = fields.typeMade(making, declared);
  // Code that is being typed, or that is meant for a later JDK, says nothing.
  if (type) return mayStandFor(type, declared) ? occupantOf(type) : undefined;
  try {
    return making.factory === undefined ? undefined : factoryOccupant(making.factory, declared, scales);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function checkSize({ size, isUtf16 }: Given, rule: Rule | undefined, type: JavaType, path: string): void {
  const refuse = (what: string, fitting: string): never => {
    throw new InputError(`${path} is ${withArticle(typeText(type))}, which ${what}. Give ${fitting}.`);
  };
  const isOpen = type.name === OBJECT || !type.symbol || (type.symbol.isAbstract && !rule?.unit);
  if (size !== undefined && !rule?.unit && !rule?.isOptional) {
    refuse("has no size", isOpen ? `its class too, as in String,${size}` : "a class, null or shared");
  }
  if (size !== undefined && size > 1 && rule?.isOptional) refuse("holds at most one", "0, 1, null or shared");
  if (isUtf16 && rule?.unit !== "character")
    refuse("is not text", `${rule?.unit ? "a size, " : ""}a class, null or shared`);
}

/** Why nothing can be counted. `isStated` is false where the class is only the declared one. */
function doubtAbout({ type, rule }: Occupant, isStated: boolean, isRoot: boolean): string | undefined {
  const { symbol } = type;
  if (!symbol && !type.variable) return `${type.name} was not found, so it counts 0; add it to the class path`;
  if (rule?.instance) return undefined;
  const isOpen =
    !symbol ||
    symbol.isInterface ||
    (symbol.isAbstract && !isRoot) ||
    (type.name === OBJECT && (!isStated || type.variable));
  return isOpen ? "its class is not known, so it counts 0" : undefined;
}

function contentsOf(step: string, times: number, declared: JavaType, making: Making | undefined, name?: string): Place {
  const elements = making?.elements && { ...making.elements, maker: making.maker };
  return {
    step,
    name: name ?? CONTENT_NAMES[step] ?? "",
    role: "content",
    times,
    declared: () => declared,
    making: () => elements,
  };
}

function arrayFilling(type: JavaType, given: Given, made: Making | undefined, { scales }: Tools): Filling {
  const making = given.size === undefined ? made : undefined;
  const length = given.size ?? making?.size;
  const element = { ...type, dimensions: type.dimensions - 1 };
  const kind = element.dimensions > 0 ? "reference" : kindOfType(element.name);
  const mayBeFlat = scales.profile.previewBuild !== undefined && element.dimensions === 0 && !element.variable;
  const chain =
    mayBeFlat && element.symbol && !element.symbol.isInterface
      ? scales.instanceOf(element.symbol).resolved.chain
      : undefined;
  const layOut = (n: number): ReturnType<Scales["profile"]["layOutArray"]> =>
    scales.profile.layOutArray(kind, n, chain);
  const array = layOut(length ?? 0);
  const growth = (): Growth => {
    const { elementSize } = array;
    return { unit: "element", empty: layOut(0).size, first: layOut(1).size, least: elementSize, most: elementSize };
  };
  return {
    ...nothingAt(type, "own"),
    split: scales.arrayOf(array),
    size: { value: array.length, unit: "element", isAssumed: length === undefined },
    growth,
    places: kind === "reference" ? [{ ...contentsOf("[]", array.length, element, making), flat: array.flat }] : [],
  };
}

function objectFilling(
  occupant: Occupant,
  place: Place,
  path: string,
  given: Given,
  making: Making | undefined,
  tools: Tools,
): Filling {
  const { type, factory, rule = {}, ruled, levels } = occupant;
  const { scales } = tools;
  const { fill, isSizeAssumed, clauses } = fillOf(occupant, path, given, making, tools);
  const className = rule.instance ? rule.instance(fill) : type.name;
  const symbol = rule.instance && className ? scales.jdkClass(className) : type.symbol;
  const isShared = className === undefined || (rule.isOptional && fill.n === 0);
  const weighed = symbol && !isShared ? scales.instanceOf(symbol) : undefined;
  const { unit } = rule;
  const growth = unit && ((): Growth => ({ unit, ...scales.growthOf(rule, fill, weighed?.layout.size ?? 0) }));
  const parts = (weighed ? (rule.parts?.(fill) ?? []) : []).map((part) => ({
    ...part,
    split: scales.partOf(part) ?? NO_BYTES,
  }));

  const holdsOne = unit === undefined;
  const contents = (rule.holds ?? []).map((step, index) =>
    contentsOf(step, fill.n, ruled?.arguments[index] ?? ANY_TYPE, making, holdsOne ? "value" : undefined),
  );
  const placed = place.flat?.fields ?? weighed?.layout.fields ?? [];
  const own =
    weighed && !rule.instance ? fieldsOf(levels, rule, weighed.resolved.chain, placed, tools.fields) : undefined;
  const sizeUnit: Unit | undefined = rule.isOptional ? "element" : unit;
  return {
    type,
    factory,
    className: className ?? type.name,
    state: place.flat ? "flat" : weighed ? "own" : "shared",
    split: weighed && !place.flat ? weighed.split : NO_BYTES,
    size: sizeUnit && { value: fill.n, unit: sizeUnit, isAssumed: isSizeAssumed },
    isUtf16: unit === "character" ? given.isUtf16 === true : undefined,
    isValue: ruled === type && rule.holds === undefined,
    growth,
    parts: parts.filter(({ split }) => totalOf(split) > 0),
    places: [...(own?.places ?? []), ...contents],
    assumed: [
      ...clauses,
      ...(own?.unruled
        ? [`there is no rule for what ${withoutPackage(own.unruled.name)} holds, so only its instance counts`]
        : []),
      ...(weighed?.resolved.certainty === "incomplete" ? ["the fields of a missing superclass are not counted"] : []),
    ],
  };
}

function fillOf(
  { type, rule = {}, ruled, levels }: Occupant,
  path: string,
  given: Given,
  making: Making | undefined,
  { scales, fields }: Tools,
): { fill: Fill; isSizeAssumed: boolean; clauses: string[] } {
  const clauses: string[] = [];
  const heir = levels.at(-1);
  const { argument, isTuned } = (rule.argument && (heir ? fields.passedUp(heir) : making)) ?? {};
  const number = typeof argument === "number" ? argument : undefined;
  const size = given.size ?? (rule.argument === "size" ? number : making?.size);
  const n = size ?? (rule.unit ? 0 : 1);

  // Only a PriorityQueue takes a lone argument that is neither a capacity nor its contents: a comparator.
  const isComparator = argument === "other" && ruled?.name === "java.util.PriorityQueue";
  const isCapacityAssumed = rule.argument === "capacity" && typeof argument === "string" && !isComparator;
  if (isCapacityAssumed) clauses.push("its capacity is not a constant, and is taken to be its size");
  if (isTuned && ruled?.name !== "java.util.PriorityQueue") clauses.push("taken to grow as it does by default");

  const constants = rule.isByEnum ? constantsOf(ruled?.arguments[0]) : 0;
  if (constants === undefined)
    clauses.push("its enum is not known, and is taken to have no more constants than it holds");
  else if (rule.isByEnum && n > constants) {
    throw new InputError(
      `${path} is ${withArticle(typeText(type))}, whose enum has ${counted(constants, "constant")}. Give at most that.`,
    );
  }
  const isUtf16 = given.isUtf16 === true || /-XX:-CompactStrings(?!.*\+CompactStrings)/s.test(scales.profile.options);
  const capacity = isCapacityAssumed ? n : number;
  const isSizeFree = rule.isByEnum && rule.instance;
  return {
    fill: { n, capacity, isUtf16, constants: constants ?? n, jdk: rule.parts ? scales.jdk : 0 },
    isSizeAssumed: size === undefined && rule.unit !== undefined && !isSizeFree,
    clauses,
  };
}

/** The reference fields of `levels`, highest class first, and the first class of the JDK whose fields no rule explains. */
function fieldsOf(
  levels: readonly JavaType[],
  rule: Rule,
  chain: readonly { name: string; fields: readonly ResolvedField[] }[],
  placed: readonly PlacedField[],
  reader: FieldReader,
): { places: Place[]; unruled?: ClassSymbol } {
  const flats = new Map(placed.flatMap(({ owner, field, flat }) => (flat ? [[`${owner}.${field.name}`, flat]] : [])));
  let unruled: ClassSymbol | undefined;
  const places = chain.flatMap(({ name, fields }) => {
    const depth = levels.findIndex((level) => level.name === name);
    const owner = levels[depth];
    const references = owner ? fields.filter(({ kind, origin }) => kind === "reference" && origin !== "vm") : [];
    if (!owner || references.length === 0) return [];
    if (isFromJdk(owner.symbol) && !rule.hasPlainFields) {
      unruled = owner.symbol;
      return [];
    }
    return references.map((field) =>
      fieldPlace(field, levels.slice(0, depth + 1), reader, flats.get(`${name}.${field.name}`)),
    );
  });
  return { places, unruled };
}

/** `levels` runs from the object's class up to the one that declares the field. */
export function fieldPlace(
  field: ResolvedField,
  levels: readonly JavaType[],
  reader: FieldReader,
  flat?: FlatValue,
): Place {
  const owner = levels.at(-1) as JavaType;
  return {
    step: `.${field.name}`,
    name: field.name,
    role: "field",
    source: field.source,
    times: 1,
    declared: lazy(() => reader.typeOf(field, owner)),
    making: lazy(() => reader.makingOf(field, levels)),
    field: { owner, field },
    flat,
  };
}
