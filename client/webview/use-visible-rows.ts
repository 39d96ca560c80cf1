import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Rows drawn beyond each edge, so that quick scrolling shows no blank. */
const MARGIN_ROWS = 12;

interface VisibleRows {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly first: number;
  /** Exclusive. */
  readonly end: number;
  readonly onScroll: () => void;
}

/**
 * Tells which of many equally high rows to draw, and keeps the row `current` in sight when it changes. The scroller
 * is never higher than the window, and has one row of headings that stays in place.
 */
export function useVisibleRows(count: number, rowHeight: number, current: number | undefined): VisibleRows {
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const onScroll = (): void => setTopRow(Math.floor((scroller.current?.scrollTop ?? 0) / rowHeight));

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || current === undefined) return;
    const headings = element.scrollHeight - count * rowHeight;
    const lowest = (current + 1) * rowHeight + headings - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, lowest), current * rowHeight);
    onScroll();
    // In a short window the page scrolls too, but only for the keyboard: the editor's cursor must not move it.
    if (element.matches(":focus-visible") && document.hasFocus()) {
      requestAnimationFrame(() => element.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" }));
    }
  }, [current]);

  const screenful = Math.ceil(Math.max(window.innerHeight, screen.height) / rowHeight);
  const top = Math.min(topRow, Math.max(0, count - 1));
  const first = Math.max(0, Math.min(top - MARGIN_ROWS, count - screenful));
  return { scroller, first, end: Math.min(count, top + screenful + MARGIN_ROWS), onScroll };
}
