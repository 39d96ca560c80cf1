import type { FieldDeclaration, SourceUnit, Span, TypeDeclaration } from "../../java/declarations";
import type { Edit } from "../finding";
import { Comments } from "../source/comments";
import { endsLine, newLineAt, startsLine } from "../source/lines";

/** Variables of one statement that stay together. */
interface Piece {
  readonly fields: FieldDeclaration[];
  /** All variables of that statement. */
  readonly siblings: readonly FieldDeclaration[];
}

/** What is declared where each instance field's statement stands now. Everything between those places stays put. */
export type Arrangement = readonly { readonly slot: Span; readonly pieces: readonly Piece[] }[];

export function arrange(declaration: TypeDeclaration, order: readonly FieldDeclaration[]): Arrangement {
  const moving = new Set(order);
  const statements = new Map<Span, FieldDeclaration[]>();
  for (const field of declaration.fields.filter((candidate) => moving.has(candidate))) {
    const siblings = statements.get(field.statement) ?? [];
    siblings.push(field);
    statements.set(field.statement, siblings);
  }
  const pieces: Piece[] = [];
  for (const field of order) {
    const siblings = statements.get(field.statement) ?? [];
    const last = pieces.at(-1);
    if (last?.siblings === siblings) last.fields.push(field);
    else pieces.push({ fields: [field], siblings });
  }
  // A statement that is split makes more pieces than places, and the last place takes the rest.
  return [...statements.keys()].map((slot, index) => ({
    slot,
    pieces: pieces.slice(index, index === statements.size - 1 ? undefined : index + 1),
  }));
}

function isWhole({ fields, siblings }: Piece): boolean {
  return fields.length === siblings.length && fields.every((field, index) => field === siblings[index]);
}

/** Such a comment belongs to no one variable, so splitting would lose it or repeat it. */
export function splitsCommentedStatement({ text }: SourceUnit, arrangement: Arrangement): boolean {
  const hasComment = ({ siblings }: Piece): boolean =>
    siblings.some(({ declarator, statement }, index) => {
      const following = text.slice(declarator.end, siblings[index + 1]?.declarator.start ?? statement.end);
      return following.includes("/");
    });
  return arrangement.some(({ pieces }) => pieces.some((piece) => !isWhole(piece) && hasComment(piece)));
}

/** Each statement moves with the comments above it and behind it, and with the blank lines that set it apart. */
export function editsFor({ text }: SourceUnit, declaration: TypeDeclaration, arrangement: Arrangement): Edit[] {
  const comments = new Comments(text, declaration.body);
  const extents = arrangement.map(({ slot }) => comments.withAttached(slot));
  const spacing = new Map<Span | undefined, string>();
  arrangement.forEach(({ slot }, index) => {
    const between = index > 0 ? text.slice(extents[index - 1]?.end, extents[index]?.start) : "";
    if (between.trim() === "" && /[\r\n]/.test(between)) spacing.set(slot, between);
  });

  return arrangement.flatMap(({ slot, pieces }, index) => {
    const { start, end } = extents[index] ?? slot;
    const newLine = newLineAt(text, start);
    const parts = pieces.map((piece) => textOf(text, comments, piece));
    const isAlone = startsLine(text, start);
    const hasComments = parts.some(({ leading, trailing }) => leading || trailing);
    const body = parts
      .map(({ leading, code, trailing }) => leading + code + trailing)
      .join(isAlone || hasComments ? newLine : " ");
    if (body === text.slice(start, end)) return [];
    const oldSpace = spacing.get(slot) ?? "";
    const space = oldSpace && (spacing.get(pieces[0]?.fields[0]?.statement) ?? oldSpace);
    // Where declarations share a line, a comment must neither swallow the next one nor pass to the previous one.
    const opening = !isAlone && /[\r\n]/.test(parts[0]?.leading ?? "") ? newLine : "";
    const closing = parts.at(-1)?.trailing && !endsLine(text, end) ? newLine : "";
    return [
      {
        start: space === oldSpace ? start : start - oldSpace.length,
        end,
        text: (space === oldSpace ? opening : space) + body + closing,
      },
    ];
  });
}

function textOf(text: string, comments: Comments, piece: Piece): { leading: string; code: string; trailing: string } {
  const { fields, siblings } = piece;
  const [first] = siblings;
  if (!first) return { leading: "", code: "", trailing: "" };
  const { statement } = first;
  const attached = fields.includes(first) ? comments.withAttached(statement) : statement;
  const variables = fields.map(({ declarator }) => text.slice(declarator.start, declarator.end));
  return {
    leading: text.slice(attached.start, statement.start),
    code: isWhole(piece)
      ? text.slice(statement.start, statement.end)
      : `${text.slice(statement.start, first.declarator.start)}${variables.join(", ")};`,
    trailing: text.slice(statement.end, attached.end),
  };
}
