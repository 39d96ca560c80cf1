import type { VNode } from "preact";
import type { Diagram } from "../../../server/src/protocol/diagram";
import { classOf, grouped, Swatch } from "./slot-style";

/** One bar to scale, which would fill its place if the object had `fullSize` bytes. */
export function Shares({
  diagram,
  fullSize = diagram.size,
}: {
  readonly diagram: Diagram;
  readonly fullSize?: number;
}): VNode {
  return (
    <div class="shares" aria-hidden="true" style={{ width: `${(100 * diagram.size) / fullSize}%` }}>
      {diagram.legend.map((entry) => (
        <span
          class={classOf(entry)}
          style={{ flexGrow: entry.bytes }}
          title={`${entry.label}: ${grouped(entry.bytes)} B`}
        />
      ))}
    </div>
  );
}

/** Where the bytes go, which is also the key to the map. */
export function Legend({ diagram }: { readonly diagram: Diagram }): VNode {
  return (
    <div>
      <Shares diagram={diagram} />
      <ul class="legend" aria-label="Where the bytes go">
        {diagram.legend.map((entry) => (
          <li>
            <Swatch of={entry} />
            {entry.label} <span class="quiet">{grouped(entry.bytes)}&nbsp;B</span>
          </li>
        ))}
        {diagram.marks.map((mark) => (
          <li>
            <Swatch of={mark} />
            {mark.label}
          </li>
        ))}
      </ul>
    </div>
  );
}
