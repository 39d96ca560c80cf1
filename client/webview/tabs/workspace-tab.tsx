import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { WorkspaceProgress, WorkspaceRow, WorkspaceView } from "../../../server/src/protocol/view";
import type { Arrangement } from "../../../server/src/protocol/view-messages";
import { filterRows, sortRows } from "../../src/panel/arrange-rows";
import { send } from "../host";
import { ExportBar } from "../parts/export-bar";
import { Grid, type Column } from "../parts/grid";
import { Empty, Notice } from "../parts/notices";
import { QualifiedName } from "../parts/qualified-name";
import { counted, grouped } from "../parts/slot-style";
import { useSelection } from "../selection";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

const figure = (value: number | undefined, unit = ""): string => (value === undefined ? "?" : grouped(value) + unit);

const COLUMNS: readonly (Column<WorkspaceRow> & { readonly key: Arrangement["sortBy"] })[] = [
  { key: "name", title: "Class", class: "rest", cell: (row) => <ClassName row={row} /> },
  { key: "instances", title: "Instances", class: "total heap-figure", cell: (row) => figure(row.instances) },
  { key: "fields", title: "Fields", class: "total optional", cell: (row) => figure(row.fields) },
  {
    key: "size",
    title: "Size",
    class: "total",
    cell: (row) => (row.certainty === "estimate" ? "≈" : "") + figure(row.size),
  },
  { key: "padding", title: "Padding", class: "total roomy", cell: (row) => figure(row.padding) },
  {
    key: "paddingPercent",
    title: "Share",
    class: "total optional",
    cell: (row) => (row.padding && !row.paddingPercent ? "<1%" : figure(row.paddingPercent, "%")),
  },
];

export function WorkspaceTab({ state, answer }: TabProps<"workspace">): VNode {
  useQuery({ tab: "workspace" });
  const [arrangement, arrange] = useStored<Arrangement>("arrangement", {
    filter: "",
    sortBy: "size",
    descending: true,
  });
  const { filter, sortBy, descending } = arrangement;
  const view = answer && "view" in answer ? answer.view : undefined;
  const sorted = useMemo(() => sortRows(view?.rows ?? [], arrangement), [view, sortBy, descending]);
  const rows = useMemo(() => filterRows(sorted, arrangement), [sorted, filter]);
  const selection = useSelection(rows, (index) => rows[index]?.location);
  if (!state.hasFolders) {
    return (
      <Empty title="No folder is open" remedies={["openFolder"]}>
        Open a project to rank all of its classes by size and padding.
      </Empty>
    );
  }

  const hasHeap = view?.rows[0]?.instances !== undefined;
  const columns = COLUMNS.filter(({ key }) => hasHeap || key !== "instances").map(
    ({ key, title, ...column }): Column<WorkspaceRow> => {
      // Names start ascending, and figures with the largest.
      const sort = (): void =>
        arrange({ filter, sortBy: key, descending: key === sortBy ? !descending : key !== "name" });
      const heading = (
        <button class="plain" onClick={sort}>
          {title}
        </button>
      );
      return { ...column, title: heading, sort: key !== sortBy ? undefined : descending ? "descending" : "ascending" };
    },
  );
  return (
    <>
      <h1 class="heading">Classes in the workspace</h1>
      <div class="controls form">
        <input
          class="wide"
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          title="Part of a name, or the word estimate or incomplete"
          value={filter}
          onInput={(event) => arrange({ ...arrangement, filter: event.currentTarget.value })}
        />
        <button class="button" onClick={() => send({ type: state.progress ? "cancelWorkspace" : "buildWorkspace" })}>
          {state.progress ? "Cancel" : "Refresh"}
        </button>
      </div>
      {answer && "problem" in answer && <Notice kind="error">{answer.problem}</Notice>}
      {state.progress ? (
        <Progress {...state.progress} />
      ) : (
        <p class="facts" role="status">
          {view && summaryOf(view, rows.length)}{" "}
          {state.workspaceIsStale && <span class="tag">files have changed since</span>}
        </p>
      )}
      {rows.length > 0 && (
        <>
          <Grid
            label="Classes"
            columns={columns}
            rows={rows}
            selection={selection}
            tooltip={(row) => row.name}
            order={JSON.stringify(arrangement)}
          />
          <ExportBar arrangement={arrangement} />
        </>
      )}
    </>
  );
}

function summaryOf({ rows, files, filesRead, complete, profiles }: WorkspaceView, matching: number): string {
  if (complete && filesRead === 0) return "There are no Java files in this workspace.";
  const classes = `${matching < rows.length ? `${grouped(matching)} of ` : ""}${counted(rows.length, "class", "classes")}`;
  const on = profiles.length > 0 ? `, on ${profiles.join(" and ")}` : "";
  if (complete) return `${classes} in ${counted(filesRead, "file")}${on}. Sizes are in bytes.`;
  return `Cancelled after ${files ? `${grouped(filesRead)} of ${counted(files, "file")}` : "no files"}: ${classes}${on}.`;
}

function Progress({ files, filesRead }: WorkspaceProgress): VNode {
  return (
    <p class="facts progress">
      {files ? `Reading ${grouped(filesRead)} of ${counted(files, "file")}` : "Looking for Java files"}
      <progress aria-label="Files read" max={files ?? 1} value={filesRead} />
    </p>
  );
}

function ClassName({ row: { name, certainty } }: { readonly row: WorkspaceRow }): VNode {
  return <QualifiedName name={name}>{certainty !== "exact" && <span class="tag">{certainty}</span>}</QualifiedName>;
}
