import { memo } from "../../caching";
import type { FieldDeclaration } from "../../java/declarations";
import { codeOf } from "../code/class-code";
import { instanceAround } from "../code/demands";
import {
  captureDoubts,
  capturedField,
  instanceFieldsOf,
  numbersOf,
  outerField,
  toVerify,
  type Compiler,
  type Numbered,
} from "../compiler";
import type { Additions } from "../levels";
import type { Reason, ResolvedField } from "../resolved-class";
import { isSubtype, missingSupertype } from "../symbols/inheritance";
import { adviceOnMissing } from "../symbols/missing-types";
import type { LocalVariable } from "../symbols/scope";
import { innermostLocal, isInLambda, type SourceClass } from "../symbols/source-class";
import { Captures } from "./captures";
import { genericFieldsInLambda, irregularities } from "./irregularities";
import { javacNumbers } from "./numbering";
import { OuterNeeds } from "./outer-needs";
import { CAPTURES_DIRECTLY, MOVES_GENERIC_FIELDS, OMITS_UNUSED_OUTER } from "./versions";

/** One version of javac, with one target. */
export class Javac implements Compiler {
  private readonly captures: Captures;
  private readonly needs: OuterNeeds;
  private readonly numbers = new WeakMap<SourceClass, ReadonlyMap<SourceClass, Numbered>>();

  constructor(
    readonly version: number,
    private readonly release: number,
  ) {
    this.captures = new Captures(version);
    this.needs = new OuterNeeds(this.captures);
  }

  numbersIn(owner: SourceClass): ReadonlyMap<SourceClass, Numbered> {
    return memo(this.numbers, owner, () => javacNumbers(codeOf(owner).declared(), this.version));
  }

  declaredFieldsOf(type: SourceClass): FieldDeclaration[] {
    const fields = instanceFieldsOf(type);
    if (this.version > MOVES_GENERIC_FIELDS.measuredUntil) return fields;
    const moved = genericFieldsInLambda(type);
    return [...fields.filter((field) => !moved.includes(field)), ...moved];
  }

  /** `val$x` for each captured variable, then `this$N`. */
  fieldsOf(type: SourceClass): Additions {
    const reasons: Reason[] = [];
    const fields = this.capturedOuterParameter(type);
    for (const variable of this.captures.variablesOf(type)) {
      fields.push(capturedField(variable, this.capturedName(type, variable, fields), "javac"));
      reasons.push(...captureDoubts(type, variable));
    }
    const outer = this.outerOf(type);
    if (outer && this.storesOuter(type, outer, reasons)) {
      fields.push(outerField(type, `this$${nestingLevel(outer)}`, outer, "javac"));
    }
    if (numbersOf(type, this).some(({ isCertain }) => !isCertain)) {
      reasons.push(toVerify(`The number in the name ${type.name} depends on how javac infers the types of a call.`));
    }
    // With an older target, a member class stores its enclosing instance and nothing else, whatever its code is.
    const dependsOnCode = this.release >= OMITS_UNUSED_OUTER || innermostLocal(type) !== undefined;
    return { fields, reasons: dependsOnCode ? [...reasons, ...irregularities(type, this.captures)] : reasons };
  }

  /** Whether any of its code, be it dead or in a constructor, reaches for an instance around it. */
  usesOuter(type: SourceClass): boolean {
    return this.needs.of(type).length > 0;
  }

  private outerOf(type: SourceClass): SourceClass | undefined {
    return type.site?.inPrologue && this.version < CAPTURES_DIRECTLY ? undefined : instanceAround(type);
  }

  private storesOuter(type: SourceClass, outer: SourceClass, reasons: Reason[]): boolean {
    if (this.release < OMITS_UNUSED_OUTER) return true;
    const needs = this.needs.of(type).filter(({ needsField }) => needsField);
    if (needs.some(({ doubt }) => doubt === undefined) || isSubtype(type, "java.io.Serializable")) return true;
    const [need] = needs;
    const missing = (need && missingSupertype(need.of)) ?? missingSupertype(type);
    const assumed = need
      ? `${type.name} stores its enclosing ${outer.name}, assuming that ${need.doubt}.`
      : `${type.name} stores no enclosing instance, assuming that ${missing} is not serializable.`;
    if (missing) reasons.push({ message: `${assumed} ${adviceOnMissing(type, missing)}`, remedy: "classpath" });
    else if (need) reasons.push(toVerify(assumed));
    return need !== undefined;
  }

  /** Before 24, an anonymous class in an inner class's constructor also captures that constructor's `this$N`. */
  private capturedOuterParameter(type: SourceClass): ResolvedField[] {
    const { enclosing, declaration, site } = type;
    const seesParameter = this.version < CAPTURES_DIRECTLY && site?.inConstructor && !isInLambda(site);
    const outer = enclosing && declaration.placement === "anonymous" && seesParameter && this.outerOf(enclosing);
    return outer ? [outerField(type, `val$this$${nestingLevel(outer)}`, outer, "javac")] : [];
  }

  private capturedName(type: SourceClass, variable: LocalVariable, before: readonly ResolvedField[]): string {
    let name = `val$${variable.name}`;
    for (
      let at = type;
      at.enclosing && at.enclosing !== variable.holder && this.captures.takesConstructorParameters(at);
    ) {
      name = `val$${name}`;
      at = at.enclosing;
    }
    while (before.some((field) => field.name === name)) name += "$";
    return name;
  }
}

function nestingLevel(type: SourceClass): number {
  return type.isInner && type.enclosing ? nestingLevel(type.enclosing) + 1 : 0;
}
