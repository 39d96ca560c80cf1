import { EXPORT_FORMATS, type Position, type Subject } from "../../../server/src/protocol/view";
import { REMEDIES, SORT_KEYS, type PageMessage } from "../../../server/src/protocol/view-messages";
import { flag, oneOf, optional, position, profileChoice, shape, text, variants, type Check } from "./checks";
import { TAB_HOSTS } from "./tabs";

const hosts = Object.entries(TAB_HOSTS);

const pageMessage = variants("type", {
  ask: { query: variants("tab", Object.fromEntries(hosts.map(([tab, { query }]) => [tab, query]))) },
  run: { command: oneOf(hosts.flatMap(([, { commands = [] }]) => commands)) },
  pin: { pinned: flag },
  showClass: { className: text },
  reveal: { location: shape({ uri: text, range: shape({ start: position, end: position }) }) },
  changeProfile: { change: profileChoice },
  setCacheLineSize: { size: oneOf([64, 128]) },
  remedy: { remedy: oneOf(REMEDIES) },
  export: {
    format: oneOf([...EXPORT_FORMATS, "command"]),
    arrangement: optional(shape({ filter: text, sortBy: oneOf(SORT_KEYS), descending: flag })),
  },
  ready: {},
  buildWorkspace: {},
  cancelWorkspace: {},
} satisfies Record<PageMessage["type"], Record<string, Check>>);

/** The page shows text from any source file, so nothing that it sends is taken on trust. */
export function isPageMessage(value: unknown): value is PageMessage {
  return pageMessage(value);
}

export function isPosition(value: unknown): value is Position {
  const { line, character } = (value ?? {}) as Partial<Position>;
  return position({ line, character });
}

const subject = shape({
  uri: optional(text),
  position: optional(position),
  className: optional(text),
  pinned: optional(flag),
});

/** What the page showed before the window was reloaded. */
export function restoredSubject(state: unknown): Subject {
  const stored = (state as { subject?: unknown } | undefined)?.subject;
  return subject(stored) ? (stored as Subject) : {};
}

/** Whether an answer of the server's names this document anywhere. The page may reveal no other. */
export function mentions(answer: unknown, uri: string): boolean {
  if (typeof answer !== "object" || answer === null) return false;
  return ("uri" in answer && answer.uri === uri) || Object.values(answer).some((part) => mentions(part, uri));
}
