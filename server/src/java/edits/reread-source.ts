import { LIMITS } from "../../limits";
import type { SourceUnit, Span, TypeDeclaration } from "../declarations";
import { isBraced, readRun, runAround, type Run } from "./edited-run";
import type { Members } from "../members/members";
import { Shift } from "./shifting";
import { editBetween, type TextEdit } from "./text-edit";

/**
 * What `readSource` would give for an edited text, from reading only the members around the edit. Gives nothing where
 * that could differ, or where the edit is not inside a class.
 */
export function rereadSource(previous: SourceUnit, text: string): SourceUnit | undefined {
  if (previous.text === text) return previous;
  if (previous.isRepaired || text.length > LIMITS.sourceTokens) return undefined;
  const edit = editBetween(previous.text, text);
  const run = runHolding(edit, previous.types, previous.text);
  const members = run && membersOf(run, previous.text, text);
  return members && { ...previous, text, types: withMembersReplaced(previous.types, run, edit.growth, members) };
}

/** Part of a class's text that is in none of its member classes. */
export interface Stretch extends Span {
  readonly owner: TypeDeclaration;
}

function runHolding(edit: TextEdit, types: readonly TypeDeclaration[], text: string): (Run & Stretch) | undefined {
  const owner = types.find(({ body }) => body.start < edit.start && edit.end < body.end);
  if (!owner || owner.placement === "implicit" || !isBraced(owner.body, text)) return undefined;
  const nested = runHolding(edit, owner.memberTypes, text);
  if (nested) return nested;
  const run = runAround(edit, owner, text);
  return run && { ...run, owner };
}

function membersOf(run: Run & Stretch, before: string, after: string): Members | undefined {
  const edited = { ...run, end: run.end + after.length - before.length };
  // The first end of a comment from here on would close one that was left open above.
  const closesComment = !before.includes("*/", run.start) && after.includes("*/", run.start);
  // The earlier text must have kept to itself too.
  return !closesComment && readRun(before, run, run.owner) ? readRun(after, edited, run.owner) : undefined;
}

/** The classes with `members` in place of those in a stretch that has grown, and all that follows moved along. */
export function withMembersReplaced(
  types: readonly TypeDeclaration[],
  stretch: Stretch,
  growth: number,
  members: Members,
): TypeDeclaration[] {
  const shift = new Shift(growth);
  const { start } = stretch.owner.span;
  return types.map((type) => {
    if (type === stretch.owner) return replaced(type, stretch, growth, members);
    if (type.span.start > start) return shift.type(type);
    if (type.span.end <= start) return type;
    const memberTypes = withMembersReplaced(type.memberTypes, stretch, growth, members);
    return { ...replaced(type, stretch, growth), memberTypes };
  });
}

/** The class with `members` in place of those that start in a span. Without them, its member types are left as they are. */
function replaced(type: TypeDeclaration, span: Span, growth: number, members?: Members): TypeDeclaration {
  const shift = new Shift(growth);
  const splice = <Item>(
    items: readonly Item[],
    startOf: (item: Item) => number,
    inserted: readonly Item[] = [],
    move: (later: Item[]) => Item[],
  ): Item[] => [
    ...items.filter((item) => startOf(item) < span.start),
    ...inserted,
    ...move(items.filter((item) => startOf(item) >= span.end)),
  ];
  const grown = ({ start, end }: Span): Span => ({ start, end: end + growth });
  return {
    ...type,
    span: grown(type.span),
    body: span.end <= type.body.start ? shift.span(type.body) : grown(type.body),
    fields: splice(type.fields, (each) => each.statement.start, members?.fields, shift.fields),
    methods: splice(
      type.methods,
      (each) => each.span.start,
      members?.methods,
      (later) => later.map(shift.method),
    ),
    initializers: splice(
      type.initializers,
      (each) => each.body.start,
      members?.initializers,
      (later) => later.map(shift.initializer),
    ),
    memberTypes: members
      ? splice(
          type.memberTypes,
          (each) => each.span.start,
          members.memberTypes,
          (later) => later.map(shift.type),
        )
      : type.memberTypes,
    unreadable: splice(
      type.unreadable,
      (each) => each.start,
      members?.unreadable,
      (later) => later.map(shift.span),
    ),
  };
}
