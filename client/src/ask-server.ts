import { ProgressLocation, window, type CancellationToken, type Disposable } from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import type { EditorMethod, ParamsOf, ResultOf } from "../../server/src/protocol/editor";

export function ask<Method extends EditorMethod>(
  client: LanguageClient,
  method: Method,
  params: ParamsOf<Method>,
  token?: CancellationToken,
): Promise<ResultOf<Method>> {
  return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
}

/** For requests that take seconds: shows `title` with a button to cancel. */
export function askWithProgress<Method extends EditorMethod>(
  client: LanguageClient,
  title: string,
  method: Method,
  params: ParamsOf<Method>,
): Thenable<ResultOf<Method>> {
  const options = { location: ProgressLocation.Notification, title, cancellable: true };
  return window.withProgress(options, (_, token) => ask(client, method, params, token));
}

/** A server that has started, or started again, knows nothing of what its predecessor was told. */
export function onServerStarted(client: LanguageClient, restore: () => Promise<unknown>): Disposable {
  return client.onDidChangeState(({ newState }) => {
    if (newState === State.Running) restore().catch((error: unknown) => client.warn(String(error), undefined, false));
  });
}
