import type { VNode } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { Block, Diagram, Slot } from "../../../server/src/protocol/diagram";
import { choose, moveByKey, type Selection } from "../selection";
import { useVisibleRows } from "../use-visible-rows";
import { classOf, describe } from "./slot-style";

interface Props {
  readonly label: string;
  readonly diagram: Diagram;
  readonly selection: Selection;
  /** Lower rows with names alone, for maps that stand side by side. */
  readonly compact?: boolean;
  /** Slots to mark as different. */
  readonly marked?: readonly number[];
}

/** The object's bytes in rows of one machine word. To a screen reader it is a list of the slots. */
export function ByteMap({ label, diagram, selection, compact, marked }: Props): VNode {
  const { rows, slots, wordBytes } = diagram;
  const id = useId();
  const rowHeight = compact ? 26 : 38;
  const markedSlots = useMemo(() => new Set(marked), [marked]);
  const found = rows.findIndex(({ blocks }) => blocks.some((it) => it.slot === selection.index && it.caption));
  const { scroller, first, end, onScroll } = useVisibleRows(rows.length, rowHeight, found < 0 ? undefined : found);
  const namesLines = !compact && diagram.size > diagram.cacheLineSize;

  const drawBlock = (block: Block): VNode | undefined => {
    const slot = slots[block.slot];
    if (!slot) return undefined;
    const isMarked = markedSlots.has(block.slot);
    const isCurrent = block.slot === selection.index;
    const description = `${describe(slot)}${isMarked ? " (differs)" : ""}`;
    const option = {
      id: `${id}-${block.slot}`,
      role: "option" as const,
      "aria-selected": isCurrent,
      "aria-posinset": block.slot + 1,
      "aria-setsize": slots.length,
    };
    return (
      <div
        {...(block.caption ? option : { "aria-hidden": true })}
        class={`block ${classOf(slot)}${isCurrent ? " current" : ""}${isMarked ? " marked" : ""}`}
        style={{ gridColumn: `${block.column + 1} / span ${block.width}` }}
        title={description}
        onClick={() => choose(selection, block.slot)}
      >
        <span class="spoken">{description}</span>
        <BlockLabel slot={slot} block={block} />
      </div>
    );
  };

  return (
    <div
      class={`map scroller${compact ? " compact" : ""}`}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={found >= first && found < end ? `${id}-${selection.index}` : undefined}
      ref={scroller}
      onScroll={onScroll}
      onKeyDown={(event) => moveByKey(event, selection, slots.length, true)}
      style={{
        "--row-height": `${rowHeight}px`,
        "--columns": wordBytes,
        "--offset-width": `${Math.max(3, `${rows.at(-1)?.offset}`.length)}ch`,
        "--line-width": `${namesLines ? Math.max(9, ...rows.map(({ cacheLines = "" }) => cacheLines.length)) + 1 : 0}ch`,
      }}
    >
      <div class="map-row headings" aria-hidden="true">
        <span class="offset" />
        <div class="bytes">
          {Array.from({ length: wordBytes }, (_, column) => (
            <span>+{column}</span>
          ))}
        </div>
        {namesLines && <span class="line">cache line</span>}
      </div>
      <div style={{ height: `${rows.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}>
        {rows.slice(first, end).map((row, at) => (
          <div
            key={first + at}
            class={`map-row${row.folded ? " folded" : ""}${row.cacheLines && first + at > 0 ? " line-start" : ""}`}
          >
            <span class="offset" aria-hidden="true">
              {row.offset}
            </span>
            <div class="bytes">{row.blocks.map(drawBlock)}</div>
            <span class="line" aria-hidden="true">
              {namesLines && row.cacheLines}
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}

function BlockLabel({ slot, block: { caption, cells } }: { readonly slot: Slot; readonly block: Block }): VNode {
  if (!caption && !cells) return <span class="detail continued">{slot.name}, continued</span>;
  const number = slot.ancestor !== undefined && <span class="number">{slot.ancestor}</span>;
  return (
    <>
      <span class="label" aria-hidden="true">
        {cells && number}
        {slot.name}
      </span>
      {cells ? (
        <span class="cells" aria-hidden="true">
          {cells.map(({ kind, name, width, isReference }) => (
            <span class={`cell ${kind}${isReference ? " reference" : ""}`} style={{ flexGrow: width }} title={name}>
              {kind !== "padding" && (kind === "null-marker" ? "null?" : name)}
            </span>
          ))}
        </span>
      ) : (
        <span class="detail" aria-hidden="true">
          {number}
          <span class="type">{caption}</span>
        </span>
      )}
    </>
  );
}
