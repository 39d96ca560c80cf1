import { memo } from "../../caching";
import { codeOf } from "../code/class-code";
import { isInferred } from "../code/target-types";
import type { Context, EnclosingLambda } from "../code/uses";
import type { SourceClass } from "../symbols/source-class";

// To infer the type arguments of a call, ecj analyses trial copies of its lambdas, long before the code around them.
// What a copy declares takes a number, and what it reads gets its field first.

export interface Trial {
  readonly lambda: EnclosingLambda;
  /** False where the call may not be generic. */
  readonly isCertain: boolean;
}

const trials = new WeakMap<EnclosingLambda, Trial | undefined>();

/** The innermost lambda around a place that ecj may try. */
export function trialAround({ lambda }: Pick<Context, "lambda">): Trial | undefined {
  if (!lambda) return undefined;
  return memo(trials, lambda, () => {
    const inferred = lambda.target?.kind === "argument" && isInferred(lambda.target.call);
    const outer = trialAround({ lambda: lambda.parent });
    return inferred === false ? outer : { lambda, isCertain: inferred === true || outer?.isCertain === true };
  });
}

/** A copy needs the names of the classes around it, so those take their numbers early too. */
export function holdsTriedClass(type: SourceClass): boolean {
  return (
    type.members.some(holdsTriedClass) ||
    codeOf(type)
      .flow("declaring")
      .some((use) => use.kind === "nested" && (trialAround(use.context) !== undefined || holdsTriedClass(use.nested)))
  );
}
