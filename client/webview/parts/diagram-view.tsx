import type { ComponentChildren, VNode } from "preact";
import type { Diagram, Member, Slot } from "../../../server/src/protocol/diagram";
import type { LineSharing } from "../../../server/src/protocol/view";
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

export function SlotTable({
  lineSharing,
  ...props
}: {
  readonly rows: readonly Member[];
  readonly selection: Selection;
  readonly lineSharing?: LineSharing;
}): VNode {
  const sharing: Column<Member> = { title: "Same cache line", class: "odds", cell: (_, at) => lineSharing?.odds[at] };
  return <Grid label="Fields" columns={lineSharing ? [...COLUMNS, sharing] : COLUMNS} tooltip={describe} {...props} />;
}

/** The map and the table of one object, which share their selection. */
export function DiagramView({
  diagram,
  selection,
  lineSharing,
  children,
}: {
  readonly diagram: Diagram;
  readonly selection: Selection;
  readonly lineSharing?: LineSharing;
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
            />
            {diagram.size > diagram.cacheLineSize && ", numbered as if the object started on one"}.{" "}
            {lineSharing && sharingHelp(lineSharing)}
          </p>
          {children}
        </div>
        <SlotTable rows={diagram.slots} selection={selection} lineSharing={lineSharing} />
      </div>
    </>
  );
}

function sharingHelp({ placements }: LineSharing): string {
  return placements > 1
    ? `An object can start at ${placements} places in a line. Select a field to see at how many each other one shares its line.`
    : "Every object starts on a line. Select a field to see which others share its line.";
}

interface SizeProps {
  /** What is measured. */
  readonly of?: "instance" | "array";
  readonly bytes?: number;
  readonly isEstimate?: boolean;
}

export function Size({ of, bytes, isEstimate }: SizeProps): VNode {
  return (
    <span class="size">
      {isEstimate && <span class="tag">estimate</span>}
      {of && bytes !== undefined && <span class="measured">{of} alone </span>}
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
