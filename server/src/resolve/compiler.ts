import type { FieldDeclaration } from "../java/declarations";
import { kindOfType } from "../vm/placement";
import type { Additions } from "./levels";
import type { Reason, ResolvedField } from "./resolved-class";
import { displayOf } from "./symbols/class-symbol";
import type { LocalVariable } from "./symbols/scope";
import type { SourceClass } from "./symbols/source-class";

/** The number in the name of a local or anonymous class. */
export interface Numbered {
  readonly number: number;
  /** False where it depends on how the compiler infers the type arguments of a call. */
  readonly isCertain: boolean;
}

/** The classes and fields that one compiler, with one target, makes of what is written. */
export interface Compiler {
  /** Of the local and anonymous classes in a class's own code. */
  numbersIn(owner: SourceClass): ReadonlyMap<SourceClass, Numbered>;
  /** The declared instance fields in class-file order. */
  declaredFieldsOf(type: SourceClass): FieldDeclaration[];
  /** The enclosing instance and the captured variables, which follow the declared fields. */
  fieldsOf(type: SourceClass): Additions;
}

export function instanceFieldsOf(type: SourceClass): FieldDeclaration[] {
  return type.isUtilityClass ? [] : type.declaration.fields.filter((field) => !field.isStatic);
}

/** Hands out numbers, separately for each name and for no name. */
export function counter(): (type: SourceClass) => number {
  const counts = new Map<string, number>();
  return ({ declaration: { name } }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count;
  };
}

/** The numbers in a class's binary name, its own first. */
export function numbersOf(type: SourceClass | undefined, compiler: Compiler): Numbered[] {
  if (!type?.enclosing) return [];
  const own = type.site && compiler.numbersIn(type.enclosing).get(type);
  return [...(own ? [own] : []), ...numbersOf(type.enclosing, compiler)];
}

export function toVerify(doubt: string): Reason {
  return { message: `${doubt} Verify it against your JVM.`, remedy: "verify" };
}

/** `this$N`, with as many `$` as set it apart from the declared fields. */
export function outerField(type: SourceClass, name: string, outer: SourceClass, by: string): ResolvedField {
  if (type.ownField(name)) return outerField(type, `${name}$`, outer, by);
  const purpose = `the enclosing ${outer.declaration.name || outer.name} instance, added by ${by}`;
  return { name, type: outer.name, kind: "reference", origin: "compiler", purpose };
}

export function capturedField(variable: LocalVariable, name: string, by: string): ResolvedField {
  const known = variable.type();
  const type = known ? displayOf(known) : "var";
  const purpose = `a copy of the local variable ${variable.name}, added by ${by}`;
  return { name, type, kind: kindOfType(type), origin: "compiler", purpose, isTypeInferred: variable.isInferred };
}

export function captureDoubts(type: SourceClass, variable: LocalVariable): Reason[] {
  const reasons: Reason[] = [];
  if (!variable.isDereferenced && !variable.type()) {
    const message = `${type.name} captures ${variable.name}, whose type is not written and is assumed to be a reference. Declare its type.`;
    reasons.push({ message, remedy: "source" });
  }
  if (variable.constness() === "unknown") {
    const message = `${type.name} captures ${variable.name}, assuming that it is no constant. Add the classes that its value names to the class path.`;
    reasons.push({ message, remedy: "classpath" });
  }
  return reasons;
}
