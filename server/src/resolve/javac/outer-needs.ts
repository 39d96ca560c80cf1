import { cached } from "../cached";
import { constnessOf } from "../symbols/expression-values";
import type { LocalVariable } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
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
    return cached(this.needs, type, () =>
      this.captures
        .usesOf(type)
        .flatMap((use) => this.needsOfUse(type, use))
        .filter((need) => !isWithin(need.of, type)),
    );
  }

  private needsOfUse(type: SourceClass, use: Use): readonly Need[] {
    if (use.kind === "nested") {
      if (!use.nested.isInner) return [];
      // A class in the prologue is handed the constructor's parameter; any other goes through this class's field.
      const needsField = !use.context.inPrologue;
      return this.of(use.nested).map((need) => ({ ...need, needsField: needsField && !need.isDropped }));
    }
    const of = use.kind === "variable" ? this.holderOf(use.variable, type) : use.kind === "instance" && use.of;
    if (!of || of === type) return [];
    const { inConstructor, inLambda, inPrologue, guard } = use.context;
    // Older compilers turn a lambda into a method first, which no longer sees the constructor's parameter.
    const hasParameter = inConstructor && (!inLambda || inPrologue || this.captures.compiler >= CAPTURES_DIRECTLY);
    const reach = reachability(guard);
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
    for (let type: SourceClass | undefined = user; type && type !== variable.holder; type = type.enclosing) {
      if (this.captures.variablesOf(type).includes(variable)) return type;
    }
    return undefined;
  }
}

function reachability(innermost: Guard | undefined): "reached" | "dropped" | "unknown" {
  let result: "reached" | "unknown" = "reached";
  for (let guard = innermost; guard; guard = guard.parent) {
    const test = guard.declaresClass ? "variable" : constnessOf(guard.test, guard.scope);
    if (test === "variable") continue;
    if (test === "unknown" || test.value === undefined) result = "unknown";
    else if (test.value !== guard.outcome) return "dropped";
  }
  return result;
}
