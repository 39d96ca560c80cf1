import type { Command } from "commander";
import { LAYOUT_FORMATS, streamLayoutReport, type LayoutFormat } from "../report/layout-report";
import { classesSvg } from "../report/diagram/svg-report";
import { print, shownPath } from "./output";
import { classOption, select } from "./selection";
import { addProjectOptions, createService, examples, formatOption, PATHS_HELP, type ProjectOptions } from "./shared";

interface ShowOptions extends ProjectOptions {
  readonly class?: string[];
  readonly format: LayoutFormat | "svg";
}

export function addShowCommand(program: Command): void {
  const command = program
    .command("show")
    .description("print the layout of each class: header, fields, padding and size")
    .argument("[paths...]", PATHS_HELP)
    .addOption(classOption())
    .addOption(formatOption([...LAYOUT_FORMATS, "svg"]))
    .addHelpText(
      "after",
      examples(
        "jlayout show src/main/java --class Order",
        'jlayout show Order.java --vm hotspot-17 --vm-options="-Xmx40g"',
        "jlayout show library.jar --format csv",
        "jlayout show --class java.util.HashMap",
      ),
    );
  addProjectOptions(command).action(async (paths: string[], options: ShowOptions) => {
    const { profile, batches } = select(createService(options), paths, options.class);
    const { format } = options;
    await print(format === "svg" ? classesSvg(batches) : streamLayoutReport(format, profile, batches, shownPath));
  });
}
