import { LAYOUTS_CHANGED, type LayoutsChange } from "../protocol/editor";
import type { ServerContext } from "./context";

/** Long enough for the edited document's own hints to be answered first, and for a burst of changes to become one. */
const DELAY_MS = 100;

/** Tells the client when what it shows may be out of date. */
export function notifyClientOfChanges(context: ServerContext): void {
  const { connection, documents, capabilities, client } = context;
  let waiting: LayoutsChange | undefined;

  function send(): void {
    const change = waiting;
    waiting = undefined;
    // Clients ask again for the hints of the document being typed in, but not for those of its subclasses.
    const affectsOthers = documents.keys().some((uri) => uri !== change?.editedUri);
    if (affectsOthers && capabilities.workspace?.inlayHint?.refreshSupport) {
      connection.languages.inlayHint.refresh().catch(() => undefined);
    }
    if (client.hasCommands) void connection.sendNotification(LAYOUTS_CHANGED, change);
  }

  context.onLayoutsChanged((change) => {
    if (!waiting) setTimeout(send, DELAY_MS);
    waiting = !waiting || waiting.editedUri === change.editedUri ? change : {};
  });
}
