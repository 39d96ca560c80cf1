import type { VNode } from "preact";
import { DiagramView, Facts, Size } from "../parts/diagram-view";
import { ExportBar } from "../parts/export-bar";
import { Notice, Reasons } from "../parts/notices";
import { useSelection } from "../selection";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

const SUGGESTIONS = ["boolean", "byte", "char", "short", "int", "float", "long", "double", "Object"];

export function ArraysTab({ answer }: TabProps<"arrays">): VNode {
  const [element, setElement] = useStored("arrayElement", "int");
  const [length, setLength] = useStored("arrayLength", "5");
  useQuery({ tab: "arrays", element, length });
  const view = answer && "view" in answer ? answer.view : undefined;
  const selection = useSelection(view?.title);
  return (
    <>
      <div class="controls form">
        <label class="wide">
          Element type
          <input
            class="code"
            spellcheck={false}
            value={element}
            onInput={(event) => setElement(event.currentTarget.value)}
          />
        </label>
        <label>
          Length
          <input
            class="code"
            type="number"
            min={0}
            value={length}
            onInput={(event) => setLength(event.currentTarget.value)}
          />
        </label>
      </div>
      <div class="suggestions" role="group" aria-label="Common element types">
        {SUGGESTIONS.map((type) => (
          <button class="chip code" aria-pressed={type === element} onClick={() => setElement(type)}>
            {type}
          </button>
        ))}
      </div>
      {answer && "problem" in answer && <Notice kind="warning">{answer.problem}</Notice>}
      {view && (
        <>
          <div class="heading">
            <h1>{view.title}</h1>
            <Size of="array" bytes={view.diagram.size} isEstimate={Boolean(view.reasons?.length)} />
          </div>
          <Facts facts={view.facts} />
          <Reasons reasons={(view.reasons ?? []).map((message) => ({ message, remedy: "source" }))} />
          <DiagramView diagram={view.diagram} selection={selection} />
          <ExportBar drawable />
        </>
      )}
    </>
  );
}
