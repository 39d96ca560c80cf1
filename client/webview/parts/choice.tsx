import type { VNode } from "preact";
import { useId } from "preact/hooks";

interface Props<Value> {
  readonly label: string;
  readonly values: readonly Value[];
  readonly current: Value;
  readonly unit: string;
  /** Why a value cannot be chosen, if it cannot. */
  objection?(value: Value): string | undefined;
  onChoose(value: Value): void;
}

/** A few radio buttons, drawn as one switch. */
export function Choice<Value extends number>(props: Props<Value>): VNode {
  const name = useId();
  return (
    <span class="choice" role="radiogroup" aria-label={props.label}>
      {props.values.map((value) => (
        <label title={props.objection?.(value)}>
          <input
            type="radio"
            name={name}
            checked={value === props.current}
            disabled={props.objection?.(value) !== undefined}
            onChange={() => props.onChoose(value)}
          />
          <span>
            {value}
            {props.unit}
          </span>
        </label>
      ))}
    </span>
  );
}
