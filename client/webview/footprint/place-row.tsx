import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FootprintRow, RowInput } from "../../../server/src/protocol/footprint-view";
import { send } from "../host";

interface Props {
  readonly row: FootprintRow;
  readonly input?: RowInput;
  readonly misfit?: string;
  readonly isCurrent: boolean;
  readonly onChange: (input: RowInput) => void;
  readonly onClear: () => void;
  readonly onPoint: (path: string | undefined) => void;
}

const ANOTHER = " another";

/** How the controls of a row are told apart by ear. */
const spokenName = ({ path, name }: FootprintRow): string =>
  path === "$" ? name || "the whole" : path.replace(/^\$\.?/, "");

const Chevron = (): VNode => (
  <svg viewBox="0 0 16 16" aria-hidden="true">
    <path d="M4 6l4 4 4-4" />
  </svg>
);

export function PlaceRow(props: Props): VNode {
  const { row, input, misfit, isCurrent, onChange, onClear, onPoint } = props;
  const { path, depth, name, isOpen, location, size, note, assumedInside = 0 } = row;
  return (
    <li
      class={`place-row ${row.isPart ? "quiet" : ""} ${isCurrent ? "current" : ""}`}
      data-path={path}
      aria-level={depth + 1}
      style={{ "--depth": depth }}
      onMouseEnter={() => onPoint(path)}
      onFocusIn={() => onPoint(path)}
    >
      {isOpen === undefined || depth === 0 ? (
        <span />
      ) : (
        <button
          class="icon fold"
          aria-label={`Inside ${spokenName(row)}`}
          aria-expanded={isOpen}
          onClick={() => onChange({ path, isOpen: !isOpen })}
        >
          <Chevron />
        </button>
      )}
      <div class="what">
        {location ? (
          <button
            class="plain code place-name"
            title="Reveal the field"
            onClick={() => send({ type: "reveal", location })}
          >
            {name}
          </button>
        ) : (
          name && <span class="code place-name">{name}</span>
        )}
        <Holds {...props} />
        {row.isObserved && <span class="tag">from the heap</span>}
        {assumedInside > 0 && (
          <button class="assumed inside quiet" onClick={() => onChange({ path, isOpen: true })}>
            {assumedInside} unknown
          </button>
        )}
        {size && (
          <label class="amount" title={row.assumption}>
            <input
              class={size.isAssumed ? "assumed" : ""}
              inputMode="numeric"
              aria-label={`${size.units} of ${spokenName(row)}`}
              aria-invalid={misfit !== undefined}
              style={{ "--digits": Math.max(3, (input?.size || size.value).length) }}
              placeholder={size.value}
              value={input?.size ?? ""}
              onInput={(event) => onChange({ path, size: event.currentTarget.value })}
            />
            <span class="quiet">{size.units}</span>
          </label>
        )}
        {note && <p class="quiet aside">{note}</p>}
        {misfit && (
          <p class="aside misfit" role="alert">
            {misfit}{" "}
            <button class="link" onClick={onClear}>
              Clear
            </button>
          </p>
        )}
      </div>
      <span class="quiet each">{row.each}</span>
      <span class="bytes" title={row.tooltip} style={{ "--share": row.share }}>
        {row.bytes}
      </span>
    </li>
  );
}

/** What the place holds, and a menu of what else it might. */
function Holds({ row, input, onChange }: Props): VNode {
  const { path, holds, choices, takesAnyClass, isText, size } = row;
  const [isTyping, setTyping] = useState(false);
  const control = useRef<HTMLElement | null>(null);
  const keep = (element: HTMLElement | null): void => void (control.current = element);
  const takesFocus = useRef(false);
  useLayoutEffect(() => (takesFocus.current ? control.current?.focus() : undefined), [isTyping]);
  if (!choices) return <span class="code quiet">{holds}</span>;

  // Any collection can take over the size of another, but not a String's.
  const carriesSize = size === undefined || size.units === "elements" || size.units === "entries";
  const choose = (value: string): void => {
    const isSameClass =
      ["", "utf16", "null", "shared"].includes(value) && !(value === "" && takesAnyClass && !carriesSize);
    if (value === "utf16") onChange({ path, isUtf16: true });
    else
      onChange({
        path,
        holds: value || undefined,
        isUtf16: undefined,
        ...(!isSameClass && !carriesSize && { size: undefined }),
      });
  };
  const type = (typing: boolean, focuses = true): void => {
    takesFocus.current = focuses;
    setTyping(typing);
  };
  if (isTyping) {
    return (
      <input
        ref={keep}
        class="code"
        aria-label={`Class of ${spokenName(row)}`}
        placeholder="A class, then Enter"
        spellcheck={false}
        onBlur={(event) => event.currentTarget.isConnected && event.relatedTarget && type(false, false)}
        onKeyDown={(event) => {
          const typed = event.currentTarget.value.trim();
          if (event.key === "Enter" && typed !== "") choose(typed);
          if (event.key === "Enter" || event.key === "Escape") type(false);
        }}
      />
    );
  }
  const chosen = input?.isUtf16 ? "utf16" : (input?.holds ?? "");
  const options = [
    { value: "", label: chosen === "" ? holds : "As the code says" },
    ...(isText ? [{ value: "utf16", label: "UTF-16 (not Latin-1)" }] : []),
    ...choices,
  ];
  return (
    <span
      class={`picker holds code ${row.isClassAssumed ? "assumed" : ""} ${chosen === "" ? "" : "given"}`}
      title={row.assumption}
    >
      <span aria-hidden="true">{input?.isUtf16 ? `${holds}, UTF-16` : holds}</span>
      <Chevron />
      <select
        ref={keep}
        aria-label={`What ${spokenName(row)} holds`}
        value={chosen}
        onChange={({ currentTarget: { value } }) => (value === ANOTHER ? type(true) : choose(value))}
      >
        {options.map(({ value, label }) => (
          <option value={value}>{label}</option>
        ))}
        {!options.some(({ value }) => value === chosen) && <option value={chosen}>{chosen}</option>}
        {takesAnyClass && <option value={ANOTHER}>Another class…</option>}
      </select>
    </span>
  );
}
