import { memo } from "../../caching";
import { constnessOf } from "../symbols/expression-values";
import type { LocalVariable } from "../symbols/scope";
import { isInLambda, type SourceClass } from "../symbols/source-class";
import { isWithin, type Captures } from "./captures";
import type { Guard, Use } from "./uses";
import { CAPTURES_DIRECTLY } from "./versions";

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
      this.captures
        .usesOf(type)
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
        const isDropped = need.isDropped || reachability(use.context.guard) === "dropped";
        return { ...need, isDropped, needsField: !use.context.inPrologue && !isDropped };
      });
      return [...forVariables, ...throughOuter];
    }
    const of = use.kind === "variable" ? this.holderOf(use.variable, type) : use.kind === "instance" && use.of;
    if (!of || of === type) return [];
    const { inConstructor, inPrologue, guard, lambda } = use.context;
    // Older compilers turn a lambda into a method first, which no longer sees the constructor's parameter.
    const losesParameter =
      isInLambda(use.context) && !inPrologue && use.kind === "instance" && this.captures.compiler < CAPTURES_DIRECTLY;
    const hasParameter = inConstructor && !losesParameter;
    const reach = reachability(use.kind === "variable" && lambda ? lambda.guard : guard);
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

  /** The nearest class that has a field for the variable. */
  private holderOf(variable: LocalVariable, user: SourceClass): SourceClass | undefined {
    if (typeof variable.constness() === "object") return undefined;
    for (let type: SourceClass | undefined = user; type && type !== variable.holder; type = type.enclosing) {
      if (this.captures.variablesOf(type).includes(variable)) return type;
    }
    return undefined;
  }
}

function reachability(innermost: Guard | undefined): "reached" | "dropped" | "unknown" {
  let result: "reached" | "unknown" = "reached";
  for (let guard = innermost; guard; guard = guard.parent) {
    const test = guard.isKept ? "variable" : constnessOf(guard.test, guard.scope);
    if (test === "variable") continue;
    if (test === "unknown" || test.value === undefined) result = "unknown";
    else if (test.value !== guard.outcome) return "dropped";
  }
  return result;
}
