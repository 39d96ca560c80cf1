import type { Reason } from "./resolved-class";
import type { ClassSymbol } from "./symbols/class-symbol";

/**
 * Brackets have a nesting limit, but thousands of chained calls, `else if`s or constants that define each other
 * need none, and can exhaust the stack. That costs one class its certainty and nothing else.
 */
export function unlessTooDeep<Result>(analyse: () => Result): Result | undefined {
  try {
    return analyse();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function tooDeep({ name }: ClassSymbol, consequence: string): Reason {
  return {
    message: `The code of ${name} is nested too deeply to follow, so ${consequence}. Show the compiled class instead.`,
    remedy: "verify",
  };
}
