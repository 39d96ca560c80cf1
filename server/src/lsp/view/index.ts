import { EXPORT_REQUEST, viewRequest, type ExportParams, type ViewParams } from "../../protocol/view";
import type { ServerContext } from "../context";
import { arrayView } from "./array-view";
import { compareView } from "./compare-view";
import { exportView } from "./export-view";
import { headerView } from "./header-view";
import { layoutView } from "./layout-view";
import { workspaceView } from "./workspace-view";

export function registerViewRequests(context: ServerContext): void {
  context.onRequest(viewRequest("layout"), (params: ViewParams<"layout">) => layoutView(context, params));
  context.onRequest(viewRequest("compare"), (params: ViewParams<"compare">) => compareView(context, params));
  context.onRequest(viewRequest("header"), (params: ViewParams<"header">) => headerView(context, params));
  context.onRequest(viewRequest("arrays"), (params: ViewParams<"arrays">) => arrayView(context, params));
  context.onRequest(viewRequest("workspace"), (params: ViewParams<"workspace">, token) =>
    workspaceView(context, params, token),
  );
  context.onRequest(EXPORT_REQUEST, (params: ExportParams) => exportView(context, params));
}
