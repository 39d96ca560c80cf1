import { InputError } from "../errors";
import { PRIMITIVES } from "../java/tokens/keywords";
import type { Reach } from "../resolve/class-finder";
import { lineageOf, rawType, type JavaType } from "../resolve/generics";
import type { Certainty, ResolvedClass, ResolvedField } from "../resolve/resolved-class";
import type { Resolver } from "../resolve/resolver";
import { lastSegment } from "../resolve/symbols/class-symbol";
import { isTypeVariable } from "../resolve/symbols/scope";
import { SourceClass } from "../resolve/symbols/source-class";
import { withoutPackage } from "../words";
import { alternatives } from "./wording";
import { FieldReader } from "./fields";
import { measure, type Options } from "./measure";
import { fieldPlace, rootPlace, type Place, type Tools } from "./places";
import { VALUES } from "./rules";
import { Scales } from "./scales";
import { nodesOf, type Footprint } from "./tree";

// The questions that the other layers ask.

export interface Question extends Options {
  readonly typeNamed?: Tools["typeNamed"];
}

function toolsFor(resolver: Resolver, reach: Reach, typeNamed?: Tools["typeNamed"]): Tools {
  return { scales: new Scales(resolver), fields: new FieldReader(reach), typeNamed };
}

export function typeFootprint(type: JavaType, resolver: Resolver, question: Question = {}): Footprint {
  return measure(rootPlace(type), toolsFor(resolver, "workspace", question.typeNamed), question);
}

export function classFootprint(type: ResolvedClass, question: Question = {}): Footprint {
  return typeFootprint(rawType(type.symbol), type.resolver, question);
}

/**
 * What a reference field's target adds: the tree starts at that target. The field may be inherited or static. Throws
 * an `InputError` if there is none of that name.
 */
export function fieldFootprint(holder: JavaType, name: string, resolver: Resolver, question: Question = {}): Footprint {
  const tools = toolsFor(resolver, "workspace", question.typeNamed);
  const lineage = lineageOf(holder);
  const { symbol } = holder;
  const instance = symbol && !symbol.isInterface ? new Scales(resolver).instanceOf(symbol) : undefined;
  const places = lineage.flatMap((owner, depth) => {
    const own = instance?.resolved.chain.find((level) => level.name === owner.name)?.fields ?? [];
    return [...own.filter(({ kind }) => kind === "reference"), ...staticFieldsOf(owner)].map((field) => {
      const flat = instance?.layout.fields.find((placed) => placed.field === field)?.flat;
      return fieldPlace(field, lineage.slice(0, depth + 1), tools.fields, flat);
    });
  });
  const place = places.find((each) => each.name === name);
  if (place) return { ...measure(place, tools, question), holder };
  const names = [...new Set(places.map((each) => each.name))];
  const fitting = names.length > 0 ? ` Name ${alternatives(names)}.` : "";
  throw new InputError(`${withoutPackage(holder.name)} has no field ${name} that refers to an object.${fitting}`);
}

function staticFieldsOf({ symbol }: JavaType): ResolvedField[] {
  if (!(symbol instanceof SourceClass)) return [];
  return symbol.declaration.fields
    .filter(({ isStatic, type }) => isStatic && (type.dimensions > 0 || !PRIMITIVES.has(type.name)))
    .map((declaration) => ({
      ...{ name: declaration.name, type: declaration.type.name, kind: "reference", origin: "source" },
      source: { unit: symbol.file.unit, declaration },
    }));
}

export interface WithValues {
  /** The instance included. */
  readonly bytes: number;
  readonly certainty: Certainty;
  /** The classes whose text it follows from, besides the headers of others. Absent if any member may bear on it. */
  readonly restsOn?: readonly string[];
}

const VALUE_NAMES = new Set([...VALUES.keys()].map(lastSegment));

/**
 * The instance with its boxes, the JDK's values of one size, and what its initialisers make, as they make it. It assumes
 * only that those are not null. It runs at every key, so it looks up no type whose name rules it out.
 */
export function withValues(type: ResolvedClass): WithValues | undefined {
  if (type.certainty === "incomplete") return undefined;
  const tools = toolsFor(type.resolver, "near");
  const { layout } = tools.scales.instanceOf(type.symbol, type);
  const hasReferences = layout.fields.some(({ field }) => field.kind === "reference" && field.origin !== "vm");
  const found = hasReferences
    ? measure(rootPlace(rawType(type.symbol)), tools, { admits: isValueOrMade, mostPlaces: 500 })
    : undefined;
  const used = tools.scales.weighed().map(({ resolved }) => resolved);
  const enums = found
    ? [...nodesOf(found.tree)].flatMap((node) =>
        /^java\.util\.Enum/.test(node.type.name) ? node.type.arguments.slice(0, 1) : [],
      )
    : [];
  const isSelfContained = !tools.fields.hasLookedUp && used.every((each) => each.isSelfContained);
  return {
    // An enum's constants are shared, and yet each has its instance.
    bytes: found?.tree.state === "own" ? found.bytes : layout.size,
    certainty: found?.certainty ?? type.certainty,
    restsOn: isSelfContained ? [...used.flatMap(({ chain }) => chain), ...enums].map(({ name }) => name) : undefined,
  };
}

function isValueOrMade({ name, role, field, declared, making }: Place): boolean {
  const made = making();
  // The elements of `new Long[64]` are null until someone fills them.
  if (made ? made.state : role === "content" && name !== "value") return false;
  const isArray = made && (made.type ? made.type.dimensions > 0 : made.factory === undefined);
  if (made && (isArray ? made.size !== undefined : true)) return true;
  const written = field?.field.source?.declaration.type;
  const owner = field?.owner.symbol;
  const isRuledOut =
    written &&
    owner instanceof SourceClass &&
    !VALUE_NAMES.has(lastSegment(written.name)) &&
    !isTypeVariable(owner.scope, written.name);
  return !isRuledOut && declared().dimensions === 0 && VALUES.has(declared().name);
}
