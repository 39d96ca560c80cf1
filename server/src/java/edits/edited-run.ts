import { matchBrackets } from "../tokens/brackets";
import { Cursor } from "../tokens/cursor";
import type { Span, TypeDeclaration } from "../declarations";
import { tokenize } from "../tokens/lexer";
import { noMembers, readMember, type Members } from "../members/members";
import type { TextEdit } from "./text-edit";

/**
 * The members of a class around an edit. It starts behind one that is properly ended, or behind the class's `{`, and
 * ends with the next properly ended one or the class's `}`. No reading looks across such a place.
 */
export interface Run extends Span {
  readonly closesClass: boolean;
}

/** Past these the whole file is read, which also applies the limits. */
const LONGEST_RUN = 100_000;
const DEEPEST_RUN = 100;

/** The places at which a member's real `;` or `}` ends. A literal that is left open may end in such a character too. */
function memberEnds(type: TypeDeclaration, text: string): number[] {
  const ends: number[] = [];
  type.fields.forEach(({ statement, declarator, isRecordComponent }, at) => {
    const isLast = type.fields[at + 1]?.statement !== statement;
    if (isLast && !isRecordComponent && statement.end > declarator.end && text[statement.end - 1] === ";")
      ends.push(statement.end);
  });
  for (const { body } of [...type.methods, ...type.memberTypes]) if (body && isBraced(body, text)) ends.push(body.end);
  return ends;
}

export function isBraced({ start, end }: Span, text: string): boolean {
  return end > start && text[start] === "{" && text[end - 1] === "}";
}

/** In offsets of the earlier text. The edit lies between the class's braces. */
export function runAround(edit: TextEdit, type: TypeDeclaration, text: string): Run | undefined {
  // An enum's body starts with constants, which are not members.
  let start = type.kind === "enum" ? -1 : type.body.start + 1;
  let end = type.body.end;
  for (const memberEnd of memberEnds(type, text)) {
    if (memberEnd <= edit.start) start = Math.max(start, memberEnd);
    else if (memberEnd > edit.end) end = Math.min(end, memberEnd);
  }
  return start < 0 ? undefined : { start, end, closesClass: end === type.body.end };
}

/** Gives nothing where the text outside the run could change how it is read, or the other way round. */
export function readRun(text: string, run: Run, owner: TypeDeclaration): Members | undefined {
  const cursor = cursorOverRun(text, run);
  if (!cursor) return undefined;
  const members = noMembers();
  const { kind, name } = owner;
  while (!cursor.atClose()) readMember(cursor, { kind, name, placement: "member" }, members);
  const isWhole = run.closesClass
    ? cursor.spanOf(cursor.index).end === run.end
    : memberEnds({ ...owner, ...members }, text).includes(run.end);
  return isWhole ? members : undefined;
}

function cursorOverRun(text: string, { start, end, closesClass }: Run): Cursor | undefined {
  if (end - start > LONGEST_RUN) return undefined;
  // With the symbol in front of it. It is copied, since a name sliced from the text would keep all of that alive.
  const from = start - 1;
  const written = Buffer.from(text.slice(from, end), "utf16le").toString("utf16le");
  if (mayReachOutside(written)) return undefined;

  const tokens = tokenize(written, { start: 0, end: written.length }, { outline: true });
  const { texts, starts, ends } = tokens;
  if (ends.at(-1) !== written.length || texts.at(-1) !== written.at(-1)) return undefined;
  const { partners, depth } = matchBrackets({ ...tokens, texts: texts.with(0, ";") });
  const inside = closesClass ? texts.length - 1 : texts.length;
  for (let at = 1; at < inside; at = Math.max(at, texts[at] === "{" ? (partners[at] ?? at) : at) + 1) {
    const partner = partners[at] ?? -1;
    if (/^[(){}[\]]$/.test(texts[at] ?? "") && (partner < 0 || partner >= inside)) return undefined;
  }
  if (depth > DEEPEST_RUN) return undefined;

  const inText = (offset: number): number => offset + from;
  const cursor = new Cursor(text, { texts, starts: starts.map(inText), ends: ends.map(inText) }, partners);
  cursor.index = 1;
  return cursor;
}

/** An open comment or text block may end further down, and an escape may spell either. */
function mayReachOutside(written: string): boolean {
  const lastOpening = written.lastIndexOf("/*");
  const isCommentOpen = lastOpening >= 0 && !written.includes("*/", lastOpening + 2);
  return isCommentOpen || written.includes('"""') || written.includes("\\u");
}
