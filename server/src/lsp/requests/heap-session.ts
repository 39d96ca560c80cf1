import { memo } from "../../caching";
import { InputError } from "../../errors";
import type { Heap } from "../../heap/heap";
import type { HistogramInfo } from "../../protocol/editor";
import { heapPage, type HeapPage } from "../../report/heap/heap-view";
import { usualTargets } from "../../report/heap/summary";
import { chosenProfile, LoadedHeap, mismatchOf } from "../../service/heap";
import type { Background } from "../../service/heap-reading/read-heap";
import { unhurried } from "../../service/common/unhurried";
import type { Profile } from "../../vm/types";
import type { ServerContext } from "../context";

interface Seen {
  readonly heap: Heap;
  readonly page: HeapPage;
  readonly mismatch: HistogramInfo["mismatch"];
}

/** The heap that the editor has loaded. */
class HeapSession {
  private loaded?: LoadedHeap;
  private loading?: AbortController;
  /** Weighing takes long, so typing does not renew it. */
  private readonly seen = new Map<Profile, Promise<Seen>>();

  constructor(private readonly context: ServerContext) {
    context.onLayoutsChanged(({ editedUri }) => editedUri === undefined && this.seen.clear());
  }

  get isLoaded(): boolean {
    return this.loaded !== undefined;
  }

  /** A load that fails or is cancelled leaves the heap before it in place. A later one stops it. */
  async load(file: string, near: string | undefined, { signal, onProgress }: Background): Promise<void> {
    this.loading?.abort();
    const loading = (this.loading = new AbortController());
    signal.addEventListener("abort", () => loading.abort());
    const options = { assumed: chosenProfile(this.context.service, near) };
    const loaded = await LoadedHeap.load(file, options, { signal: loading.signal, onProgress });
    if (loading.signal.aborted) throw new InputError(`Reading ${file} was stopped.`);
    this.use(loaded);
  }

  clear(): void {
    this.loading?.abort();
    this.use(undefined);
  }

  /** With the profile and the classes of that file or folder. */
  seenFrom(near: string | undefined): Promise<Seen> {
    const { loaded, context } = this;
    if (!loaded) throw new InputError("No heap histogram or dump is loaded.");
    const inUse = context.service.profileFor(near);
    return memo(this.seen, inUse, async () => {
      const heap = await loaded.seenFrom(context.service, near, context.folders()[0]);
      for (const { profile } of [heap, ...usualTargets(heap)]) await unhurried(heap.prepare(profile));
      return { heap, page: heapPage(heap, loaded.file), mismatch: mismatchOf(heap, inUse) };
    });
  }

  private use(loaded: LoadedHeap | undefined): void {
    this.loaded = loaded;
    this.context.heap = loaded?.facts();
    this.context.layoutsChanged();
  }
}

const sessions = new WeakMap<ServerContext, HeapSession>();

export function sessionOf(context: ServerContext): HeapSession {
  return memo(sessions, context, () => new HeapSession(context));
}
