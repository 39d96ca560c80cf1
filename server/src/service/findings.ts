import { advise } from "../advice/advise";
import { compareText } from "../advice/baseline/entries";
import { isAtLeast, type Severity } from "../advice/codes";
import type { AdviceOptions, Finding, Place } from "../advice/finding";
import { writtenClasses } from "../advice/source/generated";
import type { CheckResult, ProfiledFinding } from "../report/findings-report";
import { vmJson } from "../report/json";
import type { PathOf } from "../report/layout-report";
import type { FileLayouts } from "../resolve/class-layout";
import { counted } from "../words";
import { Baseline } from "./baseline";
import type { LayoutService } from "./layout-service";

export { RULE_CODES, SEVERITIES } from "../advice/codes";
export { DEFAULT_ADVICE } from "../advice/finding";

export type PlacedFinding = Finding & { readonly place: Place };

export interface CheckRequest {
  readonly paths: readonly string[];
  readonly advice: AdviceOptions;
  readonly failOn: Severity | "never";
  /** Without `update`, it is written only if it is missing. */
  readonly baseline?: { readonly file: string; readonly update: boolean };
  readonly pathOf: PathOf;
  /** Hears what the user should know beside the findings. */
  readonly note: (message: string) => void;
  /** Asked once all is read. After an input that could not be, the baseline loses no entry. */
  readonly wasAllRead: () => boolean;
}

/** Those of one source file. */
export function findingsIn(layouts: FileLayouts, options: AdviceOptions): PlacedFinding[] {
  return advise(layouts, options).filter((finding): finding is PlacedFinding => finding.place !== undefined);
}

/** The findings under some paths, by file and place, with the classes that have outgrown a baseline. */
export function check(service: LayoutService, request: CheckRequest): CheckResult & { readonly fails: boolean } {
  const { paths, advice, failOn, pathOf, note } = request;
  const inputs = service.addInputs(paths);
  const profile = service.profileFor(inputs[0]);
  const baseline = request.baseline && new Baseline(request.baseline.file, pathOf, note);

  let findings: ProfiledFinding[] = [];
  let classCount = 0;
  const incomplete = { count: 0, example: "" };
  for (const input of inputs) {
    const layouts = service.layoutsOf(input);
    for (const finding of advise(layouts, advice)) findings.push({ ...finding, fixes: [], profile: layouts.profile });
    baseline?.add(layouts);
    for (const { layout, name, reasons } of writtenClasses(layouts)) {
      if (layout) classCount++;
      else if (incomplete.count++ === 0) incomplete.example = `${name}: ${reasons[0]?.message}`;
    }
  }
  if (incomplete.count > 0) {
    note(
      `warning: skipped ${counted(incomplete.count, "class", "classes")} with an incomplete layout. ${incomplete.example}`,
    );
  }

  if (baseline?.exists && !request.baseline?.update) findings = [...findings, ...baseline.growth(service)];
  else baseline?.record({ paths, isComplete: request.wasAllRead(), vm: vmJson(profile) });

  findings.sort((a, b) => compareText(a.file, b.file) || (a.place?.start ?? 0) - (b.place?.start ?? 0));
  const fails = failOn !== "never" && findings.some(({ severity }) => isAtLeast(severity, failOn));
  return { profile, findings, classCount, pathOf, fails };
}
