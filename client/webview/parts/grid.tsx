import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect } from "preact/hooks";
import { choose, moveByKey, type Selection } from "../selection";
import { useVisibleRows } from "../use-visible-rows";

const ROW_HEIGHT = 24;

export interface Column<Row> {
  readonly title: ComponentChildren;
  /** Gives the column its width and alignment. */
  readonly class: string;
  readonly sort?: "ascending" | "descending";
  cell(row: Row, index: number): ComponentChildren;
}

interface Props<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly selection: Selection;
  /** The table goes back to its top when this changes. */
  readonly order?: string;
  /** Below this many pixels it scrolls sideways. */
  readonly leastWidth?: number;
  readonly tooltip?: (row: Row) => string;
}

/** A table that draws only the rows in sight. Focus stays on the table itself, so that no update can take it away. */
export function Grid<Row>({ label, columns, rows, selection, tooltip, order, leastWidth = 0 }: Props<Row>): VNode {
  const id = useId();
  const current = selection.index;
  // Runs before the hook below, which may then scroll on to the selected row.
  useLayoutEffect(() => void scroller.current?.scrollTo({ top: 0 }), [order]);
  const { scroller, first, end, onScroll } = useVisibleRows(rows.length, ROW_HEIGHT, current);
  return (
    <div
      class="grid scroller"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={
        current !== undefined && current >= first && current < end ? `${id}-${current}` : undefined
      }
      ref={scroller}
      onScroll={onScroll}
      onKeyDown={(event) => moveByKey(event, selection, rows.length)}
      style={{ "--row-height": `${ROW_HEIGHT}px`, "--least-width": `${leastWidth}px` }}
    >
      <div class="row headings" role="row" aria-rowindex={1}>
        {columns.map((column) => (
          <div class={column.class} role="columnheader" aria-sort={column.sort}>
            {column.title}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {rows.slice(first, end).map((row, at) => (
          <div
            key={first + at}
            id={`${id}-${first + at}`}
            class="row"
            role="row"
            title={tooltip?.(row)}
            aria-rowindex={first + at + 2}
            aria-selected={first + at === current}
            onClick={() => choose(selection, first + at)}
          >
            {columns.map((column) => (
              <div class={column.class} role="gridcell">
                {column.cell(row, first + at)}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
