import type { Span } from "../java/declarations";
import type { ResolvedField } from "../resolve/resolved-class";
import type { Severity } from "./codes";
import type { AdviceOptions, Fix } from "./finding";
import type { Reordering } from "./order/reordering";
import type { BudgetComment } from "./source/budget-comments";
import type { Specimen } from "./specimen";

/** What each kind of finding is given. */
export interface Examination {
  readonly specimen: Specimen;
  readonly options: AdviceOptions;
  readonly budgets: readonly BudgetComment[];
  /** A better order of the fields, if there is one. Several findings mention it, and it is searched for once. */
  reordering(): Reordering | undefined;
}

/** A finding before settings, suppression and certainty are applied to it. */
export interface Observation {
  /** The class's name if absent. */
  readonly span?: Span;
  readonly message: string;
  readonly savedBytes?: number;
  readonly fixes?: readonly Fix[];
  /** Keeps a minor case below the severity of its code. */
  readonly atMost?: Severity;
}

/** Where the class itself declares the field. */
export function nameSpanOf(specimen: Specimen, field: ResolvedField | undefined): Span | undefined {
  return field && specimen.placed(field)?.owner === specimen.subject.name
    ? field.source?.declaration.nameSpan
    : undefined;
}

/** Padding is worth a word only where the programmer wrote fields, and not in an enum, which has few instances. */
export function isWorthPacking({ declared, ancestors }: Specimen): boolean {
  return declared.length > 0 && !ancestors.some((ancestor) => ancestor.name === "java.lang.Enum");
}
