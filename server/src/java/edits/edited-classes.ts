import type { SourceUnit, Span, TypeDeclaration } from "../declarations";

export interface EditedClasses {
  /** The binary names of the top-level and member classes whose text has changed. */
  readonly edited: ReadonlySet<string>;
  /** For each of the others, its declaration in the later unit. */
  readonly kept: ReadonlyMap<TypeDeclaration, TypeDeclaration>;
}

/** Compares two versions of a file. Gives nothing if a type's name may have come to mean another class. */
export function editedClasses(before: SourceUnit, after: SourceUnit): EditedClasses | undefined {
  if (before.isRepaired || after.isRepaired || before.packageName !== after.packageName) return undefined;
  if (before.imports !== after.imports && JSON.stringify(before.imports) !== JSON.stringify(after.imports))
    return undefined;
  const edited = new Set<string>();
  const kept = new Map<TypeDeclaration, TypeDeclaration>();
  const isSameText = (a: Span, b: Span): boolean =>
    before.text.slice(a.start, a.end) === after.text.slice(b.start, b.end);
  const headerOf = ({ span, body }: TypeDeclaration): Span => ({ start: span.start, end: body.start });

  const pairUp = (earlier: readonly TypeDeclaration[], later: readonly TypeDeclaration[], prefix: string): boolean =>
    earlier.length === later.length &&
    earlier.every((type, at) => {
      const next = later[at];
      if (next?.placement !== type.placement || !isSameText(headerOf(type), headerOf(next))) return false;
      const name = prefix + type.name;
      if (isSameText(type.span, next.span) && type.unreadable.length === next.unreadable.length) kept.set(type, next);
      else edited.add(name);
      return pairUp(type.memberTypes, next.memberTypes, `${name}$`);
    });
  return pairUp(before.types, after.types, before.packageName && `${before.packageName}.`)
    ? { edited, kept }
    : undefined;
}
