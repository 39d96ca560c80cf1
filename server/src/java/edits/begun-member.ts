import { cursorOver } from "../code/read-code";
import type { SourceUnit, Span, TypeDeclaration } from "../declarations";
import { noMembers, type Members } from "../members/members";
import { readModifiers, skipAnnotations } from "../members/modifiers";
import { readParameterType } from "../members/type-names";
import { readSource } from "../read-source";
import { rereadSource, withMembersReplaced, type Stretch } from "./reread-source";
import { editBetween, type TextEdit } from "./text-edit";

/** Anything longer was pasted, not begun. */
const LONGEST_BEGUN = 20_000;

/** Unfinished text, the stretch of the settled version in which it was typed, and the members that this goes on holding. */
interface Unfinished {
  readonly begun: Span;
  readonly stretch: Stretch;
  readonly members?: Partial<Members>;
}

/**
 * Reads the next version of a document. What is typed between two members is no member until its `;` or `}` is there:
 * `public String describe` may yet become a field or a method, and a lone `static` is not meant for the line below.
 */
export function readEdited(previous: SourceUnit, text: string): SourceUnit {
  if (previous.text === text) return previous;
  const settled = previous.settled ?? previous;
  const edit = editBetween(settled.text, text);
  const owner = innermostAt(settled.types, edit.start);
  const gap = owner && gapBefore(edit.start, owner, settled.text);
  const typed = gap && typedIn(gap, edit, settled.text, text);
  const held = ({ begun, stretch, members }: Unfinished): SourceUnit => {
    const types = withMembersReplaced(settled.types, stretch, edit.growth, { ...noMembers(), ...members });
    return { ...settled, text, types, settled, begun };
  };

  const unfinished =
    (typed && begunMember(gap, typed, text)) ?? (owner && begunComponent(owner, edit, settled.text, text));
  if (unfinished) return held(unfinished);
  const reread = rereadSource(previous.begun ? settled : previous, text);
  const block = !reread && owner && openBlock(owner, edit, text);
  if (block) return held(block);
  // An annotation counts for the member below it at once, though a member of its own may still follow it.
  const isOpenEnded = typed !== undefined && holdsOnlyAnnotations(text, typed);
  return { ...(reread ?? readSource(previous.file, text)), settled: isOpenEnded ? settled : undefined };
}

/** The end of the outermost class counts, since its `}` may not be there yet. */
function innermostAt(types: readonly TypeDeclaration[], offset: number, slack = 1): TypeDeclaration | undefined {
  const type = types.find(({ nameSpan, body }) => nameSpan.end < offset && offset < body.end + slack);
  return type && (innermostAt(type.memberTypes, offset, 0) ?? type);
}

/** The last stretch of white space and comments between members that starts at or before an offset. */
function gapBefore(offset: number, owner: TypeDeclaration, text: string): Stretch | undefined {
  const { body, fields, methods, memberTypes, initializers, constants } = owner;
  const lastEnd = (spans: readonly Span[]): number =>
    spans.reduce((last, { end }) => (end <= offset ? Math.max(last, end) : last), body.start + 1);
  const afterMember = lastEnd([
    ...fields.map(({ statement }) => statement),
    ...[...methods, ...memberTypes].map(({ span }) => span),
    ...initializers.map((each) => each.body),
  ]);
  const isInEnumHead = owner.kind === "enum" && afterMember === body.start + 1;
  let start = isInEnumHead ? lastEnd(constants.map((it) => it.body?.body ?? it.arguments ?? it.nameSpan)) : afterMember;

  const cursor = cursorOver(text, { start, end: Math.min(body.end, start + LONGEST_BEGUN) }, 3);
  if (isInEnumHead) cursor.accept(",");
  if (cursor.accept(";")) start = cursor.spanFrom(0).end;
  else if (isInEnumHead || !/[;{}]/.test(text.charAt(start - 1))) return undefined;
  const end = cursor.at("") ? Math.min(body.end, start + LONGEST_BEGUN) : cursor.start();
  const meetsFault = owner.unreadable.some((span) => span.start <= end && span.end >= start);
  return start <= offset && !meetsFault ? { owner, start, end } : undefined;
}

/** What a stretch has become, if it holds the whole edit. The texts tell an edit's place only up to repeated characters. */
function typedIn({ start, end }: Span, edit: TextEdit, before: string, after: string): Span | undefined {
  const typed = { start, end: end + edit.growth };
  if (start > edit.start || typed.end < start || typed.end - start > LONGEST_BEGUN) return undefined;
  return edit.end <= end || after.startsWith(before.slice(end, edit.end), typed.end) ? typed : undefined;
}

function begunMember(stretch: Stretch, typed: Span, text: string): Unfinished | undefined {
  const isLast = /^\}?$/.test(text.charAt(typed.end));
  if (!isLast && holdsOnlyAnnotations(text, typed)) return undefined;
  if (commentRunsOn(text.slice(typed.start, typed.end))) return undefined;
  const cursor = cursorOver(text, typed);
  if (cursor.at("")) return undefined;
  for (let isInBody = false; !cursor.at(""); cursor.skip()) {
    const endsMember = cursor.at(";") || cursor.at("}") || (cursor.at("{") && cursor.partner() >= 0);
    if (endsMember && !isInBody) return undefined;
    isInBody ||= cursor.at("{");
  }
  const begun = cursor.spanFrom(0);
  // What is typed in front of a member on its own line is meant for that member.
  const standsAlone = isLast || /[\r\n]/.test(text.slice(begun.end, typed.end));
  return standsAlone ? { begun, stretch } : undefined;
}

/** Such a comment takes in the members that follow, in Java as here. */
function commentRunsOn(written: string): boolean {
  const lastLine = written.slice(Math.max(written.lastIndexOf("\n"), written.lastIndexOf("\r")) + 1);
  return lastLine.includes("//") || written.lastIndexOf("/*") > written.lastIndexOf("*/");
}

function holdsOnlyAnnotations(text: string, typed: Span): boolean {
  const cursor = cursorOver(text, typed);
  skipAnnotations(cursor);
  return cursor.index > 0 && cursor.at("") && cursor.peek(-1) !== "(";
}

/** A further component of a record, until it has a name. */
function begunComponent(owner: TypeDeclaration, edit: TextEdit, before: string, after: string): Unfinished | undefined {
  if (owner.kind !== "record" || edit.start >= owner.body.start || owner.unreadable.length > 0) return undefined;
  const last = owner.fields.findLast(({ isRecordComponent }) => isRecordComponent);
  const start = last?.statement.end ?? before.indexOf("(", owner.nameSpan.end) + 1;
  const stretch = { owner, start, end: before.indexOf(")", start) };
  const typed = typedIn(stretch, edit, before, after);
  if (!typed || commentRunsOn(after.slice(typed.start, typed.end))) return undefined;
  const cursor = cursorOver(after, typed);
  if ((last && !cursor.accept(",")) || cursor.at("")) return undefined;
  const first = cursor.index;
  readModifiers(cursor);
  if (readParameterType(cursor) && cursor.atName()) return undefined;
  while (!cursor.at("") && !cursor.at(")")) cursor.skip();
  return cursor.at("") ? { begun: cursor.spanFrom(first), stretch } : undefined;
}

/** A method with a block that is not closed yet keeps its end, since nothing in it can be a field. */
function openBlock(owner: TypeDeclaration, edit: TextEdit, text: string): Unfinished | undefined {
  const method = owner.methods.find(({ body }) => body && body.start < edit.start && edit.end < body.end);
  if (!method?.body || owner.unreadable.length > 0) return undefined;
  const end = method.body.end + edit.growth;
  const body = { ...method.body, end };
  if (cursorOver(text, body).partner() >= 0 || commentRunsOn(text.slice(body.start, end))) return undefined;
  const grown = { ...method, body, span: { start: method.span.start, end } };
  const begun = { start: edit.start, end: edit.end + edit.growth };
  return { begun, stretch: { owner, ...method.span }, members: { methods: [grown] } };
}
