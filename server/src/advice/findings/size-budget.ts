import type { Examination, Observation } from "../examination";
import type { Fix } from "../finding";
import { bytes, nameOf, sentences } from "../wording";

export function sizeBudget({ specimen, budgets, reordering }: Examination): Observation[] {
  const { subject, layout, profile } = specimen;
  return budgets.flatMap((budget): Observation[] => {
    // A budget that checks nothing must not pass for one that holds.
    if (budget.kind === "malformed") {
      return [
        {
          span: budget.span,
          message: `This size budget cannot be read. Write it in bytes, as in '// layout: max ${layout.size}'.`,
        },
      ];
    }
    if (budget.kind === "misplaced") {
      return [
        {
          span: budget.span,
          message: "This size budget is on no class. Put it on the line above a class's declaration.",
        },
      ];
    }
    if (layout.size <= budget.max) return [];

    const better = reordering();
    const enough = better && layout.size - better.savedBytes <= budget.max ? better : undefined;
    const edits = [{ ...budget.number, text: String(layout.size) }];
    const raise: Fix = { title: `Raise the size budget to ${bytes(layout.size)}`, savedBytes: 0, edits };
    const message = sentences(
      `An instance of ${nameOf(subject)} takes ${bytes(layout.size)} on ${profile.label}, ${layout.size - budget.max} over its budget of ${budget.max}.`,
      enough ? "Another field order brings it back within the budget." : "Shed fields, or raise the budget.",
    );
    return [{ message, savedBytes: enough?.savedBytes, fixes: enough?.fix ? [enough.fix, raise] : [raise] }];
  });
}
