import type { Command } from "commander";
import { decodedWordReport, headerReport } from "../report/header-report";
import { headerOf } from "../service/header";
import { print } from "./output";
import { addProjectOptions, createService, examples, formatOption, type ProjectOptions } from "./shared";

export function addHeaderCommand(program: Command): void {
  const command = program
    .command("header")
    .description("print the header's bit fields in each lock state, or decode one word")
    .argument("[word...]", "a mark or lock word: hex, little-endian bytes, or JOL's header lines")
    .addOption(formatOption(["text", "json"]))
    .addHelpText(
      "after",
      examples(
        "jlayout header --vm art",
        "jlayout header 0x0000025514c5b801",
        'jlayout header "01 25 b2 74 65 00 00 00" --vm hotspot-11',
      ),
    );
  addProjectOptions(command).action(async (word: string[], options: ProjectOptions & { format: "text" | "json" }) => {
    const { profile, decoded } = headerOf(
      createService(options),
      process.cwd(),
      word.length > 0 ? word.join(" ") : undefined,
    );
    await print(decoded ? decodedWordReport(options.format, profile, decoded) : headerReport(options.format, profile));
  });
}
