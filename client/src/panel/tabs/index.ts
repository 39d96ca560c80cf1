import type { Tab } from "../../../../server/src/protocol/view";
import { comparedChoices, count, optional, text } from "../checks";
import { FOOTPRINT_HOST } from "./footprint";
import { HEAP_HOST } from "./heap";
import type { TabHost } from "./tab-host";

export const TAB_HOSTS: { readonly [T in Tab]: TabHost<T> } = {
  layout: { openedBy: "showLayout", followsCursor: true, query: { slot: optional(count) } },
  footprint: FOOTPRINT_HOST,
  compare: { openedBy: "compareProfiles", followsCursor: true, query: { profiles: optional(comparedChoices) } },
  header: { openedBy: "showHeader", query: { word: optional(text) } },
  arrays: {
    openedBy: "showArray",
    query: { element: text, length: text },
    pictureName: ({ element, length }) => `${element} ${length}`,
  },
  workspace: { openedBy: "showWorkspace", query: {} },
  heap: HEAP_HOST,
};
