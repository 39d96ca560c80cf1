import type { VNode } from "preact";
import { TABS, type Tab } from "../../../server/src/protocol/view";
import { TAB_PAGES } from "../tabs";

export function TabStrip({
  current,
  onChoose,
}: {
  readonly current: Tab;
  readonly onChoose: (tab: Tab) => void;
}): VNode {
  function onKeyDown(event: KeyboardEvent): void {
    const at = TABS.indexOf(current);
    const index = { ArrowRight: (at + 1) % TABS.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : TABS.at(index);
    if (!next || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onChoose(next);
    document.getElementById(`tab-${next}`)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Parts of the layout view" onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          id={`tab-${tab}`}
          role="tab"
          aria-selected={tab === current}
          aria-controls="tab-panel"
          tabIndex={tab === current ? 0 : -1}
          onClick={() => onChoose(tab)}
        >
          {TAB_PAGES[tab].title}
        </button>
      ))}
    </div>
  );
}
