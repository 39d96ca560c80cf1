import type { VNode } from "preact";
import type { Diagram } from "../../../server/src/protocol/diagram";
import { classOf, grouped, Swatch } from "./slot-style";

/** Where the bytes go: one bar to scale, and the key to the map. */
export function Legend({ diagram }: { readonly diagram: Diagram }): VNode {
  return (
    <div class="breakdown">
      <div class="shares" aria-hidden="true">
        {diagram.legend.map((entry) => (
          <span class={classOf(entry)} style={{ flexGrow: entry.bytes }} title={entry.label} />
        ))}
      </div>
      <ul class="legend" aria-label="Where the bytes go">
        {diagram.legend.map((entry) => (
          <li>
            <Swatch of={entry} />
            {entry.label} <span class="quiet">{grouped(entry.bytes)}&nbsp;B</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
