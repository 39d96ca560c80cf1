import { compareText, groupBy, withoutNumbers, type Entry } from "./entries";

/** The recorded entry of each present class that has one. */
export function matchEntries(recorded: readonly Entry[], present: readonly Entry[]): Map<Entry, Entry> {
  const matches = new Map<Entry, Entry>();
  const taken = new Set<Entry>();
  const pairUp = (keyOf: (entry: Entry) => string, isSafe: (before: Entry[], now: Entry[]) => boolean): void => {
    const candidates = groupBy(
      recorded.filter((entry) => !taken.has(entry)),
      keyOf,
    );
    for (const [key, now] of groupBy(
      present.filter((entry) => !matches.has(entry)),
      keyOf,
    )) {
      const before = candidates.get(key) ?? [];
      if (!isSafe(before, now)) continue;
      before.sort(byNumber);
      now.sort(byNumber).forEach((entry, index) => {
        const match = before[index];
        if (!match) return;
        matches.set(entry, match);
        taken.add(match);
      });
    }
  };

  // A class is first sought in its own file, since two modules may use one name, and then wherever it was before.
  for (const keyOf of [(entry: Entry) => `${homeOf(entry)}\n${identityOf(entry)}`, identityOf]) {
    pairUp(
      (entry) => `${keyOf(entry)}\n${entry.fields.join()}`,
      () => true,
    );
    // Among changed classes that share a method and a supertype, only equal numbers tell which was which.
    pairUp(keyOf, (before, now) => before.length === now.length);
  }
  return matches;
}

function identityOf({ name, at = "" }: Entry): string {
  return `${withoutNumbers(name)}\n${at}`.normalize();
}

/** A class file's name holds the class's number too, and macOS may spell its accents another way. */
function homeOf({ file }: Entry): string {
  return withoutNumbers(file).normalize();
}

function byNumber(a: Entry, b: Entry): number {
  return a.name.length - b.name.length || compareText(a.name, b.name);
}
