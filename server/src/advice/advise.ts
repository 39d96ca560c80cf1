import type { SourceUnit, Span } from "../java/declarations";
import { linesOf } from "../line-index";
import { once } from "../caching";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import { counted } from "../words";
import { isAtLeast, RULE_CODES, RULES, type RuleCode } from "./codes";
import type { Examination, Observation } from "./examination";
import type { AdviceOptions, Finding, Place } from "./finding";
import { contendedIgnored } from "./findings/contended-ignored";
import { fieldOrder } from "./findings/field-order";
import { outerReference } from "./findings/outer-reference";
import { paddingDefeated } from "./findings/padding-defeated";
import { paddingHole } from "./findings/padding-hole";
import { paddingWaste } from "./findings/padding-waste";
import { sizeBudget } from "./findings/size-budget";
import { sizeStep } from "./findings/size-step";
import { reorderingOf } from "./order/reordering";
import { budgetCommentsOf } from "./source/budget-comments";
import { writtenClasses } from "./source/generated";
import { isSuppressed } from "./source/suppression";
import { Specimen } from "./specimen";
import { bytes, sentences } from "./wording";

const FINDERS: Record<RuleCode, (examination: Examination) => Observation[]> = {
  "padding-hole": paddingHole,
  "padding-waste": paddingWaste,
  "field-order": fieldOrder,
  "size-step": sizeStep,
  "outer-reference": outerReference,
  "contended-ignored": contendedIgnored,
  "padding-defeated": paddingDefeated,
  "size-budget": sizeBudget,
};

/** All findings of a file, in the order of its text. Incomplete and generated classes get none. */
export function advise(layouts: FileLayouts, options: AdviceOptions): Finding[] {
  const budgets = budgetCommentsOf(layouts);
  const findings = writtenClasses(layouts).flatMap((subject) => {
    if (!subject.layout) return [];
    const specimen = new Specimen(subject, subject.layout, layouts.profile);
    const reordering = once(() => reorderingOf(specimen), undefined);
    const examination = { specimen, options, reordering, budgets: budgets.get(subject) ?? [] };
    return RULE_CODES.flatMap((code) => findingsOf(code, examination));
  });
  return findings.sort((a, b) => (a.place?.start ?? 0) - (b.place?.start ?? 0));
}

function findingsOf(code: RuleCode, examination: Examination): Finding[] {
  const { options, specimen } = examination;
  const { subject } = specimen;
  const severity = options.diagnostics[code] ?? RULES[code].severity;
  if (severity === "off") return [];
  return FINDERS[code](examination)
    .filter(({ span }) => !isSuppressed(subject, code, span))
    .map(({ span, message, atMost, savedBytes = 0, fixes = [] }) => ({
      code,
      severity: atMost && isAtLeast(severity, atMost) ? atMost : severity,
      ...locate(subject, span),
      message: sentences(message, onTheHeap(examination, savedBytes), estimateNote(subject)),
      savedBytes,
      fixes,
    }));
}

/** At the class's name, unless a span is given. */
export function locate(subject: ClassLayout, span?: Span): Pick<Finding, "className" | "file" | "place"> {
  const { name, file, source } = subject;
  return { className: name, file, place: source && placeOf(source.unit, span ?? source.declaration.nameSpan) };
}

function placeOf(unit: SourceUnit, { start, end }: Span): Place {
  const from = linesOf(unit).positionAt(start);
  const to = linesOf(unit).positionAt(end);
  return {
    start,
    end,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

export function estimateNote({ certainty, reasons }: ClassLayout): string | undefined {
  return certainty === "estimate" ? sentences("This is an estimate.", reasons[0]?.message) : undefined;
}

function onTheHeap({ options, specimen }: Examination, savedBytes: number): string | undefined {
  const instances = options.instancesOf?.(specimen.subject.name);
  if (!instances) return undefined;
  const saving = savedBytes > 0 ? `, of which this would save ${bytes(instances * savedBytes)}` : "";
  return `On the loaded heap: ${counted(instances, "instance")}, ${bytes(instances * specimen.layout.size)}${saving}.`;
}
