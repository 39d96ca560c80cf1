import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { DrawnFootprint } from "../../../server/src/protocol/footprint-view";
import type { ComparedChoice } from "../../../server/src/protocol/view";
import { OtherProfiles, Picture } from "../footprint/picture";
import { PlaceRow } from "../footprint/place-row";
import { isWithin, useScenarios, type Scenarios } from "../footprint/use-scenarios";
import { recall } from "../host";
import { ClassHeading } from "../parts/class-heading";
import { ExportBar } from "../parts/export-bar";
import { Empty, Notice, Reasons } from "../parts/notices";
import "../styles/footprint.css";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

export function FootprintTab({ state, answer }: TabProps<"footprint">): VNode {
  const [type, setType] = useStored("footprintType", "");
  const [draft, setDraft] = useState(type);
  const [ignoresHeap, setIgnoresHeap] = useStored("footprintIgnoresHeap", false);
  const scenarios = useScenarios(type);
  const profiles = recall<readonly ComparedChoice[]>("compared");
  useQuery({ tab: "footprint", type, scenarios: scenarios.all, ignoresHeap, profiles });

  const view = answer && "view" in answer ? answer.view : undefined;
  const problem = answer && "problem" in answer ? answer.problem : view?.problem;
  const footprint = view?.footprint;
  const show = (next: string): void => {
    setDraft(next);
    setType(next.trim());
  };
  const suggest = (next: string): void => {
    if (scenarios.inputsOf(next).length === 0) scenarios.change(next, { path: "$", size: "1,000,000" });
    show(next);
  };
  const total = footprint && (
    <span class="size" role="status">
      {footprint.qualifier && <span class="qualifier">{footprint.qualifier} </span>}
      {footprint.total}
    </span>
  );
  return (
    <div class="footprint">
      <form class="controls form" onSubmit={(event) => (event.preventDefault(), show(draft))}>
        <input
          class="wide code"
          aria-label="Type"
          aria-invalid={problem !== undefined && type !== ""}
          placeholder={`Any type, such as ${view?.suggestions[0] ?? "HashMap<Long, String>"}`}
          spellcheck={false}
          value={draft}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={() => show(draft)}
        />
        {type !== "" && view?.shown && (
          <button type="button" class="link" onClick={() => show("")}>
            Back to {view.shown.simpleName}
          </button>
        )}
      </form>
      {type === "" && view && (
        <div class="suggestions" role="group" aria-label="A million in a collection">
          <span class="quiet">A million in</span>
          {view.suggestions.map((each) => (
            <button class="chip code" onClick={() => suggest(each)}>
              {each}
            </button>
          ))}
        </div>
      )}
      {problem !== undefined && (
        <Notice
          kind="warning"
          actions={
            view &&
            scenarios.inputsOf(view.type).length > 0 && (
              <button class="button" onClick={() => scenarios.clear(view.type)}>
                Reset the Inputs
              </button>
            )
          }
        >
          {problem}
        </Notice>
      )}
      {view?.type === "" && (
        <Empty title="What does it cost?" remedies={["openFile", "openSample"]}>
          Type any type above, or put the cursor in a Java class, to see what one object takes with all that it owns.
        </Empty>
      )}
      {view && footprint && (
        <>
          {view.shown?.name === view.type ? (
            <ClassHeading subject={state.subject} shown={view.shown} classes={view.classes}>
              {total}
            </ClassHeading>
          ) : (
            <div class="heading">
              <h1>{footprint.title}</h1>
              {total}
            </div>
          )}
          <p class="facts">{footprint.facts.join(" · ")}</p>
          <Reasons certainty={footprint.certainty} reasons={footprint.reasons} />
          {view.hasHeap && (
            <label class="from-heap">
              <input type="checkbox" checked={!ignoresHeap} onChange={() => setIgnoresHeap(!ignoresHeap)} />
              Take sizes, classes and nulls from the loaded heap dump
            </label>
          )}
          <Places key={view.type} type={view.type} footprint={footprint} scenarios={scenarios} />
          <OtherProfiles footprint={footprint} />
          <ExportBar copies={["text", "markdown", "json", "command"]} drawable />
        </>
      )}
    </div>
  );
}

/** The picture and the rows, which point at each other. */
function Places({
  type,
  footprint,
  scenarios,
}: {
  readonly type: string;
  readonly footprint: DrawnFootprint;
  readonly scenarios: Scenarios;
}): VNode {
  const { rows, misfits, assumed } = footprint;
  const [current, setCurrent] = useState<string>();
  const list = useRef<HTMLUListElement>(null);
  const inputs = scenarios.inputsOf(type);
  const goTo = (path: string): void => {
    // A place that is folded away is stood for by the row that holds it.
    const index = rows.findLastIndex((row) => isWithin(path, row.path));
    const row = list.current?.children[index];
    row?.scrollIntoView({ block: "nearest" });
    (row?.querySelector<HTMLElement>("input") ?? row?.querySelector<HTMLElement>("select"))?.focus();
  };
  return (
    <>
      <Picture footprint={footprint} current={current} onPoint={setCurrent} onChoose={goTo} />
      <div class="guide">
        <p>
          {assumed > 0 && (
            <>
              <span class="assumed">Dashed</span> places are unknown, and count their least.{" "}
            </>
          )}
          {rows.some(({ depth, choices }) => depth > 0 && choices) && "Click a type to make it null or shared."}
        </p>
        {inputs.some(({ holds, size, isUtf16 }) => holds || size || isUtf16) && (
          <button class="link" onClick={() => scenarios.clear(type)}>
            Reset
          </button>
        )}
      </div>
      {misfits
        .filter(({ path }) => !rows.some((row) => row.path === path))
        .map(({ path, message }) => (
          <Notice
            kind="warning"
            actions={
              <button class="button" onClick={() => scenarios.clear(type, path)}>
                Clear
              </button>
            }
          >
            {message}
          </Notice>
        ))}
      <ul
        class={`places ${rows.some(({ each }) => each) ? "of-many" : ""}`}
        aria-label="What it owns"
        ref={list}
        onMouseLeave={() => setCurrent(undefined)}
      >
        {rows.map((row) => (
          <PlaceRow
            key={row.path}
            row={row}
            input={inputs.find(({ path }) => path === row.path)}
            misfit={misfits.find(({ path }) => path === row.path)?.message}
            isCurrent={row.path === current}
            onChange={(input) => scenarios.change(type, input)}
            onClear={() => scenarios.clear(type, row.path)}
            onPoint={setCurrent}
          />
        ))}
      </ul>
    </>
  );
}
