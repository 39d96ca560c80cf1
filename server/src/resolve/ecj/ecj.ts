import { memo } from "../../caching";
import type { FieldDeclaration } from "../../java/declarations";
import { codeOf } from "../code/class-code";
import { isInferred } from "../code/target-types";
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

/** JEP 513: from this release, ecj takes constructors' prologues first, and hands them the instances further out. */
const FLEXIBLE_CONSTRUCTORS = 25;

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
    const { variables, doubts } = storedVariables(type);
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
    return {
      fields: [...outerFields(type), ...variables.map((each) => capturedField(each, `val$${each.name}`, "ecj"))],
      reasons: [...variables.flatMap((variable) => captureDoubts(type, variable)), ...doubts.map(toVerify)],
    };
  }

  /** ecj numbers classes during flow analysis, which passes over dead code. */
  private number(owner: SourceClass): Map<SourceClass, Numbered> {
    const classes = codeOf(owner)
      .flow("declaring")
      .flatMap(({ context, ...use }) =>
        use.kind === "nested"
          ? { type: use.nested, context, reach: reachabilityOf(context), isTried: isTried(context) }
          : [],
      );
    const rank = ({ reach, context }: (typeof classes)[number]): number =>
      reach === "dropped" ? 2 : context.inPrologue && this.release >= FLEXIBLE_CONSTRUCTORS ? 0 : 1;
    classes.sort((a, b) => rank(a) - rank(b));

    const next = counter();
    const doubtedNames = new Set<string>();
    // A trial copy of a lambda takes numbers before all else, and there may be several copies.
    for (const { type, isTried } of classes) {
      if (isTried) next(type);
      if (isTried !== false) doubtedNames.add(type.declaration.name);
    }
    return new Map(
      classes.map(({ type, reach }) => {
        if (reach !== "reached") doubtedNames.add(type.declaration.name);
        return [type, { number: next(type), isCertain: !doubtedNames.has(type.declaration.name) }];
      }),
    );
  }
}

/** Whether inference analyses copies of a lambda around this place. Undefined where the method was not found. */
function isTried(context: Context): boolean | undefined {
  const answers: (boolean | undefined)[] = [];
  for (let { lambda } = context; lambda; lambda = lambda.parent) {
    if (lambda.target?.kind === "argument") answers.push(isInferred(lambda.target.call));
  }
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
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
