import { EventEmitter, type Disposable } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { LAYOUTS_CHANGED, type LayoutsChange } from "../../server/src/protocol/editor";

const changes = new EventEmitter<LayoutsChange>();

/** Fires after edits, and after changes to settings or files. A client has one handler a method, so this fans it out. */
export const onLayoutsChanged = changes.event;

export function forwardLayoutChanges(client: LanguageClient): Disposable {
  return client.onNotification(LAYOUTS_CHANGED, (change: LayoutsChange) => changes.fire(change));
}
