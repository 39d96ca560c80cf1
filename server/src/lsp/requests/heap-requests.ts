import { basename, dirname, isAbsolute } from "node:path";
import { InputError } from "../../errors";
import { Heap } from "../../heap/heap";
import { instanceCounts, type Histogram } from "../../heap/histogram";
import type { LayoutLookup } from "../../heap/rows";
import { loadHistogram } from "../../disk/histogram-file";
import type { HistogramInfo, ProfileChoice } from "../../protocol/editor";
import { plainMessage } from "../../protocol/plain-message";
import { contradictionOf, heapReport } from "../../report/heap-report";
import { counted } from "../../words";
import type { Profile } from "../../vm/types";
import type { ServerContext } from "../context";
import { answer, fileIn } from "./editor-request";

/** An editor scrolls, so it can list more than a terminal. */
const RANKED_CLASSES = 100;

function choiceOf({ id, bits, options }: Profile): ProfileChoice {
  return { vm: id, wordSize: bits, vmOptions: options };
}

function infoOf(heap: Heap, file: string): HistogramInfo {
  const classes = counted(heap.histogram.rows.length, "class", "classes");
  const message = contradictionOf(heap);
  return {
    summary: `Loaded ${classes} from ${plainMessage(basename(file))}. Hints and findings now show instance counts.`,
    mismatch: message
      ? { message: plainMessage(message), fitting: heap.fit.fits ? choiceOf(heap.fit.profile) : undefined }
      : undefined,
  };
}

export function registerHeapRequests(context: ServerContext): void {
  const { service } = context;
  let loaded: Histogram | undefined;

  function heapOf(histogram: Histogram, near: string | undefined): Heap {
    // Looking from a source file would lay that file out again for each of thousands of rows.
    const folder = near && isAbsolute(near) ? (near.endsWith(".java") ? dirname(near) : near) : context.folders()[0];
    const lookUp: LayoutLookup = (name, profile) => service.layoutOfClass(name, folder, choiceOf(profile));
    return new Heap(histogram, service.profileFor(near), lookUp);
  }

  function use(histogram: Histogram | undefined): void {
    loaded = histogram;
    context.instances = histogram && instanceCounts(histogram);
    context.layoutsChanged();
  }

  answer(context, "javaLayout/loadHistogram", (params) => {
    const file = context.fileOf(params.histogramUri);
    if (!isAbsolute(file)) throw new InputError("Save the histogram as a file first.");
    const histogram = loadHistogram(file);
    use(histogram);
    return infoOf(heapOf(histogram, fileIn(context, params)), file);
  });

  answer(context, "javaLayout/clearHistogram", () => {
    use(undefined);
    return null;
  });

  answer(context, "javaLayout/heapReport", (params) => {
    if (!loaded) throw new InputError("No heap histogram is loaded.");
    const near = fileIn(context, params);
    const profile = params.target && service.profileFor(near, params.target);
    return heapReport("text", heapOf(loaded, near), {
      targets: profile && [{ title: profile.label, profile }],
      top: RANKED_CLASSES,
    });
  });
}
