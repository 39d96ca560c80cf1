import type { VNode } from "preact";
import type { HeapClass, ShownHeap } from "../../../server/src/protocol/heap-view";
import { Treemap } from "../heap/treemap";
import { Wins } from "../heap/wins";
import { send } from "../host";
import { ExportBar } from "../parts/export-bar";
import { Grid, type Column } from "../parts/grid";
import { Empty, Notice } from "../parts/notices";
import { QualifiedName } from "../parts/qualified-name";
import { counted, grouped } from "../parts/slot-style";
import { useSelection } from "../selection";
import "../styles/heap.css";
import { useQuery, type TabProps } from "../use-host";

const COLUMNS: readonly Column<HeapClass>[] = [
  { title: "Class", class: "rest", cell: (row) => <ClassName row={row} /> },
  { title: "Instances", class: "total heap-figure optional", cell: (row) => grouped(row.instances) },
  { title: "Size", class: "total heap-figure", cell: (row) => row.size },
  { title: "Share", class: "total", cell: (row) => row.share },
];

export function HeapTab({ answer }: TabProps<"heap">): VNode | null {
  useQuery({ tab: "heap" });
  if (!answer) return null;
  if ("problem" in answer) return <Notice kind="error">{answer.problem}</Notice>;
  if (answer.view.heap) return <Loaded heap={answer.view.heap} />;
  return (
    <Empty
      title="No heap is loaded"
      actions={<Run command="loadHeapHistogram" title="Load a Heap Dump or Histogram" />}
    >
      See which fields of a running program waste its memory. <HowToDump />
    </Empty>
  );
}

function Loaded({ heap }: { readonly heap: ShownHeap }): VNode {
  const { fileName, mismatch, notes, classes, classCount } = heap;
  // Every edit brings a new answer, which must not take the selection away.
  const identity = `${fileName} ${heap.bytes}`;
  const selection = useSelection(identity, (index) => classes[index]?.location);
  const fitting = mismatch?.fitting;
  return (
    <>
      <div class="heading">
        <h1>{fileName}</h1>
        <span class="size">{heap.size}</span>
      </div>
      <p class="facts">{heap.facts}</p>
      <dl class="heap-conclusion">
        {heap.conclusion.map(({ title, figure, detail, isSaving }) => (
          <div class={`card ${isSaving ? "saving" : ""}`}>
            <dt>{title}</dt>
            <dd class="size">{figure}</dd>
            <dd class="quiet">{detail}</dd>
          </div>
        ))}
      </dl>
      <div class="heap-actions">
        <Run command="compareHeap" title="Weigh on another profile…" look="link" />
        <Run command="loadHeapHistogram" title="Load another…" look="link" />
        <Run command="clearHeapHistogram" title="Clear" look="link" />
      </div>
      {mismatch && (
        <Notice
          kind="warning"
          actions={
            fitting && (
              <button class="button" onClick={() => send({ type: "changeProfile", change: fitting })}>
                Use That Profile
              </button>
            )
          }
        >
          {mismatch.message}
        </Notice>
      )}
      {notes.length > 0 && (
        <Notice kind={heap.kind === "dump" ? "warning" : "info"}>
          {notes.map((note) => (
            <p>{note}</p>
          ))}
        </Notice>
      )}

      <h2>Largest wins</h2>
      {heap.kind === "histogram" && (
        <p class="facts">
          A histogram shows only padding. A dump also shows duplicates, empty collections and unused fields.{" "}
          <HowToDump />
        </p>
      )}
      <Wins wins={heap.wins} identity={identity} />

      <h2>
        By class{" "}
        <span class="quiet">
          {classes.length < classCount && `the largest ${grouped(classes.length)} of `}
          {counted(classCount, "class", "classes")}
        </span>
      </h2>
      <Treemap classes={classes} bytes={heap.bytes} selection={selection} />
      <Grid
        label="Classes by size"
        columns={COLUMNS}
        rows={classes}
        selection={selection}
        tooltip={(row) => row.name}
      />
      <ExportBar />
    </>
  );
}

function HowToDump(): VNode {
  return (
    <>
      Take one with <span class="code unbroken">jcmd PID GC.heap_dump /tmp/app.hprof</span>
    </>
  );
}

function Run({
  command,
  title,
  look = "button",
}: {
  readonly command: string;
  readonly title: string;
  readonly look?: string;
}): VNode {
  return (
    <button class={look} onClick={() => send({ type: "run", command })}>
      {title}
    </button>
  );
}

function ClassName({ row: { name, origin, location } }: { readonly row: HeapClass }): VNode {
  return (
    <>
      <span class={`swatch slot heap-${origin}`} aria-hidden="true" />
      <QualifiedName name={name} class={location && "heap-leads"} />
    </>
  );
}
