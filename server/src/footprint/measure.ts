import { InputError } from "../errors";
import { erasedType, typeText, type JavaType } from "../resolve/generics";
import { OBJECT, type ClassSymbol } from "../resolve/symbols/class-symbol";
import { grouped } from "../words";
import { alternatives } from "./wording";
import type { Given, GivenTree } from "./givens";
import { fillingOf } from "./filling";
import { choicesFor, isFromJdk } from "./occupant";
import { nothingAt, type Filling, type Place, type Tools } from "./places";
import { NO_BYTES, nodesOf, plus, splitOf, totalOf, type Footprint, type FootprintNode, type Remark } from "./tree";

/** Past these a type graph is cut, nearest places first. docs/limits.md lists them. */
export const MOST_PLACES = 5000;
const DEEPEST = 64;
/** Of a type's text in names, which doubles at each step in `class A<T> { A<Pair<T, T>> next; }`. */
const LONGEST_TYPE = 200;

export interface Options {
  readonly givens?: GivenTree;
  /** What a heap dump says about a field. It yields to a given, and is dropped where it does not fit. */
  readonly observed?: (owner: string, field: string) => Given | undefined;
  /** Which places count at all. */
  readonly admits?: (place: Place) => boolean;
  readonly mostPlaces?: number;
}

interface Visit {
  readonly place: Place;
  readonly path: string;
  readonly count: number;
  readonly givens?: GivenTree;
  readonly holder?: Visit;
  readonly depth: number;
  readonly below: Visit[];
  filling?: Filling;
  given?: Given;
  observed?: Given;
}

/** All that the object at a place owns. Each place is visited once, however many objects are there. */
export function measure(root: Place, tools: Tools, options: Options = {}): Footprint {
  const { admits = () => true, mostPlaces = MOST_PLACES } = options;
  const misfits: Remark[] = [];
  const start: Visit = { place: root, path: "$", count: 1, givens: options.givens, depth: 0, below: [] };
  const visits = [start];
  for (const visit of visits) {
    const { givens, path, depth } = visit;
    const isCut = depth > DEEPEST || (visits.length > mostPlaces && !givens && !isSmall(visit.place));
    const why = `not followed: a footprint ends at ${depth > DEEPEST ? `a depth of ${DEEPEST}` : `${grouped(mostPlaces)} places`}`;
    const filling = isCut ? nothingAt(visit.place.declared(), "unknown", why) : fill(visit, tools, options, misfits);
    const isThere = filling.held.state === "own" || filling.held.state === "flat";
    visit.filling = filling;
    for (const place of filling.places) {
      const count = isThere ? visit.count * place.times : 0;
      const below = givens?.below.get(place.step);
      // Where nothing is, givens are followed only to check them.
      if (!below && (count === 0 || !admits(place))) continue;
      const next = { place, path: path + place.step, count, givens: below, holder: visit, depth: depth + 1, below: [] };
      visit.below.push(next);
      visits.push(next);
    }
    for (const [step, { path: wrong }] of givens?.below ?? []) {
      if (!filling.places.some((place) => place.step === step))
        misfits.push({ path: wrong, message: noSuchPlace(wrong, path, filling) });
    }
  }
  const tree = nodeOf(start, tools);
  if (tree.bytes > Number.MAX_SAFE_INTEGER) throw new InputError("That comes to more than 8 PiB. Give smaller sizes.");
  const assumptions = [...nodesOf(tree)].flatMap(({ path, assumption }) =>
    assumption ? [{ path, message: assumption }] : [],
  );
  const { scales } = tools;
  const { bytes, objects } = tree;
  return {
    profile: scales.profile,
    tree,
    bytes,
    objects,
    split: splitOf(tree),
    ...scales.verdict(),
    assumptions,
    misfits,
  };
}

/** A class of the JDK or an array leads to no more places than its type arguments. */
function isSmall({ declared }: Place): boolean {
  const { symbol, dimensions } = declared();
  return dimensions > 0 || isFromJdk(symbol);
}

function fill(visit: Visit, tools: Tools, { observed }: Options, misfits: Remark[]): Filling {
  const { place, path, givens } = visit;
  const attempt = (given: Given, onMisfit?: (message: string) => void): Filling | undefined => {
    try {
      return fillWith(given, visit, tools);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onMisfit?.(error.message);
      return undefined;
    }
  };
  const seen = place.field && observed?.(place.field.owner.name, place.field.field.name);
  for (const facts of seen ? fallbacksOf(seen, givens, place) : []) {
    const filling = attempt({ ...facts, ...givens?.given });
    if (!filling) continue;
    Object.assign(visit, { observed: facts, given: givens?.given });
    return filling;
  }
  const given = givens?.given && attempt(givens.given, (message) => misfits.push({ path, message }));
  if (given) visit.given = givens?.given;
  return given ?? fillWith({}, visit, tools);
}

/** What to try of a heap's facts, most first. A class that the code or the declaration gives is not repeated. */
function fallbacksOf(seen: Given, givens: GivenTree | undefined, place: Place): Given[] {
  if (seen.state) return givens ? [] : [seen];
  const { className, size } = seen;
  if (givens?.given?.className !== undefined || givens?.given?.state) return [];
  const making = place.making();
  const isKnown =
    making?.type !== undefined ||
    making?.factory !== undefined ||
    className === typeText({ ...place.declared(), arguments: [] }, true);
  const sized = size === undefined || givens?.given?.size !== undefined ? [] : [{ size }];
  return className === undefined || isKnown ? sized : [{ className, ...sized[0] }, { className }, ...sized];
}

function fillWith(given: Given, visit: Visit, tools: Tools): Filling {
  const { place, path, givens } = visit;
  const isStated = givens !== undefined && (givens.given !== undefined || givens.below.size > 0);
  const isOpen = !isStated && given.size === undefined && given.className === undefined;
  const state = given.state ?? (isOpen && !place.flat ? place.making()?.state : undefined);
  if (state && !givens?.below.size) return nothingAt(place.declared(), state);
  if (isOpen && /^this\$/.test(place.name)) {
    return nothingAt(place.declared(), "unknown", "the enclosing instance is taken to be shared");
  }
  if (isTooLong(place.declared())) {
    return nothingAt({ ...place.declared(), arguments: [] }, "unknown", "not followed: its type has no end");
  }
  const filling = fillingOf(place, path, given, tools);
  if (state) return { ...nothingAt(filling.held.type, state), places: filling.places };
  return !isStated && leadsBack(filling, visit)
    ? nothingAt(filling.held.type, "unknown", "it refers back, and is taken to be null or shared")
    : filling;
}

function isTooLong(type: JavaType): boolean {
  let names = 0;
  const passes = (each: JavaType): boolean => ++names > LONGEST_TYPE || each.arguments.some(passes);
  return passes(type);
}

/** Whether the same class with the same arguments holds it, or the class holds itself with ever new ones. */
function leadsBack({ held: { type }, places }: Filling, { holder, place }: Visit): boolean {
  if (type.dimensions > 0 || isFromJdk(type.symbol) || places.length === 0) return false;
  let rounds = 0;
  for (let above = holder; above; above = above.holder) {
    const other = above.filling?.held.type;
    if (!other || other.dimensions > 0 || other.symbol !== type.symbol) continue;
    if (typeText({ ...other, variable: undefined }, true) === typeText({ ...type, variable: undefined }, true))
      return true;
    const isSameField = place.field !== undefined && above.place.field?.field === place.field.field;
    if (isSameField && typeText(type).length > typeText(other).length && ++rounds > 1) return true;
  }
  return false;
}

function noSuchPlace(wrong: string, path: string, { held: { type, state }, places }: Filling): string {
  const steps = [...new Set(places.map(({ step }) => path + step))];
  const fitting =
    steps.length > 0
      ? `Give ${alternatives(steps)}.`
      : state === "unknown"
        ? `Give the class of ${path} first.`
        : "Nothing lies below it.";
  return `${wrong} leads to no object: ${path} is of type ${typeText(type)}. ${fitting}`;
}

function nodeOf({ place, path, count, below, filling, given, observed }: Visit, tools: Tools): FootprintNode {
  const { held, split, parts, taken, doubts } = filling as Filling;
  const children = [
    ...parts.map((part) => partNode(part, path, count, tools)),
    ...below.filter((visit) => visit.count > 0).map((visit) => nodeOf(visit, tools)),
  ];
  const ownSplit = plus(NO_BYTES, split, count);
  const ownBytes = totalOf(ownSplit);
  return {
    ...held,
    path,
    name: place.name,
    role: place.role,
    declared: place.declared(),
    source: place.source,
    count,
    objects: children.reduce((sum, child) => sum + child.objects, held.state === "own" ? count : 0),
    bytes: children.reduce((sum, child) => sum + child.bytes, ownBytes),
    ownBytes,
    ownSplit,
    given,
    observed,
    assumption: [...taken, ...doubts].join("; ") || undefined,
    doubt: doubts.join("; ") || undefined,
    choices: held.isAlwaysShared || place.flat ? undefined : () => choicesFor(place.declared(), tools.scales),
    children,
  };
}

function partNode(part: Filling["parts"][number], ownerPath: string, owners: number, { scales }: Tools): FootprintNode {
  const isArray = "element" in part;
  const className = isArray ? `${part.element === "reference" ? OBJECT : part.element}[]` : part.className;
  const type = erasedType(scales.jdkClass(OBJECT) as ClassSymbol, className);
  const ownSplit = plus(NO_BYTES, part.split, owners);
  const count = owners * (isArray ? 1 : part.count);
  return {
    type,
    className,
    state: "own",
    size: isArray ? { value: part.length, unit: "element", isAssumed: false } : undefined,
    path: `${ownerPath}#${part.name.replace(" ", "-")}`,
    name: part.name,
    role: "part",
    declared: type,
    count,
    objects: count,
    bytes: totalOf(ownSplit),
    ownBytes: totalOf(ownSplit),
    ownSplit,
    children: [],
  };
}
