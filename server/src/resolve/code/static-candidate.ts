import type { Span } from "../../java/declarations";
import { tokenize } from "../../java/tokens/lexer";
import { enclosingClasses } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";

/** JEP 395: from this release, an inner class may have static members. */
const STATICS_IN_INNER_CLASSES = 16;

/** Whether this file still compiles once a member class that never uses its enclosing instance is made static. */
export function canBeMadeStatic(type: SourceClass, release: number): boolean {
  const { declaration, enclosing, file } = type;
  if (declaration.placement !== "member" || !enclosing) return false;
  const around = enclosingClasses(enclosing.scope);
  // Inside a local class, it might use a variable or a type parameter of the method.
  if (around.some(({ site }) => site) || (enclosing.isInner && release < STATICS_IN_INNER_CLASSES)) return false;

  const tokensOf = (span: Span): string[] => tokenize(file.unit.text, span).texts;
  const own = tokensOf(declaration.span);
  const shadowed = declaration.typeParameters.map(({ name }) => name);
  const generic = around.filter((each) => each.declaration.typeParameters.length > 0);
  // Naming an inner class of a generic class, itself included, uses that class's type parameters unseen.
  const tiedToInstance = generic.flatMap((each) => [
    ...each.declaration.typeParameters.map(({ name }) => name).filter((name) => !shadowed.includes(name)),
    ...innerNames(each).filter((name) => name !== declaration.name),
  ]);
  if (tiedToInstance.some((name) => own.includes(name))) return false;
  // A constructor may declare its receiver, `Outer Outer.this`.
  if (own.some((token, at) => token === enclosing.declaration.name && own[at + 1] === "." && own[at + 2] === "this"))
    return false;

  const all = tokensOf({ start: 0, end: file.unit.text.length });
  return !all.some((token, at) => {
    if (token !== ".") return false;
    const isQualifiedNew = all[at + 1] === "new" && all.slice(at, all.indexOf("(", at)).includes(declaration.name);
    const isQualifiedSuper = all[at + 1] === "super" && all[at + 2] === "(";
    return isQualifiedNew || isQualifiedSuper || (all[at - 1] === ">" && all[at + 1] === declaration.name);
  });
}

function innerNames(type: SourceClass): string[] {
  return type.members
    .filter(({ isInner }) => isInner)
    .flatMap((member) => [member.declaration.name, ...innerNames(member)]);
}
