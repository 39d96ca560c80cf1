import type { CancellationToken } from "vscode-languageserver";
import { InputError } from "../../errors";
import type { EditorMethod, ParamsOf, ResultOf, Scoped } from "../../protocol/editor";
import type { ServerContext } from "../context";

/** Answers one of protocol/editor.ts's requests, with the types that it lists. */
export function answer<Method extends EditorMethod>(
  context: ServerContext,
  method: Method,
  handler: (params: ParamsOf<Method>, token: CancellationToken) => ResultOf<Method> | Promise<ResultOf<Method>>,
): void {
  context.onRequest(method, handler);
}

export function fileIn(context: ServerContext, { uri }: Scoped): string | undefined {
  return uri === undefined ? undefined : context.fileOf(uri);
}

/** The client hides such commands too, but any extension or key binding can still invoke them. */
export function requireTrust({ client }: ServerContext, what: string): void {
  if (client.trusted === false) throw new InputError(`${what} is run only in a trusted workspace.`);
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
