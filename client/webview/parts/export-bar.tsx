import type { VNode } from "preact";
import type { FormatOf, Tab } from "../../../server/src/protocol/view";
import type { Arrangement } from "../../../server/src/protocol/view-messages";
import { send } from "../host";

const COPIES = { text: "text", markdown: "Markdown", json: "JSON", command: "command" } as const;

export function ExportBar({
  drawable,
  arrangement,
  copies = ["text", "markdown", "json"],
}: {
  readonly copies?: readonly (keyof typeof COPIES)[];
  readonly drawable?: boolean;
  readonly arrangement?: Arrangement;
}): VNode {
  const exportAs = (format: FormatOf<Tab>): void => send({ type: "export", format, arrangement });
  return (
    <div class="export" role="group" aria-label="Export">
      <span class="quiet" aria-hidden="true">
        Copy as
      </span>
      {copies.map((format) => (
        <button class="link" aria-label={`Copy as ${COPIES[format]}`} onClick={() => exportAs(format)}>
          {COPIES[format]}
        </button>
      ))}
      {drawable && (
        <button class="link apart" onClick={() => exportAs("svg")}>
          Save as SVG…
        </button>
      )}
    </div>
  );
}
