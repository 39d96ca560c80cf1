import { basename, dirname } from "node:path";
import { advise, uncheckedBudgets } from "../advice/advise";
import { compareText } from "../advice/baseline/entries";
import { isAtLeast, type Severity } from "../advice/codes";
import type { AdviceOptions, Finding, Place, Surroundings } from "../advice/finding";
import { writtenClasses } from "../advice/source/generated";
import { lazy } from "../caching";
import { isSourceName } from "../disk/build-output";
import { childOf, isUri } from "../disk/paths";
import type { SourceUnit } from "../java/declarations";
import type { CheckResult, ProfiledFinding } from "../report/findings-report";
import { vmJson } from "../report/json";
import type { PathOf } from "../report/layout-report";
import type { FileLayouts } from "../resolve/class-layout";
import { counted } from "../words";
import { Baseline } from "./baseline";
import type { LayoutService } from "./layout-service";

export { RULE_CODES, SEVERITIES } from "../advice/codes";
export { DEFAULT_ADVICE } from "../advice/finding";

/** A larger package would take too long to read between two keystrokes. */
const MOST_NEIGHBOURS = 200;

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
export function findingsIn(service: LayoutService, layouts: FileLayouts, options: AdviceOptions): PlacedFinding[] {
  const findings = advise(layouts, options, surroundingsOf(service, layouts));
  return findings.filter((finding): finding is PlacedFinding => finding.place !== undefined);
}

function surroundingsOf(service: LayoutService, { file }: FileLayouts): Surroundings {
  return {
    isTest: service.isTestSource(file),
    isVmChosen: service.originsFor(file).vm.by === "user",
    neighbours: lazy(() => neighboursOf(service, file)),
  };
}

function neighboursOf(service: LayoutService, file: string): SourceUnit[] {
  const folder = dirname(file);
  const names = isUri(file) ? [] : [...service.project.disk.list(folder).files];
  if (names.length > MOST_NEIGHBOURS) return [];
  const others = names.filter((name) => isSourceName(name) && name !== basename(file));
  return others.flatMap((name) => service.unitOf(childOf(folder, name)) ?? []);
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
    const found = [...advise(layouts, advice, surroundingsOf(service, layouts)), ...uncheckedBudgets(layouts, advice)];
    for (const finding of found) findings.push({ ...finding, fixes: [], profile: layouts.profile });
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
  return { profile, origins: service.originsFor(inputs[0]), findings, classCount, pathOf, fails };
}
