import { memo } from "../../caching";
import type { FieldDeclaration } from "../../java/declarations";
import { codeOf } from "../code/class-code";
import type { Reachability } from "../code/dead-code";
import type { Context } from "../code/uses";
import {
  captureDoubts,
  capturedField,
  counter,
  instanceFieldsOf,
  numbersOf,
  outerField,
  toVerify,
  type Compiler,
  type Numbered,
} from "../compiler";
import type { Additions } from "../levels";
import type { ResolvedField } from "../resolved-class";
import { enclosingClasses } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { depthOf, reachabilityOf, storedVariables } from "./captures";
import { holdsTriedClass, trialAround, type Trial } from "./trials";

/** JEP 513: from this release, ecj takes constructors' prologues first, and hands them the instances further out. */
const FLEXIBLE_CONSTRUCTORS = 25;

/** When ecj comes to a local or anonymous class. */
interface Place {
  readonly type: SourceClass;
  readonly reach: Reachability;
  readonly trial?: Trial;
  /** It gets its number during inference. */
  readonly isEarly: boolean;
  readonly round: number;
}

/** The Eclipse compiler. */
export class Ecj implements Compiler {
  private readonly numbers = new WeakMap<SourceClass, ReadonlyMap<SourceClass, Numbered>>();

  constructor(private readonly release: number) {}

  numbersIn(owner: SourceClass): ReadonlyMap<SourceClass, Numbered> {
    return memo(this.numbers, owner, () => this.number(owner));
  }

  declaredFieldsOf(type: SourceClass): FieldDeclaration[] {
    return instanceFieldsOf(type);
  }

  /** `this$N`, used or not, then `val$x` for each variable that a method reads. */
  fieldsOf(type: SourceClass): Additions {
    const { variables, early, doubts } = storedVariables(type);
    if (numbersOf(type, this).some(({ isCertain }) => !isCertain)) {
      doubts.push(
        `ecj may number ${type.name} otherwise, because of a class in dead code or in a generic call's lambda.`,
      );
    }
    const inPrologue = enclosingClasses(type.scope).some(
      ({ site, enclosing }) => site?.inPrologue && enclosing?.isInner,
    );
    if (inPrologue && this.release >= FLEXIBLE_CONSTRUCTORS) {
      doubts.push(`ecj may store more enclosing instances in ${type.name}, because it stands in a constructor call.`);
    }
    const copies = variables.map((each) => capturedField(each, `val$${each.name}`, "ecj"));
    return {
      fields: [...copies.slice(0, early), ...outerFields(type), ...copies.slice(early)],
      reasons: [...variables.flatMap((variable) => captureDoubts(type, variable)), ...doubts.map(toVerify)],
    };
  }

  /** ecj numbers classes during flow analysis, which passes over dead code. */
  private number(owner: SourceClass): Map<SourceClass, Numbered> {
    const classes = codeOf(owner)
      .flow("declaring")
      .flatMap((use) => (use.kind === "nested" ? this.placeOf(use.nested, use.context) : []))
      .sort((a, b) => a.round - b.round);
    const next = counter();
    const doubtedNames = new Set<string>();
    for (const { type, trial, isEarly } of classes) {
      const { name } = type.declaration;
      // How many copies of a lambda are tried is not known. Mostly it is one.
      if (trial?.isCertain) next(type);
      const hasNamesake = (): boolean =>
        classes.some((each) => each.type !== type && each.type.declaration.name === name);
      if (trial || (isEarly && hasNamesake())) doubtedNames.add(name);
    }
    return new Map(
      classes.map(({ type, reach }) => {
        if (reach !== "reached") doubtedNames.add(type.declaration.name);
        return [type, { number: next(type), isCertain: !doubtedNames.has(type.declaration.name) }];
      }),
    );
  }

  private placeOf(type: SourceClass, context: Context): Place {
    const reach = reachabilityOf(context);
    const isEarly = holdsTriedClass(type);
    const isInFirstPass = context.inPrologue && this.release >= FLEXIBLE_CONSTRUCTORS;
    const round = [isEarly, isInFirstPass, reach !== "dropped", true].indexOf(true);
    return { type, reach, round, isEarly, trial: trialAround(context) };
  }
}

/** N counts the static classes further out too. An anonymous class in `super(...)` gets the constructor's parameter. */
function outerFields(type: SourceClass): ResolvedField[] {
  const { enclosing, site, declaration } = type;
  if (!enclosing || !type.isInner) return [];
  if (!site?.inPrologue) return [outerField(type, `this$${depthOf(enclosing)}`, enclosing, "ecj")];
  const outer = declaration.placement === "anonymous" && enclosing.isInner && !enclosing.site?.inPrologue;
  return outer && enclosing.enclosing
    ? [outerField(type, `val$this$${depthOf(enclosing) - 1}`, enclosing.enclosing, "ecj")]
    : [];
}
