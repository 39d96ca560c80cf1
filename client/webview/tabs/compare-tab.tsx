import type { VNode } from "preact";
import { hasClass, type ComparedChoice, type CompareRow } from "../../../server/src/protocol/view";
import { AddProfile } from "../parts/add-profile";
import { ClassHeading, NoClass } from "../parts/class-heading";
import { CompareCard, SizeCharts, titleOf } from "../parts/compare-card";
import { ExportBar } from "../parts/export-bar";
import { Grid, type Column } from "../parts/grid";
import { Notice } from "../parts/notices";
import { describe, MemberName } from "../parts/slot-style";
import { useSelection } from "../selection";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

export function CompareTab({ state, answer }: TabProps<"compare">): VNode {
  const [chosen, setChosen] = useStored<readonly ComparedChoice[] | undefined>("compared", undefined);
  useQuery({ tab: "compare", profiles: chosen });
  const view = hasClass(state.subject) && answer && "view" in answer ? answer.view : undefined;
  const selection = useSelection(view?.shown?.name, (index) => view?.rows[index]?.location);
  if (!view?.shown) return <NoClass subject={state.subject} answer={answer} />;

  const { groups, rows, profiles, problems } = view;
  const remove = (index: number): void => setChosen(profiles.toSpliced(index, 1));
  const columns: Column<CompareRow>[] = [
    { title: "Field", class: "rest", cell: (row) => <MemberName of={{ ...row, note: undefined }} /> },
    ...groups.map((group, column) => ({
      title: <span title={titleOf(group)}>{titleOf(group)}</span>,
      class: "place",
      cell: ({ cells }: CompareRow) =>
        cells[column]?.differs ? (
          <mark>
            {cells[column].text}
            <span class="spoken"> (differs)</span>
          </mark>
        ) : (
          cells[column]?.text
        ),
    })),
  ];
  return (
    <>
      <ClassHeading subject={state.subject} shown={view.shown} classes={view.classes} />
      <SizeCharts groups={groups} />
      <p class="facts">
        Profiles with equal layouts and footprints share a card. <mark>A corner</mark> marks what has moved or changed
        size.
      </p>
      <div class="cards">
        {groups.map((group, column) => (
          <CompareCard
            group={group}
            slots={rows.map(({ cells }) => cells[column]?.slot)}
            rowSelection={selection}
            onRemove={remove}
          />
        ))}
      </div>
      {problems.map(({ index, message }) => (
        <Notice
          kind="error"
          actions={
            <button class="button" onClick={() => remove(index)}>
              Remove It
            </button>
          }
        >
          {message}
        </Notice>
      ))}
      {groups.some(({ diagram }) => diagram) && (
        <Grid
          label="Offsets and sizes"
          columns={columns}
          rows={rows}
          selection={selection}
          tooltip={describe}
          leastWidth={130 + 88 * groups.length}
        />
      )}
      <AddProfile vms={state.vms} onAdd={(added) => setChosen([...profiles, added])}>
        {chosen && (
          <button class="link" type="button" onClick={() => setChosen(undefined)}>
            Back to the default set
          </button>
        )}
      </AddProfile>
      <ExportBar drawable={groups.some(({ diagram }) => diagram)} />
    </>
  );
}
