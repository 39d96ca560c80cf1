import { Disposable, EventEmitter } from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import { LAYOUTS_CHANGED, type LayoutsChange } from "../../server/src/protocol/editor";

const changes = new EventEmitter<LayoutsChange>();

/** Fires after edits, after changes to settings or files, and when the server has started or started again. */
export const onLayoutsChanged = changes.event;

/** A client keeps one handler for each notification, so this one passes it on to any number. */
export function forwardLayoutChanges(client: LanguageClient): Disposable {
  return Disposable.from(
    client.onNotification(LAYOUTS_CHANGED, (change: LayoutsChange) => changes.fire(change)),
    client.onDidChangeState(({ newState }) => newState === State.Running && changes.fire({})),
  );
}
