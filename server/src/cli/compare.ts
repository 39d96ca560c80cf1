import type { Command } from "commander";
import { compareReport } from "../report/compare/compare-report";
import type { ComparedClass } from "../report/compare/comparison";
import { defaultComparison } from "../report/compare/default-comparison";
import { LAYOUT_FORMATS, type LayoutFormat } from "../report/layout-report";
import type { ClassLayout } from "../resolve/class-layout";
import type { LayoutService } from "../service/layout-service";
import type { Profile } from "../vm/types";
import { print, shownPath } from "./output";
import { overrideFor, parseProfileSpec, withOption } from "./profile-spec";
import { classOption, selectClasses, type Selection } from "./selection";
import { addProjectOptions, createService, examples, formatOption, PATHS_HELP, type ProjectOptions } from "./shared";

interface CompareOptions extends ProjectOptions {
  readonly class?: string[];
  readonly with?: string[];
  readonly fields?: boolean;
  readonly format: LayoutFormat;
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .summary("compare a class or a source tree on several profiles")
    .description(
      "Compare classes on several profiles: by default the selected one, 32-bit, a large heap, compact headers and " +
        "Android. One class is compared field by field, many by size.",
    )
    .argument("[paths...]", PATHS_HELP)
    .addOption(classOption())
    .addOption(withOption("compare with this, not the default set"))
    .option("--fields", "compare every class field by field")
    .addOption(formatOption(LAYOUT_FORMATS))
    .addHelpText(
      "after",
      examples(
        "jlayout compare src --class Order",
        'jlayout compare src --vm hotspot-17 --with hotspot-27 --with "hotspot-17 -Xmx40g"',
      ),
    );
  addProjectOptions(command).action(async (paths: string[], options: CompareOptions) => {
    const service = createService(options);
    const selection = selectClasses(service, paths, options.class);
    const { profile } = selection;
    const profiles = options.with
      ? [{ title: "selected", profile }, ...options.with.map((spec) => parseProfileSpec(spec, profile))]
      : defaultComparison(profile);
    const classes = onEachProfile(
      service,
      selection,
      profiles.map((compared) => compared.profile),
    );
    const byField = options.fields === true || options.class !== undefined;
    await print(compareReport(options.format, { selected: profile, profiles, classes, byField }));
  });
}

function* onEachProfile(
  service: LayoutService,
  { batches, near }: Selection,
  profiles: readonly Profile[],
): Generator<ComparedClass> {
  const overrides = profiles.map(overrideFor);
  for (const { input, classes } of batches) {
    const lookups = overrides.map((override): ((name: string) => ClassLayout | undefined) => {
      if (input === undefined) return (name) => service.layoutOfClass(name, near, override);
      const byName = new Map(service.layoutsOf(input, override).classes.map((subject) => [subject.name, subject]));
      return (name) => byName.get(name);
    });
    for (const { name, file, line } of classes) {
      yield { name, file: shownPath(file), line, versions: lookups.map((lookUp) => lookUp(name)) };
    }
  }
}
