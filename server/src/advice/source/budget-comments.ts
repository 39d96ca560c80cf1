import type { Span, TypeDeclaration } from "../../java/declarations";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { Fix } from "../finding";
import { bytes } from "../wording";
import { Comments, type Comment } from "./comments";
import { insertAbove, lineBreaksIn } from "./lines";

export type BudgetComment =
  | { readonly kind: "budget"; readonly max: number; readonly number: Span }
  | { readonly kind: "malformed"; readonly span: Span }
  | { readonly kind: "misplaced"; readonly span: Span };

/** Wide enough to catch a slip, and too narrow for prose such as "Layout: two columns". */
const ATTEMPT =
  /layout(?<=^[ \t/*]*layout)[ \t]*(?::[ \t]*(?:max(?:imum)?(?![a-z])|<|\d+[ \t]*(?:b|bytes)?[ \t]*(?:\*\/)?$)|[ \t]max\b[ \t:=]*\d).*/gim;
const MAY_HOLD_ATTEMPT = /layout[ \t:]+(?:max|<|\d)/i;
/** A reason may follow the number, but nothing that would change its meaning, such as a fraction or another unit. */
const BUDGET =
  /^layout[ \t]*:[ \t]*max[ \t]+(\d{1,9})(?:[ \t]*(?:b|bytes?)\b)?(?![\w]|[.,]\d|[ \t]*(?:[kmg]i?b?\b|bits?\b|words?\b|[*+x][ \t]*\d))/di;

/** The budgets of a file, by the class that each is on, or in. */
export function budgetCommentsOf({ unit, classes }: FileLayouts): Map<ClassLayout, BudgetComment[]> {
  const budgets = new Map<ClassLayout, BudgetComment[]>();
  if (!unit || !MAY_HOLD_ATTEMPT.test(unit.text)) return budgets;
  const { text } = unit;
  for (const comment of new Comments(text, { start: 0, end: text.length }).all()) {
    for (const attempt of text.slice(comment.start, comment.end).matchAll(ATTEMPT)) {
      const start = comment.start + attempt.index;
      const span = { start, end: start + attempt[0].replace(/\s*(\*\/)?\s*$/, "").length };
      const owner = ownerOf(text, comment, classes);
      const told =
        owner ?? classes.findLast(({ source }) => source && source.declaration.span.start <= start) ?? classes[0];
      if (told)
        budgets.set(told, [
          ...(budgets.get(told) ?? []),
          owner ? parse(attempt[0], span) : { kind: "misplaced", span },
        ]);
    }
  }
  return budgets;
}

function parse(written: string, span: Span): BudgetComment {
  const [from, to] = BUDGET.exec(written)?.indices?.[1] ?? [];
  if (from === undefined || to === undefined) return { kind: "malformed", span };
  return {
    kind: "budget",
    max: Number(written.slice(from, to)),
    number: { start: span.start + from, end: span.start + to },
  };
}

/** In order: the class whose first line it ends, whose header it is above or in, or whose body it opens. */
function ownerOf(
  text: string,
  { start, end, between }: Comment,
  classes: readonly ClassLayout[],
): ClassLayout | undefined {
  const isOnLineOf = (offset: number): boolean => offset <= start && !/[\r\n]/.test(text.slice(offset, start));
  const endsItsLine = lineBreaksIn(text, end, between.end) > 0 || between.end === text.length;
  const places: ((type: TypeDeclaration) => boolean)[] = [
    ({ body }) => endsItsLine && isOnLineOf(body.start),
    ({ span, body }) => span.start <= between.end && between.end <= body.start,
    ({ body }) => between.start === body.start + 1,
  ];
  return places
    .map((isThere) => classes.findLast(({ source }) => source && isThere(source.declaration)))
    .find((owner) => owner);
}

/** Holds a named class to its present size. */
export function addBudgetFix(layouts: FileLayouts, subject: ClassLayout): Fix | undefined {
  const { source, layout } = subject;
  if (!source?.declaration.name || source.declaration.placement === "implicit" || !layout) return undefined;
  if (
    budgetCommentsOf(layouts)
      .get(subject)
      ?.some(({ kind }) => kind !== "misplaced")
  )
    return undefined;
  const budget = `layout: max ${layout.size}`;
  const edit = insertAbove(source.unit.text, source.declaration.span.start, `// ${budget}`, `/* ${budget} */`);
  return {
    title: `Add a size budget of ${bytes(layout.size)} to ${source.declaration.name}`,
    savedBytes: 0,
    edits: [edit],
  };
}
