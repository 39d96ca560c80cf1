import { lazy, memo } from "../caching";
import type { Certainty, Reason, ResolvedClass } from "../resolve/resolved-class";
import type { Resolver } from "../resolve/resolver";
import { mergeStandIns } from "../resolve/runtime-level";
import { OBJECT, type ClassSymbol } from "../resolve/symbols/class-symbol";
import { flatPartsOf } from "../vm/measures";
import { readOptions } from "../vm/options/read-options";
import type { ArrayLayout, Extent, FieldKind, FlatValue, Layout, Profile } from "../vm/types";
import { MEASURED_LIBRARIES, type Fill, type Part, type Rule } from "./rules";
import { NO_BYTES, plus, totalOf, type Growth, type Split } from "./tree";

export interface Weighed {
  readonly resolved: ResolvedClass;
  /** For an incomplete class, of the fields that are known. */
  readonly layout: Layout;
  readonly split: Split;
}

/** Sizes from here to twice as much show a collection in every state of its growth. */
const LARGE = 2 ** 20;
const SAMPLES = 64;

type Rates = Pick<Growth, "least" | "most">;

/** For Latin-1 and UTF-16. They outlast edits, since a hint must not sample them at every key. */
const RATES = new WeakMap<Profile, Map<Rule, Rates[]>>();

function ratesOf(bytesAt: (n: number) => number): Rates {
  const rates = Array.from({ length: SAMPLES }, (_, step) => LARGE + (step * LARGE) / SAMPLES)
    .flatMap((n) => [n, n + 1])
    .map((n) => bytesAt(n) / n);
  const rounded = (rate: number): number => (rate < 0.9 ? Math.round(rate * 8) / 8 : Math.round(rate));
  return { least: rounded(Math.min(...rates)), most: rounded(Math.max(...rates)) };
}

/** Weighs single objects on one profile, and notes how certain their layouts were. */
export class Scales {
  readonly profile: Profile;
  private readonly classes = new Map<ClassSymbol, Weighed>();
  private usesRules = false;

  constructor(private readonly resolver: Resolver) {
    this.profile = resolver.target.profile;
  }

  /** The version of the class library whose layouts are used. */
  get jdk(): number {
    return this.resolver.symbols.jdk().version;
  }

  readonly hasWideStrings = lazy((): boolean => {
    const { options } = readOptions(this.profile.options, this.profile.jdkVersion);
    return options.findLast((option) => option.endsWith("CompactStrings")) === "-XX:-CompactStrings";
  });

  jdkClass(name: string): ClassSymbol | undefined {
    return this.resolver.symbols.jdkClass(name);
  }

  weighed(): readonly Weighed[] {
    return [...this.classes.values()];
  }

  instanceOf(symbol: ClassSymbol, known?: ResolvedClass): Weighed {
    return memo(this.classes, symbol, () => {
      const resolved = known ?? this.resolver.resolve(symbol);
      const root = resolved.chain[0]?.name === OBJECT ? undefined : this.profile.libraryClass(OBJECT);
      const layout = this.profile.layOut(root ? [root, ...resolved.chain] : resolved.chain);
      const split = layout.fields.reduce(
        (sum, placed) => plus(sum, splitOfSlot(placed.field.kind, placed, placed.flat)),
        overheadOf(layout),
      );
      return { resolved, layout, split };
    });
  }

  /** Of the array, `used` elements hold something. */
  arrayOf(array: ArrayLayout, used = array.length): Split {
    const each = splitOfSlot(array.element, { offset: array.base, size: array.elementSize }, array.flat);
    return plus({ ...overheadOf(array), spare: (array.length - used) * array.elementSize }, each, used);
  }

  /** Undefined if the class library has no such class. */
  partOf(part: Part): Split | undefined {
    this.usesRules = true;
    if ("element" in part) return this.arrayOf(this.profile.layOutArray(part.element, part.length), part.used);
    const symbol = this.jdkClass(part.className);
    return symbol && plus(NO_BYTES, this.instanceOf(symbol).split, part.count);
  }

  /** `shallow` is the instance's size, unless the rule chooses the class. */
  growthOf(rule: Rule, fill: Fill, shallow: number): Omit<Growth, "unit"> {
    const bytesAt = (n: number): number => {
      const filled = { ...fill, n, capacity: n < LARGE ? fill.capacity : undefined };
      const className = rule.instance?.(filled);
      if (rule.instance && !className) return 0;
      const parts = [...(rule.parts?.(filled) ?? []), ...(className ? [{ name: "", className, count: 1 }] : [])];
      return parts.reduce((sum, part) => sum + totalOf(this.partOf(part) ?? NO_BYTES), className ? 0 : shallow);
    };
    const known = memo(RATES, this.profile, () => new Map<Rule, Rates[]>());
    const rates = (memo(known, rule, (): Rates[] => [])[Number(fill.isUtf16)] ??= ratesOf(bytesAt));
    return { empty: bytesAt(0), first: bytesAt(1), ...rates };
  }

  verdict(): { certainty: Certainty; reasons: Reason[] } {
    const used = this.weighed().map(({ resolved }) => resolved);
    const all = [...mergeStandIns(used.toReversed().flatMap(({ reasons }) => reasons)), ...this.doubtsAboutRules()];
    const reasons = [...new Map(all.map((reason) => [reason.message, reason])).values()];
    const isIncomplete = used.some(({ certainty }) => certainty === "incomplete");
    return { certainty: isIncomplete ? "incomplete" : reasons.length > 0 ? "estimate" : "exact", reasons };
  }

  private doubtsAboutRules(): Reason[] {
    const { jdkVersion, label } = this.profile;
    if (!this.usesRules || (jdkVersion !== undefined && MEASURED_LIBRARIES.includes(jdkVersion))) return [];
    const nearest = MEASURED_LIBRARIES.findLast((version) => version <= this.jdk) ?? this.jdk;
    const message = `The Strings and collections of ${label} were not measured, and are assumed to grow as in OpenJDK ${nearest}.`;
    return [{ message, remedy: "verify" }];
  }
}

function overheadOf({ header, gaps }: Layout | ArrayLayout): Split {
  const sizeOf = (extents: readonly Extent[]): number => extents.reduce((sum, { size }) => sum + size, 0);
  return { ...NO_BYTES, headers: sizeOf(header), padding: sizeOf(gaps) };
}

/** A field or an array's element. A null marker does a reference's work, and counts as one. */
function splitOfSlot(kind: FieldKind, extent: Extent, flat?: FlatValue): Split {
  if (!flat) return { ...NO_BYTES, [kind === "reference" ? "references" : "data"]: extent.size };
  return flatPartsOf(flat, extent).reduce((sum, part) => {
    if (part.kind === "padding") return plus(sum, { ...NO_BYTES, padding: part.size });
    return plus(sum, splitOfSlot(part.kind === "field" ? part.field.kind : "reference", part));
  }, NO_BYTES);
}
