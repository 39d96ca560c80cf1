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
  const types = new Rereading(previous.text, text).types(previous.types);
  return types && { ...previous, text, types };
}

class Rereading {
  private readonly edit: TextEdit;
  private readonly shift: Shift;

  constructor(
    private readonly before: string,
    private readonly after: string,
  ) {
    this.edit = editBetween(before, after);
    this.shift = new Shift(this.edit.growth);
  }

  /** Reads again the one of these that holds the edit. */
  types(types: readonly TypeDeclaration[]): TypeDeclaration[] | undefined {
    const { start, end } = this.edit;
    const holder = types.findIndex(({ body }) => body.start < start && end < body.end);
    const type = types[holder];
    const edited = type && type.placement !== "implicit" && isBraced(type.body, this.before) && this.type(type);
    return edited ? [...types.slice(0, holder), edited, ...types.slice(holder + 1).map(this.shift.type)] : undefined;
  }

  private type(type: TypeDeclaration): TypeDeclaration | undefined {
    const memberTypes = this.types(type.memberTypes);
    if (memberTypes) return { ...this.replaced(type, this.edit, undefined), memberTypes };
    const run = runAround(this.edit, type, this.before);
    const members = run && this.membersOf(run, type);
    return members && this.replaced(type, run, members);
  }

  private membersOf(run: Run, owner: TypeDeclaration): Members | undefined {
    const edited = { ...run, end: run.end + this.edit.growth };
    // The first end of a comment from here on would close one that was left open above.
    const closesComment = !this.before.includes("*/", run.start) && this.after.includes("*/", run.start);
    // The earlier text must have kept to itself too.
    return !closesComment && readRun(this.before, run, owner) ? readRun(this.after, edited, owner) : undefined;
  }

  /** The class with `members` in place of those that start in a span. Without them, its member types are left as they are. */
  private replaced(type: TypeDeclaration, span: Span, members: Members | undefined): TypeDeclaration {
    const { shift, edit } = this;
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
    const grown = ({ start, end }: Span): Span => ({ start, end: end + edit.growth });
    return {
      ...type,
      span: grown(type.span),
      body: grown(type.body),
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
}
