import { handPaddingOf } from "../advice/manual-padding";
import type { HeapFacts } from "../heap/facts";
import type { Span } from "../java/declarations";
import { hasOnlyStaticMembers, writtenFields, type WrittenField } from "../report/class-facts";
import { classLabel, fieldLabels, handPaddingLabel } from "../report/hint-labels";
import type { ClassLayout } from "../resolve/class-layout";
import { answersByClass, type ClassAnswers } from "./class-answers";
import { withValues } from "./footprint";
import type { LayoutService } from "./layout-service";

export interface Hint {
  /** Where the name stands that it is about. It counts from the start of the class, and so outlasts edits above. */
  readonly subject: number;
  readonly label: string;
  /** Tells it from the other hints of its line. */
  readonly name?: string;
  /** The label for a crowded line. */
  readonly brief?: string;
}

export interface ClassHints {
  readonly ofClass?: Hint;
  readonly ofFields: readonly Hint[];
  /** The size with values, under a name that means the same class after an edit. */
  readonly total?: readonly [name: string, bytes: number];
}

/** `previous` may be given if nothing but the file's own text has changed since. */
export function hintsOfFile(
  service: LayoutService,
  file: string,
  previous?: ClassAnswers<ClassHints>,
  heap?: HeapFacts,
): ClassAnswers<ClassHints> | undefined {
  return answersByClass(service, file, previous, (type) => {
    const weight = withValues(type);
    if (!type.source || hasOnlyStaticMembers(type)) return { answer: { ofFields: [] }, restsOn: weight?.restsOn };
    const { declaration } = type.source;
    const subjectOf = ({ start }: Span): number => start - declaration.span.start;
    const label = classLabel(type, weight, heap?.instances.get(type.name));
    const answer = {
      ofClass: { subject: subjectOf(declaration.nameSpan), label, name: declaration.name },
      ofFields: fieldHints(type, subjectOf, heap),
      total: weight && keepsItsName(type) ? ([type.name, weight.bytes] as const) : undefined,
    };
    return { answer, restsOn: weight?.restsOn };
  });
}

/** What each class weighed when the file held an earlier text. A name that two classes had stands for neither. */
export function totalsOfText(
  service: LayoutService,
  { unit, classes }: ClassAnswers<ClassHints>,
  text: string,
): Map<string, number | undefined> {
  const all =
    text === unit.text
      ? [...classes.values()].map(({ answer }) => answer.total)
      : service.layoutsOfText(unit.file, text).classes.map((type) => [type.name, withValues(type)?.bytes] as const);
  const totals = new Map<string, number | undefined>();
  for (const total of all) if (total) totals.set(total[0], totals.has(total[0]) ? undefined : total[1]);
  return totals;
}

/** The number in the name of a local or anonymous class changes with the code around it. */
function keepsItsName({ name }: ClassLayout): boolean {
  return !/\$\d/.test(name);
}

/** A run of hand-written padding gets one hint. */
function fieldHints(type: ClassLayout, subjectOf: (name: Span) => number, heap?: HeapFacts): Hint[] {
  const fields = type.layout ? writtenFields(type, type.layout) : [];
  const padding = handPaddingOf(type);
  const isPadding = (field: WrittenField | undefined): boolean => !!field && padding.has(field.placed.field);
  return fields.flatMap((field, at): Hint[] => {
    const { name, nameSpan } = field.declaration;
    const subject = subjectOf(nameSpan);
    if (!isPadding(field)) {
      const [label, brief] = fieldLabels(type, field, heap?.fields.get(type.name)?.get(name));
      return [{ subject, label, name, brief }];
    }
    if (isPadding(fields[at - 1])) return [];
    let end = at;
    while (isPadding(fields[end])) end++;
    return [{ subject, label: handPaddingLabel(fields.slice(at, end)) }];
  });
}
