import type { WorkspaceRow } from "../../../server/src/protocol/view";
import type { Arrangement } from "../../../server/src/protocol/view-messages";

// The page shows the rows in this order, and the host copies them in it.

const order = <Value extends string | number>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

/** Classes of unknown size come last either way, and ties go by name. */
export function sortRows(rows: readonly WorkspaceRow[], { sortBy, descending }: Arrangement): WorkspaceRow[] {
  return rows.toSorted((a, b) => {
    const [x, y] = [a[sortBy], b[sortBy]];
    const byKey =
      x === undefined || y === undefined
        ? Number(x === undefined) - Number(y === undefined)
        : order(x, y) * (descending ? -1 : 1);
    return byKey || order(a.name, b.name);
  });
}

/** Keeps the rows whose name holds every word, or whose certainty is that word. */
export function filterRows(rows: readonly WorkspaceRow[], { filter }: Arrangement): readonly WorkspaceRow[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return rows.filter(({ name, certainty }) => words.every((it) => it === certainty || name.toLowerCase().includes(it)));
}
