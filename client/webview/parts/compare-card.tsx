import type { VNode } from "preact";
import type { CompareGroup } from "../../../server/src/protocol/view";
import { useSelection, type Selection } from "../selection";
import { ByteMap } from "./byte-map";
import { Size } from "./diagram-view";
import { Shares } from "./legend";
import { Reasons } from "./notices";
import { grouped } from "./slot-style";

export const titleOf = ({ profiles }: CompareGroup): string => profiles.map(({ title }) => title).join(", ");

function Growth({ growth }: Pick<CompareGroup, "growth">): VNode | null {
  if (!growth) return null;
  return (
    <span
      class={`tag ${growth > 0 ? "larger" : "smaller"}`}
    >{`${growth > 0 ? "+" : "−"}${grouped(Math.abs(growth))}`}</span>
  );
}

/** The answer at a glance: every group's instance, and then its footprint, each to one scale. */
export function SizeCharts({ groups }: { readonly groups: readonly CompareGroup[] }): VNode {
  const fullSize = Math.max(...groups.map(({ diagram }) => diagram?.size ?? 0));
  const fullFootprint = Math.max(...groups.map(({ footprint }) => footprint?.bytes ?? 0));
  const instances = groups.map((group) => (
    <Bar
      group={group}
      text={group.diagram && `${group.certainty === "estimate" ? "≈" : ""}${grouped(group.diagram.size)} B`}
      growth={group.growth}
    >
      {group.diagram && <Shares diagram={group.diagram} fullSize={fullSize} />}
    </Bar>
  ));
  const footprints = groups.map((group) => (
    <Bar group={group} text={group.footprint?.text} growth={group.footprint?.growth}>
      {group.footprint && (
        <div class="shares" aria-hidden="true" style={{ width: `${(100 * group.footprint.bytes) / fullFootprint}%` }}>
          <span class="slot field" style={{ flexGrow: 1 }} />
        </div>
      )}
    </Bar>
  ));
  return (
    <>
      {fullFootprint > 0 && <h2>Instance alone</h2>}
      <ul class="size-chart" aria-label="Sizes">
        {instances}
      </ul>
      {fullFootprint > 0 && (
        <>
          <h2>
            Footprint <span class="quiet">with all that it owns, its strings and collections empty</span>
          </h2>
          <ul class="size-chart" aria-label="Footprints">
            {footprints}
          </ul>
        </>
      )}
    </>
  );
}

interface BarProps extends Pick<CompareGroup, "growth"> {
  readonly group: CompareGroup;
  readonly text: string | undefined;
  readonly children: VNode | undefined;
}

function Bar({ group, text = "?", growth, children }: BarProps): VNode {
  return (
    <li>
      <span>{titleOf(group)}</span>
      {children ?? <span />}
      <strong>{text}</strong>
      <span>
        <Growth growth={growth} />
      </span>
    </li>
  );
}

interface Props {
  readonly group: CompareGroup;
  /** For each row of the table, its slot in this group's map. Choosing a field lights it up on every profile. */
  readonly slots: readonly (number | undefined)[];
  readonly rowSelection: Selection;
  readonly onRemove: (index: number) => void;
}

export function CompareCard({ group, slots, rowSelection, onRemove }: Props): VNode {
  const { profiles, diagram, growth, certainty, reasons, changedSlots } = group;
  // Header words and padding have no row of their own, so the card remembers those itself.
  const own = useSelection(diagram?.slots.length);
  const ownIndex = slots.includes(own.index) ? undefined : own.index;
  const selection: Selection = {
    index: rowSelection.index === undefined ? ownIndex : slots[rowSelection.index],
    select(index) {
      own.select(index);
      rowSelection.select(slots.indexOf(index));
    },
    activate: (index) => rowSelection.activate(slots.indexOf(index)),
  };
  const label = `Byte map: ${titleOf(group)}`;
  return (
    <article class="card" aria-label={titleOf(group)}>
      <div class="card-top">
        <ul>
          {profiles.map(({ title, label, summary, index }) => (
            <li title={summary}>
              <div>
                <strong>{title}</strong>{" "}
                <span class="quiet">
                  {label.split(/ (?=-)/).map((part) => (
                    <span class="unbroken">{part}&nbsp;</span>
                  ))}
                </span>
              </div>
              {index !== undefined && (
                <button class="icon" aria-label={`Remove ${title}`} title="Remove" onClick={() => onRemove(index)}>
                  <svg viewBox="0 0 16 16" aria-hidden="true">
                    <path d="M4.5 4.5l7 7m0-7l-7 7" />
                  </svg>
                </button>
              )}
            </li>
          ))}
        </ul>
        <div class="card-size">
          <Size of="instance" bytes={diagram?.size} isEstimate={certainty === "estimate"} />
          <Growth growth={growth} />
        </div>
      </div>
      <div>
        {diagram && <ByteMap compact label={label} diagram={diagram} selection={selection} marked={changedSlots} />}
        <Reasons certainty={certainty} reasons={reasons} />
      </div>
    </article>
  );
}
