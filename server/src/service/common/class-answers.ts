import type { SourceUnit, TypeDeclaration } from "../../java/declarations";
import { editedClasses } from "../../java/edits/edited-classes";
import type { ClassLayout } from "../../resolve/class-layout";
import type { LayoutService } from "../layout-service";

interface KeptAnswer<Answer> {
  readonly answer: Answer;
  /** The classes whose text the answer follows from. Absent if other members of the file bear on it too. */
  readonly restsOn?: readonly string[];
  /** The statements of their methods bear on it too, and not just those of their constructors. */
  readonly readsMethods?: boolean;
}

export interface ClassAnswers<Answer> {
  readonly unit: SourceUnit;
  readonly classes: ReadonlyMap<TypeDeclaration, KeptAnswer<Answer>>;
}

/** `previous` may be given if nothing but the file's own text has changed since. Classes beyond the edit keep its answers. */
export function answersByClass<Answer>(
  service: LayoutService,
  file: string,
  previous: ClassAnswers<Answer> | undefined,
  answerFor: (type: ClassLayout) => KeptAnswer<Answer>,
): ClassAnswers<Answer> | undefined {
  const unit = service.unitOf(file);
  if (unit && unit === previous?.unit) return previous;
  const classes = unit && previous ? stillTrue(previous, unit) : new Map<TypeDeclaration, KeptAnswer<Answer>>();
  // This also reports a file that is refused.
  const layouts =
    classes.size === 0 ? service.layoutsOf(file) : service.layoutsOfSome(file, (declared) => !classes.has(declared));
  for (const type of layouts.classes) if (type.source) classes.set(type.source.declaration, answerFor(type));
  return unit && { unit, classes };
}

function stillTrue<Answer>(previous: ClassAnswers<Answer>, unit: SourceUnit): Map<TypeDeclaration, KeptAnswer<Answer>> {
  const classes = new Map<TypeDeclaration, KeptAnswer<Answer>>();
  const change = editedClasses(previous.unit, unit);
  if (!change) return classes;
  for (const [before, after] of change.successors) {
    const known = previous.classes.get(before);
    const isBeyondEdit = (name: string): boolean =>
      (change.isInMethod && !known?.readsMethods) || !change.edited.has(name);
    if (known?.restsOn?.every(isBeyondEdit)) classes.set(after, known);
  }
  return classes;
}
