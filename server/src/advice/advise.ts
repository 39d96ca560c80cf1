import type { SourceUnit, Span } from "../java/declarations";
import { linesOf } from "../line-index";
import { lazy } from "../caching";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import { counted } from "../words";
import { isAtLeast, RULES, type RuleCode } from "./codes";
import type { Examination, Observation } from "./examination";
import type { AdviceOptions, Finding, Place, Surroundings } from "./finding";
import { boxedField } from "./findings/boxed-field";
import { constantField } from "./findings/constant-field";
import { contendedIgnored } from "./findings/contended-ignored";
import { eagerCollection } from "./findings/eager-collection";
import { fieldOrder } from "./findings/field-order";
import { outerReference } from "./findings/outer-reference";
import { paddingDefeated } from "./findings/padding-defeated";
import { paddingHole } from "./findings/padding-hole";
import { paddingWaste } from "./findings/padding-waste";
import { sizeBudget } from "./findings/size-budget";
import { sizeStep } from "./findings/size-step";
import { reorderingOf } from "./order/reordering";
import { packingOf } from "./packing";
import { describeSign, signOfMany } from "./signs/many-instances";
import { budgetCommentsOf } from "./source/budget-comments";
import { writtenClasses } from "./source/generated";
import { isSuppressed } from "./source/suppression";
import { Specimen } from "./specimen";
import { bytes, nameOf, sentences } from "./wording";

type Finder = (examination: Examination, isTold: boolean) => Observation[];

/** Each is a cause of its own. */
const OWN_CAUSES = {
  "eager-collection": eagerCollection,
  "contended-ignored": contendedIgnored,
  "padding-defeated": paddingDefeated,
  "size-budget": sizeBudget,
} satisfies Partial<Record<RuleCode, Finder>>;

/** Ways to a smaller instance, the most thorough first. Once one is told, the padding that it will move is not. */
const WAYS_DOWN = {
  "constant-field": constantField,
  "boxed-field": boxedField,
  "outer-reference": outerReference,
  "field-order": fieldOrder,
  "padding-hole": paddingHole,
  "padding-waste": paddingWaste,
  "size-step": sizeStep,
} satisfies Partial<Record<RuleCode, Finder>>;

const FINDERS: Record<RuleCode, Finder> = { ...WAYS_DOWN, ...OWN_CAUSES };

/** All findings of a file, in the order of its text. Incomplete and generated classes get none. */
export function advise(file: FileLayouts, options: AdviceOptions, surroundings: Surroundings): Finding[] {
  const budgets = budgetCommentsOf(file);
  const findings = writtenClasses(file).flatMap((subject) => {
    if (!subject.layout) return [];
    const specimen = new Specimen(subject, subject.layout, file.profile);
    return findingsOf({
      specimen,
      file,
      options,
      surroundings,
      budgets: budgets.get(subject) ?? [],
      reordering: lazy(() => reorderingOf(specimen)),
      packing: lazy(() => packingOf(specimen, options.heap?.fields.get(subject.name))),
      sign: lazy(() => signOfMany(subject, options, surroundings)),
    });
  });
  return findings.sort((a, b) => (a.place?.start ?? 0) - (b.place?.start ?? 0));
}

function findingsOf(examination: Examination): Finding[] {
  const { options, specimen } = examination;
  const { subject } = specimen;
  let isTold = false;
  return (Object.entries(FINDERS) as [RuleCode, Finder][]).flatMap(([code, find]) => {
    const chosen = options.diagnostics[code];
    if (chosen === "off") return [];
    // A user who sets a code's severity asks for every case of it.
    const observations = find(examination, isTold && chosen === undefined);
    // A suppressed finding counts too, or the next code would say the same in other words.
    isTold ||= code in WAYS_DOWN && observations.length > 0;
    return observations
      .filter(({ span }) => !isSuppressed(subject, code, span))
      .map((observation): Finding => {
        const { span, message, atMost, byDefault, sign, savedBytes = 0, fixes = [] } = observation;
        const severity = chosen ?? byDefault ?? RULES[code].severity;
        return {
          code,
          severity: atMost && isAtLeast(severity, atMost) ? atMost : severity,
          ...locate(subject, span),
          message: sentences(
            message,
            sign && describeSign(sign),
            onTheHeap(examination, observation),
            estimateNote(subject),
          ),
          savedBytes,
          fixes,
        };
      });
  });
}

/** A budget that checks nothing must not pass for one that holds. */
export function uncheckedBudgets(file: FileLayouts, { diagnostics }: AdviceOptions): Finding[] {
  const code = "size-budget";
  const severity = diagnostics[code] ?? RULES[code].severity;
  const unsized = writtenClasses(file).filter((subject) => !subject.layout && !isSuppressed(subject, code, undefined));
  if (severity === "off" || unsized.length === 0) return [];
  const budgets = budgetCommentsOf(file);
  return unsized
    .filter((subject) => budgets.has(subject))
    .map((subject) => ({
      code,
      severity,
      ...locate(subject),
      message: sentences(
        `The size budget of ${nameOf(subject)} cannot be checked, because its size is not known.`,
        subject.reasons[0]?.message,
      ),
      savedBytes: 0,
      fixes: [],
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

function onTheHeap({ options, specimen }: Examination, { savedBytes = 0, savers }: Observation): string | undefined {
  const instances = options.heap?.instances.get(specimen.subject.name);
  if (!instances) return undefined;
  const count = `On the loaded heap: ${counted(instances, "instance")}`;
  if (savers === "unknown") return `${count}.`;
  if (savers !== undefined)
    return `${count}, where this would save ${bytes((savers === "all" ? instances : savers) * savedBytes)}.`;
  const saving = savedBytes > 0 ? `, of which this would save ${bytes(instances * savedBytes)}` : "";
  return `${count}, ${bytes(instances * specimen.layout.size)}${saving}.`;
}
