import { isAbsolute } from "node:path";
import { ProgressType } from "vscode-languageserver";
import { InputError } from "../../errors";
import type { HeapLoading } from "../../protocol/heap-view";
import { plainMessage } from "../../protocol/plain-message";
import { heapReport } from "../../report/heap/heap-report";
import { unhurried } from "../../service/common/unhurried";
import { counted } from "../../words";
import type { ServerContext } from "../context";
import { answer, fileIn, signalOf } from "./editor-request";
import { sessionOf } from "./heap-session";

/** An editor scrolls, so it can list more than a terminal. */
const LISTED_ROWS = 100;
const PROGRESS = new ProgressType<HeapLoading>();

/** The percentages are about the shares of the time. */
function loadingAt(pass: number, share: number): HeapLoading {
  if (pass === 1) return { message: "Counting objects", percent: 25 * share };
  return { message: share < 1 ? "Reading fields" : "Looking for waste", percent: 25 + 45 * share };
}

export function registerHeapRequests(context: ServerContext): void {
  const session = sessionOf(context);

  answer(context, "javaLayout/loadHistogram", async ({ histogramUri, progressToken, ...scoped }, token) => {
    const file = context.fileOf(histogramUri);
    if (!isAbsolute(file)) throw new InputError("Save the histogram as a file first.");
    const near = fileIn(context, scoped);
    const onProgress = (pass: number, share: number): void => {
      if (progressToken !== undefined)
        void context.connection.sendProgress(PROGRESS, progressToken, loadingAt(pass, share));
    };
    await session.load(file, near, { signal: signalOf(token), onProgress });
    const { heap, page, mismatch } = await session.seenFrom(near);
    const shown = heap.contents ? "what fields hold" : "instance counts";
    const classes = counted(page.classCount, "class", "classes");
    return {
      summary: `Loaded ${classes} from ${plainMessage(page.fileName)}. Hints and findings now show ${shown}.`,
      mismatch: mismatch && { ...mismatch, message: plainMessage(mismatch.message) },
    };
  });

  answer(context, "javaLayout/clearHistogram", () => {
    session.clear();
    return null;
  });

  answer(context, "javaLayout/heapReport", async (params) => {
    const near = fileIn(context, params);
    const { heap } = await session.seenFrom(near);
    const profile = params.target && context.service.profileFor(near, params.target);
    if (profile) await unhurried(heap.prepare(profile));
    return heapReport("text", heap, { targets: profile && [{ title: profile.label, profile }], top: LISTED_ROWS });
  });
}
