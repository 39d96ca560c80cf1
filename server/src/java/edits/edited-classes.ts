import type { SourceUnit, Span, TypeDeclaration } from "../declarations";
import { editBetween, type TextEdit } from "./text-edit";

export interface EditedClasses {
  /** The binary names of the top-level and member classes whose text has changed. */
  readonly edited: ReadonlySet<string>;
  /** Nothing has changed but the statements of one method, which is no constructor and declares no class. */
  readonly isInMethod: boolean;
  /** For each class, its declaration in the later unit. */
  readonly successors: ReadonlyMap<TypeDeclaration, TypeDeclaration>;
}

/** Compares two versions of a file. Gives nothing if a type's name may have come to mean another class. */
export function editedClasses(before: SourceUnit, after: SourceUnit): EditedClasses | undefined {
  if (before.isRepaired || after.isRepaired || before.packageName !== after.packageName) return undefined;
  if (before.imports !== after.imports && JSON.stringify(before.imports) !== JSON.stringify(after.imports))
    return undefined;
  const edited = new Set<string>();
  const successors = new Map<TypeDeclaration, TypeDeclaration>();
  const edit = editBetween(before.text, after.text);
  let isInMethod = false;
  const isSameText = (a: Span, b: Span): boolean =>
    before.text.slice(a.start, a.end) === after.text.slice(b.start, b.end);
  const headerOf = ({ span, body }: TypeDeclaration): Span => ({ start: span.start, end: body.start });

  const pairUp = (earlier: readonly TypeDeclaration[], later: readonly TypeDeclaration[], prefix: string): boolean =>
    earlier.length === later.length &&
    earlier.every((type, at) => {
      const next = later[at];
      if (next?.placement !== type.placement || !isSameText(headerOf(type), headerOf(next))) return false;
      const name = prefix + type.name;
      successors.set(type, next);
      if (!isSameText(type.span, next.span) || type.unreadable.length !== next.unreadable.length) {
        edited.add(name);
        isInMethod ||= staysInMethod(edit, type, next);
      }
      return pairUp(type.memberTypes, next.memberTypes, `${name}$`);
    });
  return pairUp(before.types, after.types, before.packageName && `${before.packageName}.`)
    ? { edited, isInMethod, successors }
    : undefined;
}

function staysInMethod({ start, end, growth }: TextEdit, earlier: TypeDeclaration, later: TypeDeclaration): boolean {
  const at = earlier.methods.findIndex(({ body }) => body && body.start < start && end < body.end);
  const [was, is] = [earlier.methods[at]?.body, later.methods[at]?.body];
  if (!was || !is || was.mayDeclareClass || is.mayDeclareClass || !earlier.methods[at]?.returnType) return false;
  return is.start === was.start && is.end === was.end + growth;
}
