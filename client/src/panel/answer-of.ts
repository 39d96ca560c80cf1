import type { Tab, Views } from "../../../server/src/protocol/view";
import type { Answer } from "../../../server/src/protocol/view-messages";

export function problemOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A request's failure is an answer too: the page shows it in place of the view. */
export function answerOf<T extends Tab>(request: Promise<Views[T]>): Promise<Answer<T>> {
  return request.then(
    (view) => ({ view }),
    (error: unknown) => ({ problem: problemOf(error) }),
  );
}
