import type { CancellationToken } from "vscode-languageserver";
import type { ExportParams, Tab, ViewParams, Views } from "../../protocol/view";
import type { ServerContext } from "../context";

/** The server's part of one tab of the layout view. */
export interface TabAnswers<T extends Tab> {
  view(context: ServerContext, params: ViewParams<T>, token: CancellationToken): Views[T] | Promise<Views[T]>;
  /** Text, Markdown and JSON are what the matching `jlayout` command prints. */
  export(context: ServerContext, params: ExportParams<T>): string | Promise<string>;
}
