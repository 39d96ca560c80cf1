import { handPaddingOf, mayHavePadding } from "../advice/manual-padding";
import type { HeapFacts } from "../heap/facts";
import { hasOnlyStaticMembers, writtenFields, type WrittenField } from "../report/class-facts";
import { classLabel, fieldLabels, handPaddingLabel } from "../report/hint-labels";
import type { ClassLayout } from "../resolve/class-layout";
import { answersByClass, type ClassAnswers } from "./common/class-answers";
import { withValues } from "./footprint";
import type { LayoutService } from "./layout-service";

export interface Hint {
  readonly label: string;
  /** Tells it from the other hints of its line. */
  readonly name?: string;
  /** The label for a crowded line. */
  readonly brief?: string;
}

export interface FieldHint extends Hint {
  /** Its index among the class's declared fields, which unlike an offset outlasts edits elsewhere. */
  readonly field: number;
}

export interface ClassHints {
  readonly ofClass?: Hint;
  readonly ofFields: readonly FieldHint[];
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
    if (!type.source || !deservesHints(type)) return { answer: { ofFields: [] }, restsOn: weight?.restsOn };
    const { declaration } = type.source;
    const label = classLabel(type, weight, heap?.instances.get(type.name));
    const answer = {
      ofClass: { label, name: declaration.name },
      ofFields: fieldHints(type, heap),
      total: weight && keepsItsName(type) ? ([type.name, weight.bytes] as const) : undefined,
    };
    return { answer, restsOn: weight?.restsOn, readsMethods: mayHavePadding(type) };
  });
}

/** The body of an enum constant that adds no field would only repeat its enum's hint. */
function deservesHints(type: ClassLayout): boolean {
  const isPlainConstant = type.source?.declaration.placement === "constant-body" && !type.chain.at(-1)?.fields.length;
  return !type.source?.isGenerated && !isPlainConstant && !hasOnlyStaticMembers(type);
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
function fieldHints(type: ClassLayout, heap?: HeapFacts): FieldHint[] {
  const fields = type.layout ? writtenFields(type, type.layout) : [];
  const indexes = new Map(type.source?.declaration.fields.map((each, at) => [each, at]));
  const padding = handPaddingOf(type);
  const isPadding = (field: WrittenField | undefined): boolean => !!field && padding.has(field.placed.field);
  return fields.flatMap((written, at): FieldHint[] => {
    const { name } = written.declaration;
    const field = indexes.get(written.declaration) ?? 0;
    if (!isPadding(written)) {
      const [label, brief] = fieldLabels(type, written, heap?.fields.get(type.name)?.get(name));
      return [{ field, label, name, brief }];
    }
    if (isPadding(fields[at - 1])) return [];
    let end = at;
    while (isPadding(fields[end])) end++;
    return [{ field, label: handPaddingLabel(fields.slice(at, end)) }];
  });
}
