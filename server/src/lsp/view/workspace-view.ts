import { setImmediate } from "node:timers/promises";
import { ProgressType, type CancellationToken } from "vscode-languageserver";
import type { ViewParams, WorkspaceProgress, WorkspaceRow, WorkspaceView } from "../../protocol/view";
import { lostBytes, percentOf } from "../../report/size-facts";
import type { ClassLayout } from "../../resolve/class-layout";
import type { ServerContext } from "../context";
import { headingOf } from "./subject";

/** A request takes several turns of the event loop to get through, and each waits for one slice. */
const SLICE_MS = 4;
const PROGRESS_EVERY_MS = 100;
const PROGRESS = new ProgressType<WorkspaceProgress>();

/** Lays out every class in the workspace, in slices between which the server answers whatever else is asked. */
export async function workspaceView(
  context: ServerContext,
  { progressToken }: ViewParams<"workspace">,
  token: CancellationToken,
): Promise<WorkspaceView> {
  let progress: WorkspaceProgress = { filesRead: 0 };
  let [pauseAt, reportAt] = [0, 0];

  /** Says whether it got to the end. */
  async function inSlices<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<boolean> {
    for (const item of items) {
      if (performance.now() >= pauseAt) {
        if (progressToken !== undefined && performance.now() >= reportAt) {
          void context.connection.sendProgress(PROGRESS, progressToken, progress);
          reportAt = performance.now() + PROGRESS_EVERY_MS;
        }
        await setImmediate();
        pauseAt = performance.now() + SLICE_MS;
      }
      if (token.isCancellationRequested) return false;
      visit(item);
    }
    return true;
  }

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
  const row = { name: structuredClone(name), location, certainty, fields };
  if (!layout) return [row];
  const padding = lostBytes(layout);
  return [{ ...row, size: layout.size, padding, paddingPercent: percentOf(padding, layout.size) }];
}
