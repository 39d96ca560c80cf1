/** The first version of HotSpot with each change that shows in a layout or a header. */
export const SINCE = {
  /** JEP 248. G1's regions leave a little less room for a heap with compressed oops. */
  g1ByDefault: 9,
  /** JEP 333. */
  zgc: 11,
  /** JDK-8222252: a heap sized through MaxRAM is no longer capped to keep compressed oops. */
  maxRamOverridesOops: 13,
  /** JDK-8237767: the new field layout, which fills holes in superclasses. */
  holeFilling: 15,
  /** JDK-8241825: compressed class pointers no longer need compressed oops. */
  independentClassPointers: 15,
  /** JEP 374. */
  biasedLockingOffByDefault: 15,
  /** JDK-8256425. */
  noBiasedLocking: 18,
  /** JDK-8306075: `Enum` caches its hash code. */
  enumHash: 21,
  /** JDK-8291555: lightweight locking, behind `LockingMode`. */
  lockingMode: 21,
  /** JDK-8319251. */
  lightweightLockingByDefault: 23,
  /** JDK-8139457: array elements are aligned to their own size, not to the word. */
  tightArrays: 23,
  /** JEP 450: compact headers, for which the hash moves up in every mark word. */
  compactHeaders: 24,
  /** JDK-8353273: references go first when the superclass ends with one. */
  adjacentReferences: 25,
  /** JDK-8360700. */
  compactHeadersByDefault: 27,
  /** JDK-8379782: monitors are found through a table, so the mark word keeps its bits. */
  monitorTableByDefault: 27,
  /** Measured: contended fields fill the holes that open after the latest padding. */
  contendedHoleFilling: 27,
  /** Measured: below a contended ancestor, fields fill the holes that open after the first of them. */
  holeFillingBelowContended: 28,
  /** JEP 401, behind `--enable-preview`. */
  valueClasses: 28,
} as const;
