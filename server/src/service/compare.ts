import { InputError } from "../errors";
import type { ComparedChoice, CompareView } from "../protocol/view";
import type { Comparison } from "../report/compare/compare-report";
import type { Compared } from "../report/compare/compare-view";
import type { ComparedClass } from "../report/compare/comparison";
import { defaultComparison } from "../report/compare/default-comparison";
import type { PathOf } from "../report/layout-report";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { Profile } from "../vm/types";
import type { LayoutService } from "./layout-service";
import { overrideFor, parseProfileSpec } from "./profile-specs";
import type { Selection } from "./selection";

/** Many classes, on the profiles that `specs` name or on the default set. */
export function compareSelection(
  service: LayoutService,
  selection: Selection,
  specs: readonly string[] | undefined,
  pathOf: PathOf,
): Omit<Comparison, "byField"> {
  const { profile: selected } = selection;
  const profiles = specs
    ? [{ title: "selected", profile: selected }, ...specs.map((spec) => parseProfileSpec(spec, selected))]
    : defaultComparison(selected);
  return {
    selected,
    profiles,
    classes: onEachProfile(
      service,
      selection,
      profiles.map(({ profile }) => profile),
      pathOf,
    ),
  };
}

function* onEachProfile(
  service: LayoutService,
  { batches, near }: Selection,
  profiles: readonly Profile[],
  pathOf: PathOf,
): Generator<ComparedClass> {
  const overrides = profiles.map(overrideFor);
  for (const { input, classes } of batches) {
    const lookups = overrides.map((override): ((name: string) => ClassLayout | undefined) => {
      if (input === undefined) return (name) => service.layoutOfClass(name, near, override);
      const byName = new Map(service.layoutsOf(input, override).classes.map((subject) => [subject.name, subject]));
      return (name) => byName.get(name);
    });
    for (const { name, file, line } of classes) {
      yield { name, file: pathOf(file), line, versions: lookups.map((lookUp) => lookUp(name)) };
    }
  }
}

/** One class. The file's own profile comes first. */
export function compareClass(
  service: LayoutService,
  layouts: FileLayouts,
  type: ClassLayout,
  profiles: readonly ComparedChoice[] = defaultChoices(layouts.profile),
): { members: Compared[]; problems: CompareView["problems"] } {
  const members = [compared(type, layouts.profile, "selected")];
  const problems: { index: number; message: string }[] = [];
  profiles.forEach(({ title, ...choice }, index) => {
    try {
      const { classes: others, profile } = service.layoutsOf(layouts.file, choice);
      const other = others.find(({ name }) => name === type.name);
      if (other) members.push(compared(other, profile, title, index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ index, message: error.message });
    }
  });
  return { members, problems };
}

export function defaultChoices(current: Profile): ComparedChoice[] {
  return defaultComparison(current)
    .filter(({ profile }) => profile !== current)
    .map(({ title, profile }) => ({ title, ...overrideFor(profile) }));
}

function compared(type: ClassLayout, profile: Profile, title: string | undefined, index?: number): Compared {
  const label = `${profile.label} ${profile.options}`.trim();
  return { ...type, profile, heading: { title: title ?? profile.id, label, summary: profile.summary, index } };
}
