import { basename, isAbsolute } from "node:path";
import { InputError } from "../../errors";
import type { Heap } from "../../heap/heap";
import type { HistogramInfo } from "../../protocol/editor";
import { plainMessage } from "../../protocol/plain-message";
import { contradictionOf, heapReport } from "../../report/heap-report";
import { LoadedHeap } from "../../service/heap";
import { overrideFor } from "../../service/profile-specs";
import { counted } from "../../words";
import type { ServerContext } from "../context";
import { answer, fileIn } from "./editor-request";

/** An editor scrolls, so it can list more than a terminal. */
const RANKED_CLASSES = 100;

function infoOf(heap: Heap, file: string): HistogramInfo {
  const classes = counted(heap.histogram.rows.length, "class", "classes");
  const message = contradictionOf(heap);
  return {
    summary: `Loaded ${classes} from ${plainMessage(basename(file))}. Hints and findings now show instance counts.`,
    mismatch: message
      ? { message: plainMessage(message), fitting: heap.fit.fits ? overrideFor(heap.fit.profile) : undefined }
      : undefined,
  };
}

export function registerHeapRequests(context: ServerContext): void {
  const { service } = context;
  let loaded: LoadedHeap | undefined;

  function use(heap: LoadedHeap | undefined): void {
    loaded = heap;
    context.heap = heap?.facts();
    context.layoutsChanged();
  }

  answer(context, "javaLayout/loadHistogram", async (params) => {
    const file = context.fileOf(params.histogramUri);
    if (!isAbsolute(file)) throw new InputError("Save the histogram as a file first.");
    const heap = await LoadedHeap.load(file);
    use(heap);
    return infoOf(heap.seenFrom(service, fileIn(context, params), context.folders()[0]), file);
  });

  answer(context, "javaLayout/clearHistogram", () => {
    use(undefined);
    return null;
  });

  answer(context, "javaLayout/heapReport", (params) => {
    if (!loaded) throw new InputError("No heap histogram is loaded.");
    const near = fileIn(context, params);
    const profile = params.target && service.profileFor(near, params.target);
    return heapReport("text", loaded.seenFrom(service, near, context.folders()[0]), {
      targets: profile && [{ title: profile.label, profile }],
      top: RANKED_CLASSES,
    });
  });
}
