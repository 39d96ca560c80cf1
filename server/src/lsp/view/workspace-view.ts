import { ProgressType, type CancellationToken } from "vscode-languageserver";
import type { ViewParams, WorkspaceProgress, WorkspaceRow, WorkspaceView } from "../../protocol/view";
import { lostBytes, percentOf } from "../../report/size-facts";
import type { ClassLayout } from "../../resolve/class-layout";
import { unhurried } from "../../service/common/unhurried";
import type { ServerContext } from "../context";
import { headingOf } from "./subject";

const PROGRESS_EVERY_MS = 100;
const PROGRESS = new ProgressType<WorkspaceProgress>();

/** Lays out every class in the workspace, in slices between which the server answers whatever else is asked. */
export async function workspaceView(
  context: ServerContext,
  { progressToken }: ViewParams<"workspace">,
  token: CancellationToken,
): Promise<WorkspaceView> {
  let progress: WorkspaceProgress = { filesRead: 0 };
  let reportAt = 0;

  /** Says whether it got to the end. */
  function* untilCancelled<Item>(items: Iterable<Item>, visit: (item: Item) => void): Generator<void, boolean> {
    for (const item of items) {
      if (progressToken !== undefined && performance.now() >= reportAt) {
        void context.connection.sendProgress(PROGRESS, progressToken, progress);
        reportAt = performance.now() + PROGRESS_EVERY_MS;
      }
      yield;
      if (token.isCancellationRequested) return false;
      visit(item);
    }
    return true;
  }
  const inSlices = <Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<boolean> =>
    unhurried(untilCancelled(items, visit));

  const files: string[] = [];
  const rows: WorkspaceRow[] = [];
  const profiles = new Set<string>();
  const read = (file: string): void => {
    const { classes, profile } = context.service.layoutsOf(file);
    for (const type of classes) rows.push(...rowOf(context, type));
    profiles.add(`${profile.label} ${profile.options}`.trim());
    progress = { filesRead: progress.filesRead + 1, files: files.length };
  };
  const complete =
    (await inSlices(context.service.sourcesUnder(), (file) => files.push(file))) && (await inSlices(files, read));
  return { ...progress, rows, profiles: [...profiles], complete };
}

function rowOf(context: ServerContext, type: ClassLayout): WorkspaceRow[] {
  const { name, location } = headingOf(context, type);
  if (!location) return [];
  const { layout, certainty, chain } = type;
  const fields = layout?.fields.length ?? chain.reduce((sum, level) => sum + level.fields.length, 0);
  // A name that is a slice of its file's text would keep all of that text in memory.
  const instances = context.heap && (context.heap.instances.get(type.name) ?? 0);
  const row = { name: structuredClone(name), location, certainty, fields, instances };
  if (!layout) return [row];
  const padding = lostBytes(layout);
  return [{ ...row, size: layout.size, padding, paddingPercent: percentOf(padding, layout.size) }];
}
