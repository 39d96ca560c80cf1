import { basename } from "node:path";
import { InputError } from "../errors";
import { Heap } from "../heap/heap";
import { instanceCounts, readHistogram, type Histogram } from "../heap/histogram";
import { cannotRead, readWholeFile } from "../project/containers/file-source";
import { decode } from "../project/files/decode";
import type { HistogramInfo, ProfileChoice } from "../protocol/editor";
import { contradictionOf, heapReport } from "../report/heap-report";
import { counted } from "../report/words";
import type { Profile } from "../vm/types";
import type { ServerContext } from "./context";
import { answer, fileIn } from "./editor-request";

/** An editor scrolls, so it can list more than a terminal. */
const RANKED_CLASSES = 100;

function readText(file: string): string {
  try {
    return decode(readWholeFile(file)).text;
  } catch (error) {
    throw new InputError(cannotRead(file, error));
  }
}

function choiceOf({ id, bits, options }: Profile): ProfileChoice {
  return { vm: id, wordSize: bits, vmOptions: options };
}

function infoOf(heap: Heap, file: string): HistogramInfo {
  const classes = counted(heap.histogram.rows.length, "class", "classes");
  const message = contradictionOf(heap);
  return {
    summary: `Loaded ${classes} from ${basename(file)}. Hints and findings now show instance counts.`,
    mismatch: message ? { message, fitting: heap.fit.fits ? choiceOf(heap.fit.profile) : undefined } : undefined,
  };
}

export function registerHeapRequests(context: ServerContext): void {
  const { service } = context;
  let loaded: Histogram | undefined;

  const heapOf = (histogram: Histogram, near: string | undefined): Heap =>
    new Heap(histogram, service.profileFor(near), (name, profile) =>
      service.layoutOfClass(name, near, choiceOf(profile)),
    );

  function use(histogram: Histogram | undefined): void {
    loaded = histogram;
    context.instances = histogram && instanceCounts(histogram);
    context.layoutsChanged();
  }

  answer(context, "javaLayout/loadHistogram", (params) => {
    const file = context.fileOf(params.histogramUri);
    const histogram = readHistogram(file, readText(file));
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
