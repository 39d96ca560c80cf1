import type { AdviceOptions, Fix } from "../advice/finding";
import { addBudgetFix } from "../advice/source/budget-comments";
import { writtenClasses } from "../advice/source/generated";
import { suppressionFixes } from "../advice/source/suppression";
import type { Span } from "../java/declarations";
import type { FileLayouts } from "../resolve/class-layout";
import { findingsIn, type PlacedFinding } from "./findings";
import type { LayoutService } from "./layout-service";

export interface Offer {
  readonly fix: Fix;
  readonly kind: "quickfix" | "refactor.rewrite";
  /** Those that it answers. */
  readonly findings: PlacedFinding[];
}

export interface Offers {
  /** Those that the selection touches. */
  readonly findings: readonly PlacedFinding[];
  readonly offers: readonly Offer[];
}

/** The fixes for the findings that a selection touches, then the ways to silence them, then a new budget. */
export function offersAt(
  service: LayoutService,
  layouts: FileLayouts,
  options: AdviceOptions,
  selection: Span,
): Offers {
  const isSelected = ({ start, end }: Span): boolean => start <= selection.end && selection.start <= end;
  const findings = findingsIn(service, layouts, options).filter(({ place }) => isSelected(place));
  const classes = writtenClasses(layouts);
  // Several findings may share a fix, which is listed once.
  const offers = new Map<string, Offer>();
  const offer = (fix: Fix, kind: Offer["kind"], finding?: PlacedFinding): void => {
    const key = `${fix.edits[0]?.start} ${fix.title}`;
    const known = offers.get(key) ?? { fix, kind, findings: [] };
    if (finding) known.findings.push(finding);
    offers.set(key, known);
  };

  for (const finding of findings) for (const fix of finding.fixes) offer(fix, "quickfix", finding);
  const silencing = findings.flatMap((finding) => {
    const subject = classes.find(({ name }) => name === finding.className);
    return subject ? [{ finding, fixes: suppressionFixes(subject, finding.code, finding.place) }] : [];
  });
  for (const { finding, fixes } of silencing) for (const fix of fixes.slice(0, -1)) offer(fix, "quickfix", finding);
  // The broadest choice of each comes after all the narrow ones.
  for (const { finding, fixes } of silencing) for (const fix of fixes.slice(-1)) offer(fix, "quickfix", finding);
  for (const subject of options.diagnostics["size-budget"] === "off" ? [] : classes) {
    const declaration = subject.source?.declaration;
    const isOnHeader = declaration && isSelected({ start: declaration.span.start, end: declaration.body.start });
    const fix = isOnHeader && addBudgetFix(layouts, subject);
    if (fix) offer(fix, "refactor.rewrite");
  }
  return { findings, offers: [...offers.values()] };
}
