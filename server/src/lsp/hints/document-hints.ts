import type { SourceUnit, TypeDeclaration } from "../../java/declarations";
import { editedClasses } from "../../java/edits/edited-classes";
import type { ClassLayout } from "../../resolve/class-layout";
import type { LayoutService } from "../../service/layout-service";

/** Offsets count from the start of the class, so that a hint stays true while the text above the class changes. */
export interface Hint {
  readonly offset: number;
  readonly label: string;
  /** Where the name stands whose hover explains the hint. */
  readonly subject: number;
  /** It stands in front of code instead of behind a name. */
  readonly leads: boolean;
}

interface ClassHints {
  readonly hints: readonly Hint[];
  /** The classes whose text the hints follow from. Absent if other members of the file bear on them too. */
  readonly restsOn?: readonly string[];
}

export interface DocumentHints {
  readonly unit: SourceUnit;
  readonly classes: ReadonlyMap<TypeDeclaration, ClassHints>;
}

/** `previous` may be given if nothing but the file's own text has changed since. Classes beyond the edit keep its hints. */
export function documentHints(
  service: LayoutService,
  file: string,
  previous: DocumentHints | undefined,
  hintsOf: (type: ClassLayout) => Hint[],
): DocumentHints | undefined {
  const unit = service.unitOf(file);
  if (unit && unit === previous?.unit) return previous;
  const classes = unit && previous ? stillTrue(previous, unit) : new Map<TypeDeclaration, ClassHints>();
  // This also reports a file that is refused.
  const layouts =
    classes.size === 0 ? service.layoutsOf(file) : service.layoutsOfSome(file, (declared) => !classes.has(declared));
  for (const type of layouts.classes) {
    const restsOn = type.isSelfContained ? type.chain.map(({ name }) => name) : undefined;
    if (type.source) classes.set(type.source.declaration, { hints: hintsOf(type), restsOn });
  }
  return unit && { unit, classes };
}

function stillTrue(previous: DocumentHints, unit: SourceUnit): Map<TypeDeclaration, ClassHints> {
  const classes = new Map<TypeDeclaration, ClassHints>();
  const change = editedClasses(previous.unit, unit);
  for (const [before, after] of change?.kept ?? []) {
    const known = previous.classes.get(before);
    if (known?.restsOn?.every((name) => !change?.edited.has(name))) classes.set(after, known);
  }
  return classes;
}
