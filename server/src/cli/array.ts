import { InvalidArgumentError, type Command } from "commander";
import { arrayReport, isElementType } from "../report/array-report";
import { arraySvg } from "../report/diagram/svg-report";
import { arrayOf } from "../service/arrays";
import { print } from "./output";
import { addProjectOptions, createService, examples, formatOption, wholeNumber, type ProjectOptions } from "./shared";

interface ArrayOptions extends ProjectOptions {
  readonly format: "text" | "json" | "svg";
}

export function addArrayCommand(program: Command): void {
  const command = program
    .command("array")
    .description("print the layout of an array")
    .argument("<type>", "element type: a primitive, or any class or array type", elementType)
    .argument("<length>", "number of elements", wholeNumber)
    .addOption(formatOption(["text", "json", "svg"]))
    .addHelpText(
      "after",
      examples(
        "jlayout array long 5",
        "jlayout array String 1000 --vm art",
        "jlayout array Rgb 1000 --sourcepath src --vm hotspot-28 --vm-options=--enable-preview",
      ),
    );
  addProjectOptions(command).action(async (type: string, length: number, options: ArrayOptions) => {
    const { profile, array, reasons } = arrayOf(createService(options), process.cwd(), type, length);
    const { format } = options;
    await print(format === "svg" ? arraySvg(profile, type, array) : arrayReport(format, profile, type, array, reasons));
  });
}

function elementType(type: string): string {
  if (!isElementType(type)) {
    throw new InvalidArgumentError(
      "It must be boolean, byte, char, short, int, float, long, double, or a type such as Object or int[].",
    );
  }
  return type;
}
