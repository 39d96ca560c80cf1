import type { VNode } from "preact";
import type { ExportFormat } from "../../../server/src/protocol/view";
import type { Arrangement } from "../../../server/src/protocol/view-messages";
import { send } from "../host";

const COPIES = { text: "text", markdown: "Markdown", json: "JSON" } as const;

export function ExportBar({
  drawable,
  arrangement,
}: {
  readonly drawable?: boolean;
  readonly arrangement?: Arrangement;
}): VNode {
  const exportAs = (format: ExportFormat): void => send({ type: "export", format, arrangement });
  return (
    <div class="export" role="group" aria-label="Export">
      <span class="quiet" aria-hidden="true">
        Copy as
      </span>
      {(["text", "markdown", "json"] as const).map((format) => (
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
