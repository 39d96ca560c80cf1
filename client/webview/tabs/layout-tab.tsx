import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { ClassHeading, NoClass } from "../parts/class-heading";
import { DiagramView, Size, SlotTable } from "../parts/diagram-view";
import { ExportBar } from "../parts/export-bar";
import { Reasons } from "../parts/notices";
import { useSelection } from "../selection";
import { useQuery, type TabProps } from "../use-host";

export function LayoutTab({ state: { subject }, answer }: TabProps<"layout">): VNode {
  useQuery({ tab: "layout" });
  const view = subject.uri !== undefined && answer && "view" in answer ? answer.view : undefined;
  const selection = useSelection(view?.shown?.name, (index) => view?.locations[index]);
  useLayoutEffect(() => {
    if (view?.cursor !== undefined) selection.select(view.cursor);
  }, [view?.cursor, view?.shown?.name]);

  if (!view?.shown) return <NoClass subject={subject} answer={answer} />;
  const { diagram, certainty, reasons, facts } = view;
  return (
    <>
      <ClassHeading subject={subject} shown={view.shown} classes={view.classes}>
        <Size bytes={diagram?.size} isEstimate={certainty === "estimate"} />
      </ClassHeading>
      {facts.length > 0 && <p class="facts">{facts.join(" · ")}</p>}
      {diagram && <DiagramView diagram={diagram} selection={selection} />}
      {/* Below the map, since a half-typed line makes an estimate, and the map must not jump with each keystroke. */}
      <Reasons certainty={certainty} reasons={reasons} />
      {view.unplaced?.length ? <SlotTable rows={view.unplaced} selection={selection} /> : undefined}
      <ExportBar drawable={diagram !== undefined} />
    </>
  );
}
