import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { hasClass } from "../../../server/src/protocol/view";
import { ClassHeading, NoClass } from "../parts/class-heading";
import { DiagramView, Facts, Size, SlotTable } from "../parts/diagram-view";
import { ExportBar } from "../parts/export-bar";
import { Reasons } from "../parts/notices";
import { useSelection } from "../selection";
import { useQuery, type TabProps } from "../use-host";

export function LayoutTab({ state: { subject }, answer }: TabProps<"layout">): VNode {
  const view = hasClass(subject) && answer && "view" in answer ? answer.view : undefined;
  const selection = useSelection(view?.shown?.name, (index) => view?.locations[index]);
  useQuery({ tab: "layout", slot: selection.index });
  useLayoutEffect(() => {
    if (view?.cursor !== undefined) selection.select(view.cursor);
  }, [view?.cursor, view?.shown?.name]);

  if (!view?.shown) return <NoClass subject={subject} answer={answer} />;
  const { diagram, certainty, reasons, facts } = view;
  const why = <Reasons certainty={certainty} reasons={reasons} />;
  // A half-typed line makes an estimate. That is said below the map, which would otherwise jump with each keystroke.
  const isPassing = diagram !== undefined && reasons.every(({ remedy }) => remedy === "source");
  return (
    <>
      <ClassHeading subject={subject} shown={view.shown} classes={view.classes}>
        <Size of="instance" bytes={diagram?.size} isEstimate={certainty === "estimate"} />
      </ClassHeading>
      <Facts facts={facts} />
      {!isPassing && why}
      {diagram && (
        <DiagramView diagram={diagram} selection={selection} lineSharing={view.lineSharing}>
          {isPassing && why}
        </DiagramView>
      )}
      {view.unplaced?.length ? <SlotTable rows={view.unplaced} selection={selection} /> : undefined}
      <ExportBar drawable={diagram !== undefined} />
    </>
  );
}
