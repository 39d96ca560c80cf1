import { withChange } from "../../report/hint-labels";
import type { Hint } from "../../service/hints";

/** In characters. Past the first, fields lose their sizes, and past the second the last of them are only counted. */
const [CROWDED_LINE, FULL_LINE] = [80, 90];

export interface LineHint extends Hint {
  /** Where the name stands whose hover explains it. */
  readonly subject: number;
  readonly isOfClass: boolean;
  /** In bytes, since the file was opened. It takes no room from the other hints, which would then not hold still. */
  readonly change?: number;
}

type Shown = Pick<LineHint, "subject" | "label">;

/** The hints that gather at the end of one line. Each is named where another could be taken for it. */
export function gathered(hints: readonly LineHint[]): Shown[] {
  const fitted = hints.length === 1 ? hints : fittedInLine(hints);
  return fitted.map(({ subject, label }, at) => ({ subject, label: withChange(label, hints[at]?.change ?? 0) }));
}

function fittedInLine(hints: readonly LineHint[]): Shown[] {
  const classes = hints.filter(({ isOfClass }) => isOfClass).length;
  const named = (hint: LineHint, label = hint.label): Shown => {
    const needsName = hint.name && (!hint.isOfClass || classes > 1);
    return { subject: hint.subject, label: needsName ? `${hint.name} ${label}` : label };
  };
  const full = hints.map((hint) => named(hint));
  if (full.reduce((sum, { label }) => sum + label.length, 0) <= CROWDED_LINE) return full;

  const brief = hints.map((hint) => named(hint, hint.brief));
  let length = 0;
  const fitting = brief.filter(({ label }, at) => (length += label.length) <= FULL_LINE || at === 0);
  const [next, ...others] = brief.slice(fitting.length);
  return next && others.length > 0
    ? [...fitting, { subject: next.subject, label: `and ${others.length + 1} more` }]
    : brief;
}
