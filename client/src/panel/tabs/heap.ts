import type { TabHost } from "./tab-host";

export const HEAP_HOST: TabHost<"heap"> = { ignoresEdits: true, query: {} };
