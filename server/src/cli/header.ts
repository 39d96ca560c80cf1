import type { Command } from "commander";
import { decodedWordReport, headerReport } from "../report/header-report";
import { decodeWord } from "../vm/header/decode-word";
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
    const profile = createService(options).profileFor(process.cwd());
    if (word.length === 0) return print(headerReport(options.format, profile));
    return print(decodedWordReport(options.format, profile, decodeWord(profile.headerFormat, word.join(" "))));
  });
}
