import { InputError } from "../errors";
import { ANY_TYPE, typeText, type JavaType } from "../resolve/generics";
import type { ResolvedClass } from "../resolve/resolved-class";
import { OBJECT } from "../resolve/symbols/class-symbol";
import { kindOfType } from "../vm/placement";
import type { ArrayLayout, PlacedField } from "../vm/types";
import { counted, withoutPackage } from "../words";
import type { FieldReader } from "./fields";
import type { Given } from "./givens";
import { constantsOf, isFromJdk, occupantAt, type Occupant } from "./occupant";
import { contentPlace, fieldPlace, nothingAt, type Filling, type Place, type Tools } from "./places";
import type { Fill, Rule } from "./rules";
import { NO_BYTES, totalOf, type Growth } from "./tree";
import { growthText, withArticle } from "./wording";

const CONTENT_NAMES: Readonly<Record<string, string>> = { "[]": "elements", ".key": "keys", ".value": "values" };
const ARRAY: Rule = { unit: "element" };

/** What is at a place. Throws an `InputError` if the given does not fit. `given.state` is the caller's to apply. */
export function fillingOf(place: Place, path: string, given: Given, tools: Tools): Filling {
  const occupant = occupantAt(place, path, given.className, tools);
  const { type, rule, basis } = occupant;
  checkGiven(given, type.dimensions > 0 ? ARRAY : rule, type, path);
  if (rule?.isShared) {
    const nothing = nothingAt(type, place.flat ? "flat" : "shared");
    return { ...nothing, held: { ...nothing.held, isAlwaysShared: true } };
  }
  const filling =
    type.dimensions > 0
      ? arrayFilling(occupant, given, tools)
      : (unknownFilling(occupant, place) ?? objectFilling(occupant, place, path, given, tools));
  const { size, growth } = filling.held;
  const usual = basis === "usual" ? withoutPackage(type.name) : undefined;
  const taken =
    size?.isAssumed && growth
      ? [`taken to be ${usual ? `an empty ${usual}` : "empty"}`, growthText(growth())]
      : usual && [`taken to be ${withArticle(usual)}`];
  return taken ? { ...filling, taken, held: { ...filling.held, isUsualClass: usual !== undefined } } : filling;
}

function checkGiven({ size, isUtf16 }: Given, rule: Rule | undefined, type: JavaType, path: string): void {
  const refuse = (what: string, fitting: string): never => {
    throw new InputError(`${path} is ${withArticle(typeText(type))}, which ${what}. Give ${fitting}.`);
  };
  if (size !== undefined && !rule?.unit && !rule?.isOptional) {
    const isOpen = type.name === OBJECT || !type.symbol || type.symbol.isAbstract;
    refuse("has no size", isOpen ? `its class with the size, as CLASS,${size}` : "null, shared, or a path below it");
  }
  if (size !== undefined && size > 1 && rule?.isOptional) refuse("holds at most one", "0, 1, null or shared");
  if (isUtf16 && rule?.unit !== "character") {
    refuse("is not text", `${rule?.unit ? "a size, " : ""}a class, null or shared`);
  }
}

/** Where nothing can be counted. An abstract class, or `Object`, stands for itself only where it is named. */
function unknownFilling({ type, rule, basis }: Occupant, { role }: Place): Filling | undefined {
  const { symbol, variable, name } = type;
  if (!symbol && !variable) return nothingAt(type, "unknown", `${name} is not on the class path, so it counts 0`);
  const isNamed = (role === "root" || basis !== "declared") && !variable;
  const isOpen = !symbol || symbol.isInterface || (!isNamed && (symbol.isAbstract || name === OBJECT));
  if (!isOpen || rule?.instance) return undefined;
  return { ...nothingAt(type, "unknown"), taken: ["its class is not known, so it counts 0"] };
}

function arrayFilling({ type, making: made }: Occupant, given: Given, { scales }: Tools): Filling {
  const making = given.size === undefined ? made : undefined;
  const length = given.size ?? making?.size;
  const element = { ...type, dimensions: type.dimensions - 1 };
  const kind = element.dimensions > 0 ? "reference" : kindOfType(element.name);
  const mayBeFlat = scales.profile.previewBuild !== undefined && element.dimensions === 0 && !element.variable;
  const symbol = mayBeFlat && !element.symbol?.isInterface ? element.symbol : undefined;
  const layOut = (n: number): ArrayLayout =>
    scales.profile.layOutArray(kind, n, symbol && scales.instanceOf(symbol).resolved.chain);
  const array = layOut(length ?? 0);
  const growth = (): Growth => {
    const { elementSize } = array;
    return { unit: "element", empty: layOut(0).size, first: layOut(1).size, least: elementSize, most: elementSize };
  };
  const nothing = nothingAt(type, "own");
  const elements = { ...contentPlace("[]", "elements", array.length, element, making), flat: array.flat };
  return {
    ...nothing,
    held: { ...nothing.held, growth, size: { value: array.length, unit: "element", isAssumed: length === undefined } },
    split: scales.arrayOf(array),
    places: kind === "reference" ? [elements] : [],
  };
}

function objectFilling(occupant: Occupant, place: Place, path: string, given: Given, tools: Tools): Filling {
  const { type, factory, rule = {}, ruled, making } = occupant;
  const { scales } = tools;
  const { fill, isSizeAssumed, doubts } = fillOf(occupant, path, given, tools);
  const className = rule.instance ? rule.instance(fill) : type.name;
  const symbol = rule.instance && className ? scales.jdkClass(className) : type.symbol;
  const isShared = className === undefined || (rule.isOptional && fill.n === 0);
  const weighed = symbol && !isShared ? scales.instanceOf(symbol) : undefined;
  const parts = weighed ? (rule.parts?.(fill) ?? []) : [];
  const { unit } = rule;
  const contents = (rule.holds ?? []).map((step, index) =>
    contentPlace(step, (unit && CONTENT_NAMES[step]) ?? "value", fill.n, ruled?.arguments[index] ?? ANY_TYPE, making),
  );
  const placed = place.flat?.fields ?? weighed?.layout.fields ?? [];
  const own = weighed && !rule.instance ? fieldsOf(occupant, weighed.resolved, placed, tools.fields) : undefined;

  if (own?.unruled) {
    const holder = withoutPackage(isFromJdk(symbol) ? type.name : own.unruled);
    doubts.push(`what the JDK's ${holder} refers to is not counted`);
  }
  if (making?.isAnonymous) doubts.push("the fields of its anonymous subclass are not counted");
  else if (weighed?.resolved.isAbstract) doubts.push("it is abstract, and the fields of a subclass are not counted");
  if (weighed?.resolved.certainty === "incomplete") doubts.push("the fields of a missing superclass are not counted");
  if (!symbol && !isShared) doubts.push(`this JDK has no ${className}, so it counts 0`);
  return {
    held: {
      type,
      factory,
      className: className ?? type.name,
      state: place.flat ? "flat" : weighed ? "own" : "shared",
      size: unit || rule.isOptional ? { value: fill.n, unit: unit ?? "element", isAssumed: isSizeAssumed } : undefined,
      isUtf16: unit === "character" ? given.isUtf16 === true : undefined,
      isValue: ruled === type && rule.holds === undefined,
      growth: unit && (() => ({ unit, ...scales.growthOf(rule, fill, weighed?.layout.size ?? 0) })),
    },
    split: weighed && !place.flat ? weighed.split : NO_BYTES,
    parts: parts
      .map((part) => ({ ...part, split: scales.partOf(part) ?? NO_BYTES }))
      .filter(({ split }) => totalOf(split) > 0),
    places: [...(own?.places ?? []), ...contents],
    taken: [],
    doubts,
  };
}

function fillOf(
  { type, rule = {}, ruled, levels, making }: Occupant,
  path: string,
  given: Given,
  { scales, fields }: Tools,
): { fill: Fill; isSizeAssumed: boolean; doubts: string[] } {
  const doubts: string[] = [];
  const heir = levels.at(-1);
  const { argument, isTuned } = (rule.argument && (heir ? fields.passedUp(heir) : making)) ?? {};
  const number = typeof argument === "number" ? argument : undefined;
  const size = given.size ?? (rule.argument === "size" ? number : making?.size);
  const n = size ?? (rule.unit ? 0 : 1);

  const isComparator = rule.takesComparator && argument === "other";
  const isCapacityAssumed = rule.argument === "capacity" && typeof argument === "string" && !isComparator;
  if (isCapacityAssumed) doubts.push("its capacity is not a constant, and is taken to be its size");
  if (isTuned && !rule.takesComparator) doubts.push("it is taken to grow as it does by default");

  const constants = rule.isByEnum ? constantsOf(ruled?.arguments[0]) : 0;
  if (constants === undefined)
    doubts.push("its enum is not known, and is taken to have no more constants than it holds");
  else if (rule.isByEnum && n > constants) {
    const most = counted(constants, "constant");
    throw new InputError(`${path} is ${withArticle(typeText(type))}, whose enum has ${most}. Give at most that.`);
  }
  const isUtf16 = given.isUtf16 === true || (rule.unit === "character" && scales.hasWideStrings());
  const capacity = isCapacityAssumed ? n : number;
  // An EnumSet costs the same however full it is.
  const sizeMatters = rule.unit !== undefined && !(rule.isByEnum && rule.instance);
  return {
    fill: { n, capacity, isUtf16, constants: constants ?? n, jdk: rule.parts ? scales.jdk : 0 },
    isSizeAssumed: size === undefined && sizeMatters,
    doubts,
  };
}

/** Its reference fields, from the highest class down, and the lowest class of the JDK whose fields no rule explains. */
function fieldsOf(
  { levels, rule }: Occupant,
  { chain }: ResolvedClass,
  placed: readonly PlacedField[],
  reader: FieldReader,
): { places: Place[]; unruled?: string } {
  const flats = new Map(placed.flatMap(({ owner, field, flat }) => (flat ? [[`${owner}.${field.name}`, flat]] : [])));
  let unruled: string | undefined;
  const places = chain.flatMap(({ name, fields }) => {
    const depth = levels.findIndex((level) => level.name === name);
    const references = depth < 0 ? [] : fields.filter(({ kind, origin }) => kind === "reference" && origin !== "vm");
    if (references.length > 0 && isFromJdk(levels[depth]?.symbol) && !rule?.hasPlainFields) {
      unruled = name;
      return [];
    }
    const upToOwner = levels.slice(0, depth + 1);
    return references.map((field) => fieldPlace(field, upToOwner, reader, flats.get(`${name}.${field.name}`)));
  });
  return { places, unruled };
}
