import type { FieldDeclaration } from "../../java/declarations";
import { kindOfType } from "../../vm/placement";
import type { Additions } from "../levels";
import type { OuterInstance, Reason, ResolvedField } from "../resolved-class";
import { displayOf } from "../symbols/class-symbol";
import { isSubtype, missingSupertype } from "../symbols/inheritance";
import type { LocalVariable } from "../symbols/scope";
import { isInLambda, type SourceClass } from "../symbols/source-class";
import { Captures } from "./captures";
import { mayDeclareClasses } from "./class-code";
import { instanceAround } from "./demands";
import { genericFieldsInLambda, irregularities } from "./irregularities";
import { OuterNeeds } from "./outer-needs";
import { canBeMadeStatic } from "./static-candidate";
import { CAPTURES_DIRECTLY, MOVES_GENERIC_FIELDS, OMITS_UNUSED_OUTER } from "./versions";

/** The classes and fields that one version of javac, with one target, adds to what is written. */
export class Javac {
  private readonly captures: Captures;
  private readonly needs: OuterNeeds;

  constructor(
    private readonly compiler: number,
    private readonly release: number,
  ) {
    this.captures = new Captures(compiler);
    this.needs = new OuterNeeds(this.captures);
  }

  localClassesOf(type: SourceClass): readonly SourceClass[] {
    return mayDeclareClasses(type.declaration) ? this.captures.codeOf(type).localClasses : [];
  }

  /** The declared instance fields in class-file order. */
  declaredFieldsOf(type: SourceClass): FieldDeclaration[] {
    const fields = type.isUtilityClass ? [] : type.declaration.fields.filter((field) => !field.isStatic);
    if (this.compiler > MOVES_GENERIC_FIELDS.measuredUntil) return fields;
    const moved = genericFieldsInLambda(type);
    return [...fields.filter((field) => !moved.includes(field)), ...moved];
  }

  /** `val$x` for each captured variable, then `this$N`. */
  fieldsOf(type: SourceClass): Additions {
    const reasons: Reason[] = [];
    const fields: ResolvedField[] = [];
    const outerParameter = this.capturedOuterParameter(type);
    if (outerParameter) fields.push(outerParameter);
    for (const variable of this.captures.variablesOf(type))
      fields.push(this.capturedField(type, variable, fields, reasons));
    const outer = this.outerOf(type);
    if (outer && this.storesOuter(type, outer, reasons)) fields.push(outerField(outerFieldName(type, outer), outer));
    return { fields, reasons: [...reasons, ...irregularities(type, this.captures)] };
  }

  outerInstanceOf(type: SourceClass, field: string): OuterInstance {
    const used = this.needs.of(type).length > 0;
    return { field, used, canBeStatic: !used && canBeMadeStatic(type, this.release) };
  }

  private outerOf(type: SourceClass): SourceClass | undefined {
    return type.site?.inPrologue && this.compiler < CAPTURES_DIRECTLY ? undefined : instanceAround(type);
  }

  private storesOuter(type: SourceClass, outer: SourceClass, reasons: Reason[]): boolean {
    if (this.release < OMITS_UNUSED_OUTER) return true;
    const needs = this.needs.of(type).filter(({ needsField }) => needsField);
    if (needs.some(({ doubt }) => doubt === undefined) || isSubtype(type, "java.io.Serializable")) return true;
    const missing = missingSupertype(type);
    const [need] = needs;
    if (need) {
      const message = `${type.name} stores its enclosing ${outer.name}, assuming that ${need.doubt}.`;
      reasons.push(
        missingSupertype(need.of) || missing ? { message, remedy: "classpath" } : { message, remedy: "verify" },
      );
    } else if (missing) {
      const message =
        `${type.name} stores no enclosing instance, assuming that ${missing} is not serializable. ` +
        `Add its jar or source folder to the class path.`;
      reasons.push({ message, remedy: "classpath" });
    }
    return need !== undefined;
  }

  /** Before 24, an anonymous class in an inner class's constructor also captures that constructor's `this$N`. */
  private capturedOuterParameter(type: SourceClass): ResolvedField | undefined {
    const { enclosing, declaration, site } = type;
    const seesParameter = this.compiler < CAPTURES_DIRECTLY && site?.inConstructor && !isInLambda(site);
    if (!enclosing || declaration.placement !== "anonymous" || !seesParameter) return undefined;
    const outer = this.outerOf(enclosing);
    return outer && outerField(`val$this$${nestingLevel(outer)}`, outer);
  }

  private capturedField(
    type: SourceClass,
    variable: LocalVariable,
    before: readonly ResolvedField[],
    reasons: Reason[],
  ): ResolvedField {
    let name = `val$${variable.name}`;
    for (
      let at = type;
      at.enclosing && at.enclosing !== variable.holder && this.captures.takesConstructorParameters(at);
    ) {
      name = `val$${name}`;
      at = at.enclosing;
    }
    while (before.some((field) => field.name === name)) name += "$";
    const known = variable.type();
    if (!known && !variable.isDereferenced) {
      const message = `${type.name} captures ${variable.name}, whose type is not written and is assumed to be a reference. Declare its type.`;
      reasons.push({ message, remedy: "source" });
    }
    if (variable.constness() === "unknown") {
      const message = `${type.name} captures ${variable.name}, assuming that it is no constant. Add the classes that its value names to the class path.`;
      reasons.push({ message, remedy: "classpath" });
    }
    const purpose = `a copy of the local variable ${variable.name}, added by javac`;
    const typeName = known ? displayOf(known) : "var";
    return { name, type: typeName, kind: kindOfType(typeName), origin: "compiler", purpose };
  }
}

function outerField(name: string, outer: SourceClass): ResolvedField {
  const purpose = `the enclosing ${outer.declaration.name || outer.name} instance, added by javac`;
  return { name, type: outer.name, kind: "reference", origin: "compiler", purpose };
}

function nestingLevel(type: SourceClass): number {
  return type.isInner && type.enclosing ? nestingLevel(type.enclosing) + 1 : 0;
}

function outerFieldName(type: SourceClass, outer: SourceClass): string {
  let name = `this$${nestingLevel(outer)}`;
  while (type.ownField(name)) name += "$";
  return name;
}
