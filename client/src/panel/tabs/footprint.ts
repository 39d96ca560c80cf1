import type { TabHost } from "./tab-host";

export const FOOTPRINT_HOST: TabHost<"footprint"> = { followsCursor: true, query: {} };
