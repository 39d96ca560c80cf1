import { memo } from "../caching";
import { InputError } from "../errors";
import { nodesOf } from "../footprint/tree";
import type { ComparedChoice, CompareView } from "../protocol/view";
import type { Comparison } from "../report/compare/compare-report";
import type { Compared } from "../report/compare/compare-view";
import { groupLayouts, type ComparedClass, type Version } from "../report/compare/comparison";
import { defaultComparison, valueClassProfiles, type ComparedProfile } from "../report/compare/default-comparison";
import type { PathOf } from "../report/layout-report";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { ProfileOverride } from "../settings";
import type { Profile } from "../vm/types";
import { footprintOfClass } from "./footprint";
import type { LayoutService } from "./layout-service";
import { overrideFor, parseProfileSpec } from "./common/profile-specs";
import type { Selection } from "./common/selection";

/** Finds one class again on another profile. */
type Lookup = (profile: ProfileOverride) => ClassLayout | undefined;

/** Whether what is compared is another thing with value classes than on the same VM without. */
type Differ = (on: ProfileOverride, off: ProfileOverride) => boolean;

/** Many classes, on the profiles that `specs` name or on the default set. */
export function compareSelection(
  service: LayoutService,
  selection: Selection,
  specs: readonly string[] | undefined,
  pathOf: PathOf,
): Omit<Comparison, "byField"> {
  const { profile: selected } = selection;
  const subjects = subjectsOf(service, selection);
  const profiles = specs
    ? [{ title: "selected", profile: selected }, ...specs.map((spec) => parseProfileSpec(spec, selected))]
    : defaultProfiles(selected, differForAny(subjects.map(({ lookUp }) => lookUp)));
  const overrides = profiles.map(({ profile }) => overrideFor(profile));
  function* classes(): Generator<ComparedClass> {
    for (const { name, file, line, lookUp } of subjects) {
      const versions = overrides.map(lookUp).map((type) => type && weighed(type));
      yield { name, file: pathOf(file), line, versions };
    }
  }
  return { selected, profiles, classes: classes() };
}

/** Only the latest file's layouts are kept, so that a large tree is never in memory at once. */
function subjectsOf(
  service: LayoutService,
  { batches, near }: Selection,
): (Omit<ComparedClass, "versions"> & { lookUp: Lookup })[] {
  const subjects = [];
  let latest = { input: "", byProfile: new Map<ProfileOverride, Map<string, ClassLayout>>() };
  const inFile = (input: string, profile: ProfileOverride): Map<string, ClassLayout> => {
    if (latest.input !== input) latest = { input, byProfile: new Map() };
    return memo(
      latest.byProfile,
      profile,
      () => new Map(service.layoutsOf(input, profile).classes.map((type) => [type.name, type])),
    );
  };
  for (const { input, classes } of batches) {
    for (const { name, file, line } of classes) subjects.push({ name, file, line, lookUp: lookupOf(input, name) });
  }
  return subjects;

  function lookupOf(input: string | undefined, name: string): Lookup {
    return (profile) =>
      input === undefined ? service.layoutOfClass(name, near, profile) : inFile(input, profile).get(name);
  }
}

/** One class. The file's own profile comes first. */
export function compareClass(
  service: LayoutService,
  layouts: FileLayouts,
  type: ClassLayout,
  profiles: readonly ComparedChoice[] = choicesForClass(service, layouts, type),
): { members: Compared[]; problems: CompareView["problems"] } {
  const members = [compared(type, layouts.profile, "selected")];
  const problems: { index: number; message: string }[] = [];
  const lookUp = lookupFrom(service, layouts, type);
  profiles.forEach(({ title, ...choice }, index) => {
    try {
      const other = lookUp(choice);
      if (other) members.push(compared(other, service.profileFor(layouts.file || undefined, choice), title, index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ index, message: error.message });
    }
  });
  return { members, problems };
}

/** The default set for one class, without the file's own profile. */
export function choicesForClass(
  service: LayoutService,
  layouts: FileLayouts,
  type: ClassLayout | undefined,
): ComparedChoice[] {
  return defaultChoices(layouts.profile, differForAny(type ? [lookupFrom(service, layouts, type)] : []));
}

/** Value classes, or their absence, are offered only where `differ` says that they matter. */
export function defaultChoices(current: Profile, differ: Differ = () => false): ComparedChoice[] {
  return defaultProfiles(current, differ)
    .filter(({ profile }) => profile !== current)
    .map(({ title, profile }) => ({ title, ...overrideFor(profile) }));
}

/** For a compiled class, `file` is only the place that it is seen from. */
function lookupFrom(service: LayoutService, { file }: FileLayouts, { name, source }: ClassLayout): Lookup {
  return (profile) =>
    source
      ? service.layoutsOf(file, profile).classes.find((other) => other.name === name)
      : service.layoutOfClass(name, file || undefined, profile);
}

function defaultProfiles(current: Profile, differ: Differ): ComparedProfile[] {
  const { on, off } = valueClassProfiles(current);
  const other = current.previewBuild
    ? { title: "no value classes", profile: off }
    : { title: "value classes", profile: on };
  return [...defaultComparison(current), ...(differ(overrideFor(on), overrideFor(off)) ? [other] : [])];
}

function differForAny(classes: readonly Lookup[]): Differ {
  return (on, off) => classes.some((lookUp) => isChanged(lookUp(on), lookUp(off)));
}

function isChanged(withValues: ClassLayout | undefined, without: ClassLayout | undefined): boolean {
  if (!withValues?.layout || !without?.layout) return false;
  const shapes = [withValues, without].map((type) => ({ ...weighed(type), certainty: "exact" as const }));
  return groupLayouts(shapes).length > 1 || ownsFlatArray(withValues);
}

/** Arrays are taken to be empty, so their elements do not show in the footprint. */
function ownsFlatArray(type: ClassLayout): boolean {
  const { tree, profile } = footprintOfClass(type);
  return [...nodesOf(tree)].some(
    ({ type: { symbol, dimensions } }) =>
      symbol && dimensions > 0 && profile.layOutArray("reference", 0, type.resolver.resolve(symbol).chain).flat,
  );
}

function weighed(type: ClassLayout): Version {
  if (!type.layout) return type;
  const { tree, bytes, assumptions, certainty } = footprintOfClass(type);
  return tree.state === "own"
    ? { ...type, footprint: { bytes, isLowerBound: assumptions.length > 0, certainty } }
    : type;
}

function compared(type: ClassLayout, profile: Profile, title: string | undefined, index?: number): Compared {
  const label = `${profile.label} ${profile.options}`.trim();
  return { ...weighed(type), profile, heading: { title: title ?? profile.id, label, summary: profile.summary, index } };
}
