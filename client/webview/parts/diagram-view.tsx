import type { ComponentChildren, VNode } from "preact";
import type { Diagram, Member, Slot } from "../../../server/src/protocol/diagram";
import { send } from "../host";
import type { Selection } from "../selection";
import { ByteMap } from "./byte-map";
import { Choice } from "./choice";
import { Grid, type Column } from "./grid";
import { Legend } from "./legend";
import { counted, describe, MemberName } from "./slot-style";

const COLUMNS: readonly Column<Member | Slot>[] = [
  { title: "Offset", class: "figure", cell: (row) => ("offset" in row ? row.offset : "?") },
  { title: "Size", class: "figure", cell: (row) => row.size },
  { title: "Type", class: "type", cell: (row) => <span class="code">{row.type}</span> },
  { title: "Name", class: "rest", cell: (row) => <MemberName of={row} /> },
];

export function SlotTable(props: { readonly rows: readonly Member[]; readonly selection: Selection }): VNode {
  return <Grid label="Fields" columns={COLUMNS} tooltip={describe} {...props} />;
}

/** The map and the table of one object, which share their selection. */
export function DiagramView({
  diagram,
  selection,
  children,
}: {
  readonly diagram: Diagram;
  readonly selection: Selection;
  /** Shown below the map. */
  readonly children?: ComponentChildren;
}): VNode {
  return (
    <>
      <Legend diagram={diagram} />
      <div class="map-and-table" style={{ "--digits": `${diagram.size}`.length }}>
        <div>
          <ByteMap label="Byte map" diagram={diagram} selection={selection} />
          <p class="cache-lines quiet">
            Cache lines of{" "}
            <Choice
              label="Cache line size"
              values={[64, 128] as const}
              current={diagram.cacheLineSize === 128 ? 128 : 64}
              unit=" B"
              onChoose={(size) => send({ type: "setCacheLineSize", size })}
            />{" "}
            count from the object’s start, which need not be on one.
          </p>
          {children}
        </div>
        <SlotTable rows={diagram.slots} selection={selection} />
      </div>
    </>
  );
}

export function Size({ bytes, isEstimate }: { readonly bytes?: number; readonly isEstimate?: boolean }): VNode {
  return (
    <span class="size">
      {isEstimate && <span class="tag">estimate</span>}
      {bytes === undefined ? "size unknown" : counted(bytes, "byte")}
    </span>
  );
}

export function Facts({ facts }: { readonly facts: readonly string[] }): VNode {
  return (
    <p class="facts">
      {facts.map((fact, index) => (
        <span class="unbroken">{index < facts.length - 1 ? `${fact} ·\u00a0` : fact}</span>
      ))}
    </p>
  );
}
