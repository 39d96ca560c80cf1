import type { ElementKind } from "../vm/types";

// What the JDK's values and collections own, as measured on the JDKs of MEASURED_LIBRARIES. docs/footprints.md has it in words.

export const MEASURED_LIBRARIES: readonly number[] = [8, 11, 17, 21, 25, 27, 28];

export type Unit = "character" | "element" | "entry" | "bit";

/** How one object was made and filled. */
export interface Fill {
  readonly n: number;
  /** The constructor's, if it was given one. */
  readonly capacity?: number;
  readonly isUtf16: boolean;
  /** How many the enum of its keys or elements has. */
  readonly constants: number;
  readonly jdk: number;
}

/** Objects that a class keeps to itself. Of an array's `length`, `used` hold something. */
export type Part = { readonly name: string } & (
  | { readonly className: string; readonly count: number }
  | { readonly element: ElementKind; readonly length: number; readonly used: number }
);

export interface Rule {
  /** What its size counts. Absent if it has none. */
  readonly unit?: Unit;
  /** The steps of a path that lead to its contents, one for each type argument. */
  readonly holds?: readonly string[];
  readonly parts?: (fill: Fill) => readonly Part[];
  /** For a type that has no size of its own: the class of the object, or none where that is a shared one. */
  readonly instance?: (fill: Fill) => string | undefined;
  /** Its fields are followed like those of any class. */
  readonly hasPlainFields?: true;
  /** Every object of it is shared. */
  readonly isShared?: true;
  /** The first argument of its constructor is a capacity, or its size for good. */
  readonly argument?: "capacity" | "size";
  /** Another argument of its constructor may be a comparator, which changes nothing. */
  readonly takesComparator?: true;
  /** Its first type argument is an enum, on whose constants its size depends. */
  readonly isByEnum?: true;
  /** It holds one thing, unless told that it is empty. */
  readonly isOptional?: true;
}

const LONGEST_ARRAY = 2 ** 31 - 9;
const LARGEST_TABLE = 2 ** 30;

/** From `k`, by `step`, for as long as it is too small. */
function grown(k: number, isTooSmall: (k: number) => boolean, step = doubled, most = LONGEST_ARRAY): number {
  let capacity = Math.min(k, most);
  while (isTooSmall(capacity) && capacity < most) capacity = Math.min(step(capacity), most);
  return capacity;
}

const doubled = (k: number): number => Math.max(1, 2 * k);
const halfMore = (k: number): number => k + Math.max(1, Math.floor(k / 2));
const queueStep = (k: number): number => (k < 64 ? 2 * k + 2 : halfMore(k));
const powerOfTwo = (least: number): number => grown(1, (k) => k < least, doubled, LARGEST_TABLE);
const table = (k: number, isTooSmall: (k: number) => boolean): number => grown(k, isTooSmall, doubled, LARGEST_TABLE);

const array = (name: string, element: ElementKind, length: number, used = length): Part => ({
  name,
  element,
  length,
  used: Math.min(used, length),
});
const slots = (length: number, used: number): Part => array("slots", "reference", length, used);
const objects = (name: string, className: string, count = 1): Part => ({ name, className, count });
const unless = (isAbsent: boolean, part: Part): Part[] => (isAbsent ? [] : [part]);

function characters(length: number, { n, isUtf16, jdk }: Fill): Part {
  const bytesEach = isUtf16 ? 2 : 1;
  if (jdk <= 8) return array("characters", "char", length, n);
  return array(
    "characters",
    "byte",
    Math.min(length * bytesEach, Math.max(LONGEST_ARRAY, n * bytesEach)),
    n * bytesEach,
  );
}

function hashed(node: string): (fill: Fill) => Part[] {
  return ({ n, capacity = 16 }) => [
    ...unless(
      n === 0,
      slots(
        table(powerOfTwo(capacity), (k) => 4 * n > 3 * k),
        n,
      ),
    ),
    objects("nodes", node, n),
  ];
}

function concurrentlyHashed({ n, capacity: c, jdk }: Fill): Part[] {
  const first = c === undefined ? 16 : powerOfTwo(Math.floor(jdk <= 8 ? c * 1.5 : (4 * c) / 3) + 1);
  return [
    ...unless(
      n === 0,
      slots(
        table(first, (k) => 4 * n >= 3 * k),
        n,
      ),
    ),
    objects("nodes", "java.util.concurrent.ConcurrentHashMap$Node", n),
  ];
}

function deque({ n, capacity: c, jdk }: Fill): Part[] {
  const isFull = (k: number): boolean => k <= n;
  if (jdk <= 8) return [slots(table(c === undefined ? 16 : Math.max(8, powerOfTwo(c + 1)), isFull), n)];
  return [slots(grown(c === undefined ? (jdk <= 11 ? 16 : 17) : c + 1, isFull, queueStep), n)];
}

const SYNC = objects("lock state", "java.util.concurrent.locks.ReentrantLock$NonfairSync");

function copiedOnWrite({ n, jdk }: Fill): Part[] {
  const lock =
    jdk <= 8
      ? [objects("lock", "java.util.concurrent.locks.ReentrantLock"), SYNC]
      : [objects("lock", "java.lang.Object")];
  return [...unless(n === 0 && jdk >= 25, slots(n, n)), ...lock];
}

const sorted = ({ n }: Fill): Part[] => [objects("nodes", "java.util.TreeMap$Entry", n)];
const inside =
  (className: string, parts: (fill: Fill) => Part[]) =>
  (fill: Fill): Part[] => [objects(className.endsWith("Map") ? "map" : "list", className), ...parts(fill)];
const immutable = (small: string, most: number, large: string, slotsEach: number, used: number): Rule => ({
  instance: ({ n }) => (n === 0 ? undefined : `java.util.ImmutableCollections$${n <= most ? small : large}`),
  parts: ({ n }) => unless(n <= most, slots(n * slotsEach, n * used)),
});

const ELEMENTS: Rule = { unit: "element", holds: ["[]"] };
const ENTRIES: Rule = { unit: "entry", holds: [".key", ".value"] };
const PRESIZED: Rule = { argument: "capacity" };
const BUILDER: Rule = {
  ...PRESIZED,
  unit: "character",
  parts: (fill) => [
    characters(
      grown(
        fill.capacity ?? 16,
        (k) => k < fill.n,
        (k) => 2 * k + 2,
      ),
      fill,
    ),
  ],
};
const atomicArray = (element: ElementKind): Rule => ({
  unit: "element",
  argument: "size",
  parts: ({ n }) => [array(element === "reference" ? "slots" : "values", element, n)],
});

const each = (packageName: string, names: string, rule: Rule): [string, Rule][] =>
  names.split(" ").map((name) => [`${packageName}.${name}`, rule]);

/** Those of one size, which a field is taken to own unless it is null. */
export const VALUES: ReadonlyMap<string, Rule> = new Map([
  ...each("java.lang", "Short Character Integer Long Float Double", {}),
  ...each("java.math", "BigDecimal", {}),
  ...each("java.util", "UUID Date OptionalInt OptionalLong OptionalDouble", {}),
  ...each("java.util", "Optional", { holds: ["[]"], isOptional: true }),
  ...each("java.time", "Instant Duration Period LocalDate LocalTime Year YearMonth MonthDay", {}),
  ...each("java.time", "LocalDateTime OffsetDateTime OffsetTime ZonedDateTime", { hasPlainFields: true }),
  ...each("java.util.concurrent.atomic", "AtomicBoolean AtomicInteger AtomicLong", {}),
  ...each("java.util.concurrent.atomic", "AtomicReference", { holds: [".value"] }),
  ...each("java.util.concurrent.locks", "ReentrantLock", { parts: () => [SYNC] }),
]);

const HASH_NODES = hashed("java.util.HashMap$Node");
const LINKED_NODES = hashed("java.util.LinkedHashMap$Entry");

/** By binary name. A subclass goes by the rule of its nearest ancestor here. */
export const RULES: ReadonlyMap<string, Rule> = new Map([
  ...VALUES,
  ...each("java.lang", "Boolean Byte Class Enum", { isShared: true }),
  ...each("java.time", "ZoneId", { isShared: true }),
  // Its fields only cache views.
  ...each("java.util", "AbstractMap", {}),
  ...Object.entries<Rule>({
    "java.lang.String": { unit: "character", parts: (fill) => unless(fill.n === 0, characters(fill.n, fill)) },
    "java.lang.StringBuilder": BUILDER,
    "java.lang.StringBuffer": BUILDER,
    "java.math.BigInteger": { unit: "bit", parts: ({ n }) => [array("bits", "int", Math.ceil(n / 32))] },
    "java.util.BitSet": {
      ...PRESIZED,
      unit: "bit",
      parts: ({ n, capacity = 64 }) => [
        array(
          "bits",
          "long",
          grown(Math.ceil(capacity / 64), (k) => 64 * k < n),
          Math.ceil(n / 64),
        ),
      ],
    },
    "java.util.ArrayList": {
      ...ELEMENTS,
      ...PRESIZED,
      parts: ({ n, capacity }) =>
        unless(
          n === 0 && !capacity,
          slots(
            grown(capacity ?? 10, (k) => k < n, halfMore),
            n,
          ),
        ),
    },
    "java.util.Vector": {
      ...ELEMENTS,
      ...PRESIZED,
      parts: ({ n, capacity = 10 }) => [
        slots(
          grown(capacity, (k) => k < n),
          n,
        ),
      ],
    },
    "java.util.PriorityQueue": {
      ...ELEMENTS,
      ...PRESIZED,
      takesComparator: true,
      parts: ({ n, capacity = 11 }) => [
        slots(
          grown(Math.max(1, capacity), (k) => k < n, queueStep),
          n,
        ),
      ],
    },
    "java.util.ArrayDeque": { ...ELEMENTS, ...PRESIZED, parts: deque },
    "java.util.LinkedList": { ...ELEMENTS, parts: ({ n }) => [objects("nodes", "java.util.LinkedList$Node", n)] },
    "java.util.HashMap": { ...ENTRIES, ...PRESIZED, parts: HASH_NODES },
    "java.util.LinkedHashMap": { ...ENTRIES, ...PRESIZED, parts: LINKED_NODES },
    "java.util.TreeMap": { ...ENTRIES, parts: sorted },
    "java.util.IdentityHashMap": {
      ...ENTRIES,
      ...PRESIZED,
      parts: ({ n, capacity: c }) => [
        slots(
          table(c === undefined ? 64 : Math.max(8, powerOfTwo(3 * c + 1)), (k) => 3 * n > k),
          2 * n,
        ),
      ],
    },
    "java.util.EnumMap": { ...ENTRIES, isByEnum: true, parts: ({ n, constants }) => [slots(constants, n)] },
    "java.util.HashSet": { ...ELEMENTS, ...PRESIZED, parts: inside("java.util.HashMap", HASH_NODES) },
    "java.util.LinkedHashSet": { ...ELEMENTS, ...PRESIZED, parts: inside("java.util.LinkedHashMap", LINKED_NODES) },
    "java.util.TreeSet": { ...ELEMENTS, parts: inside("java.util.TreeMap", sorted) },
    "java.util.EnumSet": {
      ...ELEMENTS,
      isByEnum: true,
      instance: ({ constants }) => (constants <= 64 ? "java.util.RegularEnumSet" : "java.util.JumboEnumSet"),
      parts: ({ constants }) => unless(constants <= 64, array("bits", "long", Math.ceil(constants / 64))),
    },
    "java.util.concurrent.ConcurrentHashMap": { ...ENTRIES, ...PRESIZED, parts: concurrentlyHashed },
    "java.util.concurrent.ConcurrentLinkedQueue": {
      ...ELEMENTS,
      parts: ({ n }) => [objects("nodes", "java.util.concurrent.ConcurrentLinkedQueue$Node", n + 1)],
    },
    "java.util.concurrent.CopyOnWriteArrayList": { ...ELEMENTS, parts: copiedOnWrite },
    "java.util.concurrent.CopyOnWriteArraySet": {
      ...ELEMENTS,
      parts: inside("java.util.concurrent.CopyOnWriteArrayList", copiedOnWrite),
    },
    "java.util.concurrent.atomic.AtomicIntegerArray": atomicArray("int"),
    "java.util.concurrent.atomic.AtomicLongArray": atomicArray("long"),
    "java.util.concurrent.atomic.AtomicReferenceArray": { ...ELEMENTS, ...atomicArray("reference") },
  }),
]);

/** A method whose result has a class that programs cannot name. */
export interface Factory extends Rule {
  /** The interface that it returns. */
  readonly type: string;
  /** The first JDK that has it. */
  readonly since: number;
}

export const FACTORIES: ReadonlyMap<string, Factory> = new Map(
  Object.entries<Factory>({
    "List.of": { ...ELEMENTS, ...immutable("List12", 2, "ListN", 1, 1), type: "java.util.List", since: 9 },
    "Set.of": { ...ELEMENTS, ...immutable("Set12", 2, "SetN", 2, 1), type: "java.util.Set", since: 9 },
    "Map.of": { ...ENTRIES, ...immutable("Map1", 1, "MapN", 4, 2), type: "java.util.Map", since: 9 },
    "ConcurrentHashMap.newKeySet": {
      ...ELEMENTS,
      ...PRESIZED,
      instance: () => "java.util.concurrent.ConcurrentHashMap$KeySetView",
      parts: inside("java.util.concurrent.ConcurrentHashMap", concurrentlyHashed),
      type: "java.util.Set",
      since: 8,
    },
  }),
);

/** What an interface is taken to be when nothing names its class. */
export const USUAL_CLASSES: ReadonlyMap<string, string> = new Map([
  ["java.util.Collection", "java.util.ArrayList"],
  ["java.util.List", "java.util.ArrayList"],
  ["java.util.Map", "java.util.HashMap"],
  ["java.util.Set", "java.util.HashSet"],
]);

/** Where a simple name is sought, after the sources. */
export const IMPLIED_PACKAGES: readonly string[] = [
  ...["java.lang", "java.util", "java.util.concurrent", "java.util.concurrent.atomic", "java.util.concurrent.locks"],
  ...["java.math", "java.time"],
];
