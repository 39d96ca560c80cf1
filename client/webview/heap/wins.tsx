import type { VNode } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import type { HeapWin } from "../../../server/src/protocol/heap-view";
import { choose, moveByKey, useSelection } from "../selection";

const SHOWN_AT_FIRST = 6;

/** The places where most could be won. As in a table, the focus stays on the list itself. */
export function Wins({ wins, identity }: { readonly wins: readonly HeapWin[]; readonly identity: string }): VNode {
  const id = useId();
  const [showsAll, setShowsAll] = useState(false);
  const selection = useSelection(identity, (index) => wins[index]?.location);
  const shown = showsAll ? wins : wins.slice(0, SHOWN_AT_FIRST);
  const current =
    selection.index !== undefined && selection.index < shown.length ? `${id}-${selection.index}` : undefined;
  useLayoutEffect(
    () => void (current && document.getElementById(current)?.scrollIntoView({ block: "nearest" })),
    [current],
  );
  const largest = wins[0]?.bytes;
  if (!largest) return <p class="quiet">None was found in the program's own classes.</p>;
  return (
    <>
      <ul
        class="heap-wins"
        role="listbox"
        tabIndex={0}
        aria-label="Largest wins"
        aria-activedescendant={current}
        onKeyDown={(event) => moveByKey(event, selection, shown.length)}
      >
        {shown.map(({ place, fullName, message, bytes, size, location }, index) => (
          <li
            id={`${id}-${index}`}
            role="option"
            class={location && "leads"}
            aria-selected={index === selection.index}
            title={location ? fullName : `${fullName}: its source is not in this workspace`}
            onClick={() => choose(selection, index)}
          >
            <strong>{size}</strong>
            <span class={`code ${location ? "heap-leads" : ""}`}>{place}</span>
            <span class="bar" aria-hidden="true" style={{ "--share": bytes / largest }} />
            <span class="quiet">{message}</span>
          </li>
        ))}
      </ul>
      {wins.length > SHOWN_AT_FIRST && (
        <button class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Show fewer" : `Show ${wins.length - SHOWN_AT_FIRST} more`}
        </button>
      )}
    </>
  );
}
