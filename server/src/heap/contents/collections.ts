/** How to read the number of elements of one of the JDK's collections, and of its subclasses. */
export interface CollectionRule {
  /** A field that holds the number. */
  readonly count?: string;
  /** A field that holds the array with the elements, or another collection that has them all. */
  readonly store?: string;
  /**
   * Where there is no count, or it is not all: `length`: that of the store; `used`: its elements that are not null;
   * `cells`: the count and the cells of `counterCells`; `bits`: the count's bits; `pair`: two if `e1` is one, else one.
   */
  readonly by?: "length" | "used" | "cells" | "bits" | "pair" | number;
  /** Set if the store grows ahead of need: the least length of it that would hold so many elements. */
  readonly needs?: (elements: number) => number;
}

const exactFit = (elements: number): number => elements;
const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));
const hashed = (elements: number): number => powerOfTwo(elements / 0.75);
const wrapping = (store: string): CollectionRule => ({ store, by: "length" });

const IN_JAVA_UTIL: Readonly<Record<string, CollectionRule>> = {
  ArrayList: { count: "size", store: "elementData", needs: exactFit },
  Vector: { count: "elementCount", store: "elementData", needs: exactFit },
  PriorityQueue: { count: "size", store: "queue", needs: exactFit },
  ArrayDeque: { store: "elements", by: "used", needs: (elements) => powerOfTwo(elements + 1) },
  HashMap: { count: "size", store: "table", needs: hashed },
  WeakHashMap: { count: "size", store: "table", needs: hashed },
  Hashtable: { count: "count", store: "table", needs: (elements) => Math.ceil(elements / 0.75) },
  IdentityHashMap: { count: "size", store: "table", needs: (elements) => Math.max(powerOfTwo(3 * elements), 8) },
  LinkedList: { count: "size" },
  TreeMap: { count: "size" },
  EnumMap: { count: "size" },
  RegularEnumSet: { count: "elements", by: "bits" },
  JumboEnumSet: { count: "size" },
  Properties: wrapping("map"),
  HashSet: wrapping("map"),
  TreeSet: wrapping("m"),
  Arrays$ArrayList: wrapping("a"),
  Collections$UnmodifiableCollection: wrapping("c"),
  Collections$SynchronizedCollection: wrapping("c"),
  Collections$UnmodifiableMap: wrapping("m"),
  Collections$SynchronizedMap: wrapping("m"),
  Collections$SetFromMap: wrapping("m"),
  Collections$EmptyList: { by: 0 },
  Collections$EmptySet: { by: 0 },
  Collections$EmptyMap: { by: 0 },
  Collections$SingletonList: { by: 1 },
  Collections$SingletonSet: { by: 1 },
  Collections$SingletonMap: { by: 1 },
  ImmutableCollections$List12: { store: "e1", by: "pair" },
  ImmutableCollections$Set12: { store: "e1", by: "pair" },
  ImmutableCollections$ListN: wrapping("elements"),
  ImmutableCollections$SetN: { count: "size" },
  ImmutableCollections$Map1: { by: 1 },
  ImmutableCollections$MapN: { count: "size" },
  "concurrent.ConcurrentHashMap": { count: "baseCount", store: "table", by: "cells", needs: (n) => hashed(n + 1) },
  "concurrent.ConcurrentHashMap$CollectionView": wrapping("map"),
  "concurrent.CopyOnWriteArrayList": wrapping("array"),
  "concurrent.CopyOnWriteArraySet": wrapping("al"),
  "concurrent.ArrayBlockingQueue": { count: "count" },
  "concurrent.LinkedBlockingDeque": { count: "count" },
  "concurrent.PriorityBlockingQueue": { count: "size" },
};

export function collectionRuleOf(className: string): CollectionRule | undefined {
  // A builder is no collection, but it has a length and spare capacity too. Its store may hold two bytes a character.
  if (className === "java.lang.AbstractStringBuilder") return { count: "count", store: "value", needs: exactFit };
  const name = className.startsWith("java.util.") ? className.slice("java.util.".length) : "";
  return Object.hasOwn(IN_JAVA_UTIL, name) ? IN_JAVA_UTIL[name] : undefined;
}

/** What such a class's fields hold belongs to whoever holds it: a map's table, its nodes, an Optional's value. */
export function isContainer(className: string): boolean {
  return /^java\.util\.(?:concurrent\.(?:atomic\.|locks\.)?)?[^.]+$|^java\.lang\.(?:String|AbstractStringBuilder)$/.test(
    className,
  );
}

/** A view's reference to its own collection does not make that one shared. */
export function isBackReference(className: string, field: string): boolean {
  return isContainer(className) && (field === "this$0" || (field === "map" && className.endsWith("$CollectionView")));
}
