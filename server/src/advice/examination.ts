import { classFootprint } from "../footprint/footprints";
import type { Span } from "../java/declarations";
import type { FileLayouts } from "../resolve/class-layout";
import type { ResolvedField } from "../resolve/resolved-class";
import type { Severity } from "./codes";
import type { AdviceOptions, Fix, Surroundings } from "./finding";
import { handPaddingOf } from "./manual-padding";
import type { Reordering } from "./order/reordering";
import type { Packing } from "./packing";
import type { Sign } from "./signs/many-instances";
import type { BudgetComment } from "./source/budget-comments";
import { isMapped } from "./source/mappers";
import type { Specimen } from "./specimen";

/** What each kind of finding is given. Several ask for the same, and each is worked out once, on demand. */
export interface Examination {
  readonly specimen: Specimen;
  readonly file: FileLayouts;
  readonly options: AdviceOptions;
  readonly surroundings: Surroundings;
  readonly budgets: readonly BudgetComment[];
  /** A better order of the fields, if there is one. */
  readonly reordering: () => Reordering | undefined;
  readonly packing: () => Packing | undefined;
  /** Of many instances. */
  readonly sign: () => Sign | undefined;
}

/** A finding before settings, suppression and certainty are applied to it. */
export interface Observation {
  /** The class's name if absent. */
  readonly span?: Span;
  readonly message: string;
  readonly savedBytes?: number;
  readonly fixes?: readonly Fix[];
  /** Keeps a minor case below the severity of its code, even one that the user has set. */
  readonly atMost?: Severity;
  /** Takes the place of the code's own severity, unless the user has set one. */
  readonly byDefault?: Severity;
  /** The sign that makes it worth a warning, to be named in the message. */
  readonly sign?: Sign;
  /** Set where `savedBytes` counts the footprint: how many of the loaded heap's instances would save that much. */
  readonly savers?: number | "all" | "unknown";
}

/** Where the class itself declares the field. */
export function nameSpanOf(specimen: Specimen, field: ResolvedField | undefined): Span | undefined {
  return field && specimen.placed(field)?.owner === specimen.subject.name
    ? field.source?.declaration.nameSpan
    : undefined;
}

/** Padding is worth a word only where the programmer wrote fields and did not pad them, and not in an enum. */
export function isWorthPacking({ declared, ancestors, subject }: Specimen): boolean {
  return (
    declared.length > 0 &&
    !ancestors.some((ancestor) => ancestor.name === "java.lang.Enum") &&
    handPaddingOf(subject).size === 0
  );
}

/** A change and what it saves. Packing is work by hand, and makes code harder to read. */
export interface Remedy {
  readonly savedBytes: number;
  readonly isByHand?: boolean;
}

/** What a change by hand must save to be worth a warning, unless a heap shows what it adds up to. */
const WORTHWHILE_SHARE = 1 / 4;

/** A warning needs bytes to win and a sign of many instances. */
export function weighed(
  examination: Examination,
  remedy: Remedy | undefined,
  otherwise: Severity = "information",
): Pick<Observation, "savedBytes" | "byDefault" | "sign"> {
  const { savedBytes = 0, isByHand = false } = remedy ?? {};
  const sign =
    savedBytes === 0 ? undefined : isByHand ? signWorthHandwork(examination, savedBytes) : examination.sign();
  return sign ? { savedBytes, byDefault: "warning", sign } : { savedBytes, byDefault: otherwise };
}

/** Nobody packs bits to win a few bytes of an object whose Strings and collections take many more. */
function signWorthHandwork({ specimen, options, sign: signOf }: Examination, savedBytes: number): Sign | undefined {
  const isMuchOf = (bytes: number): boolean => savedBytes >= WORTHWHILE_SHARE * bytes;
  if (options.heap && signOf()?.kind === "heap") return signOf();
  // The cheap test comes first, since finding a sign may read the whole package.
  const sign = isMuchOf(specimen.layout.size) ? signOf() : undefined;
  if (!sign || ("isUsedSingly" in sign && sign.isUsedSingly)) return undefined;
  const { source } = specimen.subject;
  if (source && isMapped(source.unit, source.declaration)) return undefined;
  // A node's keys and values are its user's.
  return sign.kind === "node" || isMuchOf(classFootprint(specimen.subject).bytes) ? sign : undefined;
}
