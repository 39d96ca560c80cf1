import { useState } from "preact/hooks";
import type { RowInput, Scenario } from "../../../server/src/protocol/footprint-view";
import { recall, store } from "../host";

const MOST_SCENARIOS = 30;

export interface Scenarios {
  readonly all: readonly Scenario[];
  inputsOf(type: string): readonly RowInput[];
  /** Members that `input` lacks stay as they are. */
  change(type: string, input: RowInput): void;
  /** Those at a path and below it, or all. */
  clear(type: string, path?: string): void;
}

/** Whether a place is another, or lies below it. */
export function isWithin(path: string, above: string): boolean {
  return path.startsWith(above) && /^($|[.[#])/.test(path.slice(above.length));
}

const inputsIn = (all: readonly Scenario[], type: string): readonly RowInput[] =>
  all.find((each) => each.type === type)?.inputs ?? [];

function stored(all: readonly Scenario[], type: string, inputs: readonly RowInput[]): readonly Scenario[] {
  const next = [{ type, inputs }, ...all.filter((each) => each.type !== type)].slice(0, MOST_SCENARIOS);
  store("footprintScenarios", next);
  return next;
}

function changed(all: readonly Scenario[], type: string, input: RowInput): readonly Scenario[] {
  const inputs = inputsIn(all, type);
  const before = inputs.find(({ path }) => path === input.path);
  return stored(all, type, [...inputs.filter((each) => each !== before), { ...before, ...input }]);
}

/** The command that asks for a number leaves it in `footprintSize`, for the type that the tab opens with. */
function atStart(type: string): readonly Scenario[] {
  const all = recall<readonly Scenario[]>("footprintScenarios") ?? [];
  const size = recall<string>("footprintSize");
  store("footprintSize", undefined);
  return size ? changed(all, type, { path: "$", size }) : all;
}

/** The inputs of the types that were last worked on. They outlive the tab and a reload of the window. */
export function useScenarios(firstType: string): Scenarios {
  const [all, setAll] = useState(() => atStart(firstType));
  return {
    all,
    inputsOf: (type) => inputsIn(all, type),
    change: (type, input) => setAll((now) => changed(now, type, input)),
    clear: (type, path = "$") =>
      setAll((now) =>
        stored(
          now,
          type,
          inputsIn(now, type).filter((input) => !isWithin(input.path, path)),
        ),
      ),
  };
}
