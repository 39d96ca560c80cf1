import type { VNode } from "preact";
import type { ComparedChoice, CompareGroup, CompareRow } from "../../../server/src/protocol/view";
import { AddProfile } from "../parts/add-profile";
import { ByteMap } from "../parts/byte-map";
import { ClassHeading, NoClass } from "../parts/class-heading";
import { Size } from "../parts/diagram-view";
import { ExportBar } from "../parts/export-bar";
import { Grid, type Column } from "../parts/grid";
import { Notice, Reasons } from "../parts/notices";
import { describe, grouped, MemberName } from "../parts/slot-style";
import { useSelection, type Selection } from "../selection";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

const titleOf = ({ profiles }: CompareGroup): string => profiles.map(({ title }) => title).join(", ");

export function CompareTab({ state, answer }: TabProps<"compare">): VNode {
  const [chosen, setChosen] = useStored<readonly ComparedChoice[] | undefined>("compared", undefined);
  useQuery({ tab: "compare", profiles: chosen });
  const view = state.subject.uri !== undefined && answer && "view" in answer ? answer.view : undefined;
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
        cells[column]?.differs ? <mark aria-description="differs">{cells[column].text}</mark> : cells[column]?.text,
    })),
  ];
  return (
    <>
      <ClassHeading subject={state.subject} shown={view.shown} classes={view.classes} />
      <p class="facts">
        Profiles with equal layouts share a card. <mark>Marked</mark> fields lie otherwise than in the first.
      </p>
      <div class="cards">
        {groups.map((group, column) => (
          <Card group={group} selection={inGroup(selection, rows, column)} onRemove={remove} />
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
          leastWidth={110 + 88 * groups.length}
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

/** A map selects by slot, and the table by row, so that choosing a field lights it up on every profile. */
function inGroup(selection: Selection, rows: readonly CompareRow[], column: number): GroupSelection {
  return {
    slot: selection.index === undefined ? undefined : rows[selection.index]?.cells[column]?.slot,
    rowOf: (slot) => rows.findIndex(({ cells }) => cells[column]?.slot === slot),
    rows: selection,
  };
}

interface GroupSelection {
  readonly slot?: number;
  rowOf(slot: number): number;
  readonly rows: Selection;
}

function Card(props: {
  readonly group: CompareGroup;
  readonly selection: GroupSelection;
  onRemove(index: number): void;
}): VNode {
  const { profiles, diagram, growth, certainty, reasons, changedSlots } = props.group;
  const { slot, rowOf, rows } = props.selection;
  // Header words and padding have no row of their own, so the card remembers those itself.
  const own = useSelection(diagram?.slots.length);
  const selection: Selection = {
    index: slot ?? (own.index !== undefined && rowOf(own.index) < 0 ? own.index : undefined),
    select(index) {
      own.select(index);
      rows.select(rowOf(index));
    },
    activate: (index) => rows.activate(rowOf(index)),
  };
  return (
    <article class="card" aria-label={titleOf(props.group)}>
      <div class="card-top">
        <ul>
          {profiles.map(({ title, label, summary, index }) => (
            <li title={summary}>
              <div>
                <strong>{title}</strong> <span class="quiet">{label}</span>
              </div>
              {index !== undefined && (
                <button
                  class="icon"
                  aria-label={`Remove ${title}`}
                  title="Remove"
                  onClick={() => props.onRemove(index)}
                >
                  <svg viewBox="0 0 16 16" aria-hidden="true">
                    <path d="M4.5 4.5l7 7m0-7l-7 7" />
                  </svg>
                </button>
              )}
            </li>
          ))}
        </ul>
        <div class="card-size">
          <Size bytes={diagram?.size} isEstimate={certainty === "estimate"} />
          {growth ? (
            <span class={`tag ${growth > 0 ? "larger" : "smaller"}`}>
              {growth > 0 ? "+" : "−"}
              {grouped(Math.abs(growth))}
            </span>
          ) : undefined}
        </div>
      </div>
      <div>
        {diagram && (
          <ByteMap
            compact
            label={`Byte map: ${titleOf(props.group)}`}
            diagram={diagram}
            selection={selection}
            marked={changedSlots}
          />
        )}
        <Reasons certainty={certainty} reasons={reasons} />
      </div>
    </article>
  );
}
