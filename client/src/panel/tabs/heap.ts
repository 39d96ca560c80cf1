import type { TabHost } from "./tab-host";

/** It follows edits, so that its rows lead to the right lines. The server keeps all else. */
export const HEAP_HOST: TabHost<"heap"> = {
  openedBy: "showHeap",
  query: {},
  commands: ["loadHeapHistogram", "clearHeapHistogram", "compareHeap"],
};
