export type WasteKind =
  | "duplicate-strings"
  | "duplicate-boxes"
  | "empty-collections"
  | "spare-capacity"
  | "always-null"
  | "narrower-field"
  | "padding";

/** Bytes that a change could win. No byte is in two of these. */
export interface Waste {
  readonly kind: WasteKind;
  readonly class: string;
  /** The field that holds it, directly or through collections. Absent for padding, and where no field does. */
  readonly field?: string;
  /** How many objects it concerns. */
  readonly count: number;
  readonly bytes: number;
  /** Plain text: what was found, and what to do. */
  readonly message: string;
  /** The most repeated of duplicate Strings, only where values were asked for. */
  readonly values?: readonly { readonly value: string; readonly copies: number }[];
}

/**
 * What one instance field holds, over all objects that have it: those of subclasses too.
 * A member is absent where it does not apply. Counts are of holders, so an object that two of them share counts twice.
 */
export interface FieldFacts {
  readonly instances: number;
  /** For a reference. */
  readonly nulls?: number;
  /** For a reference: how many different objects it holds. Far fewer than its holders means that they are shared. */
  readonly objects?: number;
  /** Where it holds collections, maps, arrays or Strings: those with no element. Nulls are not among them. */
  readonly empty?: number;
  /** Their mean number of elements, or of characters. Empty ones count, and nulls do not. */
  readonly meanLength?: number;
  /** Where it holds Strings or boxes: how many different values. */
  readonly distinct?: number;
  /** For a number, a `char` or a box of one. A `long` past 2^53 is rounded. A `boolean` is 0 or 1. */
  readonly min?: number;
  readonly max?: number;
  /** The class that most of its values have: a binary name, with `[]` for each dimension. */
  readonly usualClass?: string;
  /** Largest first. */
  readonly waste?: readonly Waste[];
}

/** A loaded heap as hints, findings and footprints see it. Classes go by binary name, over all class loaders. */
export interface HeapFacts {
  /** The objects of exactly that class. A class with none is absent. */
  readonly instances: ReadonlyMap<string, number>;
  /** By declaring class, then by name. Empty for a histogram, which does not say what objects hold. */
  readonly fields: ReadonlyMap<string, ReadonlyMap<string, FieldFacts>>;
}
