import type { VNode } from "preact";
import type { DrawnFootprint } from "../../../server/src/protocol/footprint-view";

interface Props {
  readonly footprint: DrawnFootprint;
  /** The path of the place under the pointer or the focus. */
  readonly current?: string;
  readonly onPoint: (path: string | undefined) => void;
  readonly onChoose: (path: string) => void;
}

const percent = (fraction: number): string => `${fraction * 100}%`;

/** The icicle and its legend. The rows below hold the same figures, for the keyboard and screen readers. */
export function Picture({ footprint: { icicle, uses }, current, onPoint, onChoose }: Props): VNode | null {
  if (icicle.tiles.length === 0) return null;
  return (
    <>
      <div
        class="icicle"
        role="img"
        aria-label={`Where the bytes go: ${uses.map(({ label }) => label).join(", ")}`}
        style={{ "--rows": icicle.rows }}
        onMouseLeave={() => onPoint(undefined)}
      >
        {icicle.tiles.map(({ path, use, depth, start, width, label, bytes, tooltip }) => (
          <div
            key={`${path} ${use}`}
            class={`tile ${use ? `use use-${use}` : "owner"} ${path === current ? "current" : ""}`}
            style={{ "--depth": depth, left: percent(start), width: percent(width) }}
            title={tooltip}
            onMouseEnter={() => onPoint(path)}
            onClick={() => onChoose(path)}
          >
            <span class="words">
              <span>{label}</span>
              {!use && <span class="amount">{bytes}</span>}
            </span>
          </div>
        ))}
      </div>
      <ul class="legend">
        {uses.map(({ use, label, tooltip }) => (
          <li title={tooltip}>
            <span class={`swatch use use-${use}`} />
            {label}
          </li>
        ))}
      </ul>
    </>
  );
}

export function OtherProfiles({ footprint: { profiles } }: Pick<Props, "footprint">): VNode | null {
  if (profiles.length < 2) return null;
  return (
    <>
      <h2>On other VMs</h2>
      <ul class="elsewhere" aria-label="On other VMs">
        {profiles.map(({ title, label, total, change, share }) => (
          <li title={label}>
            <span>{title}</span>
            {total === undefined ? (
              <span class="quiet refusal">{change}</span>
            ) : (
              <>
                <span class="bar" style={{ width: percent(share) }} />
                <strong>{total}</strong>
                <span class="quiet">{change}</span>
              </>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
