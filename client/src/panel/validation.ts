import { EXPORT_FORMATS, type Position, type Subject } from "../../../server/src/protocol/view";
import { REMEDIES, SORT_KEYS, type PageMessage } from "../../../server/src/protocol/view-messages";

type Check = (value: unknown) => boolean;

const MOST_PROFILES = 64;

const text: Check = (value) => typeof value === "string";
const flag: Check = (value) => typeof value === "boolean";
const count: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const oneOf =
  (values: readonly unknown[]): Check =>
  (value) =>
    values.includes(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

/** An object with these members and no others. */
function shape(members: Record<string, Check>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.keys(value).every((key) => Object.hasOwn(members, key)) &&
    Object.entries(members).every(([key, check]) => check((value as Record<string, unknown>)[key]));
}

/** One of several shapes, told apart by the member `tag`. */
function variants(tag: string, shapes: Record<string, Record<string, Check>>): Check {
  const checks = Object.entries(shapes).map(([name, members]) => shape({ [tag]: oneOf([name]), ...members }));
  return (value) => checks.some((check) => check(value));
}

const position = shape({ line: count, character: count });
const choice = { vm: optional(text), wordSize: optional(oneOf([32, 64])), vmOptions: optional(text) };
const profiles: Check = (value) =>
  Array.isArray(value) && value.length <= MOST_PROFILES && value.every(shape({ ...choice, title: optional(text) }));

const pageMessage = variants("type", {
  ask: {
    query: variants("tab", {
      layout: {},
      compare: { profiles: optional(profiles) },
      header: { word: optional(text) },
      arrays: { element: text, length: text },
      workspace: {},
    }),
  },
  pin: { pinned: flag },
  showClass: { className: text },
  reveal: { location: shape({ uri: text, range: shape({ start: position, end: position }) }) },
  changeProfile: { change: shape(choice) },
  setCacheLineSize: { size: oneOf([64, 128]) },
  remedy: { remedy: oneOf(REMEDIES) },
  export: {
    format: oneOf(EXPORT_FORMATS),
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
