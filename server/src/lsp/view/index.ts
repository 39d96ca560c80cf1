import { EXPORT_REQUEST, TABS, viewRequest, type ExportParams, type Tab, type ViewParams } from "../../protocol/view";
import type { ServerContext } from "../context";
import { arrayView } from "./array-view";
import { compareView } from "./compare-view";
import { exportArray, exportComparison, exportHeader, exportLayout, exportRows } from "./export-view";
import { FOOTPRINT_ANSWERS } from "./footprint-view";
import { headerView } from "./header-view";
import { HEAP_ANSWERS } from "./heap-view";
import { layoutView } from "./layout-view";
import type { TabAnswers } from "./tab-answers";
import { workspaceView } from "./workspace-view";

const ANSWERS: { readonly [T in Tab]: TabAnswers<T> } = {
  layout: { view: layoutView, export: exportLayout },
  footprint: FOOTPRINT_ANSWERS,
  compare: { view: compareView, export: exportComparison },
  header: { view: headerView, export: exportHeader },
  arrays: { view: arrayView, export: exportArray },
  workspace: { view: workspaceView, export: exportRows },
  heap: HEAP_ANSWERS,
};

export function registerViewRequests(context: ServerContext): void {
  const answersOf = (tab: Tab): TabAnswers<Tab> => ANSWERS[tab];
  for (const tab of TABS) {
    context.onRequest(viewRequest(tab), (params: ViewParams<Tab>, token) =>
      answersOf(tab).view(context, params, token),
    );
  }
  context.onRequest(EXPORT_REQUEST, (params: ExportParams) => answersOf(params.tab).export(context, params));
}
