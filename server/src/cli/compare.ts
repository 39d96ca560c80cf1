import type { Command } from "commander";
import { compareReport } from "../report/compare/compare-report";
import { LAYOUT_FORMATS, type LayoutFormat } from "../report/layout-report";
import { compareSelection } from "../service/compare";
import { print, shownPath } from "./output";
import { classOption, select, withOption } from "./selection";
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
      "Compare classes on several profiles: by default the selected one, 32-bit, a large heap, compact headers, " +
        "Android, and value classes where they change something. One class is compared field by field, many by " +
        "instance size and footprint.",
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
    const comparison = compareSelection(service, select(service, paths, options.class), options.with, shownPath);
    const byField = options.fields === true || options.class !== undefined;
    await print(compareReport(options.format, { ...comparison, byField }));
  });
}
