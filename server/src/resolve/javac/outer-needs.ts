import { memo } from "../../caching";
import { codeOf } from "../code/class-code";
import { NEVER, guardsFrom, reachability, type Reachability } from "../code/dead-code";
import type { Use } from "../code/uses";
import type { LocalVariable } from "../symbols/scope";
import { isInLambda, isWithin, type SourceClass } from "../symbols/source-class";
import type { Captures } from "./captures";
import { CAPTURES_DIRECTLY, KEEPS_DEAD_CLASSES } from "./versions";

/** A place where a class reaches for an instance around it. */
export interface Need {
  readonly of: SourceClass;
  /** False where the constructor's parameter will do, or where javac drops the code. */
  readonly needsField: boolean;
  readonly isDropped: boolean;
  readonly doubt?: string;
}

/** Finds what a class, and the classes inside it, need its enclosing instance for. */
export class OuterNeeds {
  private readonly needs = new WeakMap<SourceClass, readonly Need[]>();

  constructor(private readonly captures: Captures) {}

  of(type: SourceClass): readonly Need[] {
    return memo(this.needs, type, () =>
      codeOf(type)
        .uses()
        .flatMap((use) => this.needsOfUse(type, use))
        .filter((need) => !isWithin(need.of, type)),
    );
  }

  private needsOfUse(type: SourceClass, use: Use): readonly Need[] {
    if (use.kind === "nested") {
      const { nested, context } = use;
      const handedOver = nested.site ? this.captures.variablesOf(nested) : [];
      const forVariables = handedOver.flatMap((variable) =>
        this.needsOfUse(type, { kind: "variable", variable, context }),
      );
      // A class in the prologue is handed the constructor's parameter; any other goes through this class's field.
      const throughOuter = (nested.isInner ? this.of(nested) : []).map((need) => {
        const isDropped = need.isDropped || this.reachabilityOf(use) === "dropped";
        return { ...need, isDropped, needsField: !use.context.inPrologue && !isDropped };
      });
      return [...forVariables, ...throughOuter];
    }
    const of = use.kind === "variable" ? this.holderOf(use.variable, type) : use.kind === "instance" && use.of;
    if (!of || of === type) return [];
    const { inConstructor, inPrologue } = use.context;
    // Older compilers turn a lambda into a method first, which no longer sees the constructor's parameter.
    const losesParameter =
      isInLambda(use.context) && !inPrologue && use.kind === "instance" && this.captures.compiler < CAPTURES_DIRECTLY;
    const hasParameter = inConstructor && !losesParameter;
    const reach = this.reachabilityOf(use);
    const isDropped = reach === "dropped";
    const doubt = reach === "unknown" ? "the test that guards its use is not always false" : undefined;
    return [
      {
        of,
        isDropped,
        needsField: !hasParameter && !isDropped,
        doubt: (use.kind === "instance" && use.doubt) || doubt,
      },
    ];
  }

  private reachabilityOf({ kind, context: { guard, lambda } }: Use): Reachability {
    const { compiler } = this.captures;
    let guards = guardsFrom(guard);
    // Older compilers move a lambda's body into a method of its own, and read its variables where the lambda stood.
    if (lambda && compiler < CAPTURES_DIRECTLY) {
      let outermost = lambda;
      while (outermost.parent) outermost = outermost.parent;
      guards = kind === "variable" ? guardsFrom(outermost.guard) : guardsFrom(guard, lambda.guard);
    }
    return reachability(
      guards.filter(({ test, declaresClass }) => !declaresClass || test === NEVER || compiler < KEEPS_DEAD_CLASSES),
      "javac",
    );
  }

  /** The nearest class that has a field for the variable. */
  private holderOf(variable: LocalVariable, user: SourceClass): SourceClass | undefined {
    if (typeof variable.constness() === "object") return undefined;
    for (let type: SourceClass | undefined = user; type && type !== variable.holder; type = type.enclosing) {
      if (this.captures.variablesOf(type).includes(variable)) return type;
    }
    return undefined;
  }
}
