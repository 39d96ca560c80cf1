import type { VNode } from "preact";
import type { Tab } from "../../../server/src/protocol/view";
import type { TabProps } from "../use-host";
import { ArraysTab } from "./arrays-tab";
import { CompareTab } from "./compare-tab";
import { FootprintTab } from "./footprint-tab";
import { HeaderTab } from "./header-tab";
import { HeapTab } from "./heap-tab";
import { LayoutTab } from "./layout-tab";
import { WorkspaceTab } from "./workspace-tab";

export interface TabPage<T extends Tab> {
  readonly title: string;
  readonly Page: (props: TabProps<T>) => VNode | null;
}

export const TAB_PAGES: { readonly [T in Tab]: TabPage<T> } = {
  layout: { title: "Layout", Page: LayoutTab },
  footprint: { title: "Footprint", Page: FootprintTab },
  compare: { title: "Compare", Page: CompareTab },
  header: { title: "Header", Page: HeaderTab },
  arrays: { title: "Arrays", Page: ArraysTab },
  workspace: { title: "Workspace", Page: WorkspaceTab },
  heap: { title: "Heap", Page: HeapTab },
};
