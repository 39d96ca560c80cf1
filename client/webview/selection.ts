import { useState } from "preact/hooks";
import type { SourceLocation } from "../../server/src/protocol/view";
import { send } from "./host";

/** One of a list's items is current; arrow keys move it, and Enter or a click acts on it. */
export interface Selection {
  readonly index: number | undefined;
  select(index: number): void;
  activate(index: number): void;
}

const PAGE = 20;
const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: PAGE,
  PageUp: -PAGE,
  End: Infinity,
  Home: -Infinity,
};
const SIDEWAYS_STEPS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };

export function moveByKey(event: KeyboardEvent, selection: Selection, count: number, sideways = false): void {
  if (event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey || count === 0) return;
  const step = STEPS[event.key] ?? (sideways ? SIDEWAYS_STEPS[event.key] : undefined);
  if (step !== undefined) selection.select(Math.max(0, Math.min(count - 1, (selection.index ?? -1) + step)));
  else if ((event.key === "Enter" || event.key === " ") && selection.index !== undefined) {
    selection.activate(selection.index);
  } else return;
  event.preventDefault();
}

export function choose(selection: Selection, index: number): void {
  selection.select(index);
  selection.activate(index);
}

/** A selection that starts afresh when `list` changes, and reveals the item that is acted on. */
export function useSelection(
  list: unknown,
  locationOf?: (index: number) => SourceLocation | null | undefined,
): Selection {
  const [chosen, setChosen] = useState<{ list: unknown; index: number }>();
  return {
    index: chosen && chosen.list === list && chosen.index >= 0 ? chosen.index : undefined,
    select: (index) => setChosen({ list, index }),
    activate(index) {
      const location = locationOf?.(index);
      if (location) send({ type: "reveal", location });
    },
  };
}
