import { ErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { Tab, Views } from "../../../server/src/protocol/view";
import type { Answer } from "../../../server/src/protocol/view-messages";

const SERVER_GONE: readonly number[] = [
  ErrorCodes.MessageWriteError,
  ErrorCodes.PendingResponseRejected,
  ErrorCodes.ConnectionInactive,
];

export function problemOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A refusal is an answer too: the page shows it in place of the view. A server that has died gives none, and the
 * last picture stands until it has been started again.
 */
export function answerOf<T extends Tab>(request: Promise<Views[T]>): Promise<Answer<T> | undefined> {
  return request.then(
    (view) => ({ view }),
    (error: unknown) =>
      error instanceof ResponseError && SERVER_GONE.includes(error.code) ? undefined : { problem: problemOf(error) },
  );
}
