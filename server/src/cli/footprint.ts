import type { Command } from "commander";
import { FOOTPRINT_FORMATS, footprintReport, type FootprintFormat } from "../report/footprint/footprint-report";
import { footprintAmong } from "../service/footprint";
import { heapFactsFrom } from "./heap";
import { print } from "./output";
import {
  addProjectOptions,
  createService,
  examples,
  formatOption,
  PATHS_HELP,
  repeated,
  type ProjectOptions,
} from "./shared";

interface FootprintOptions extends ProjectOptions {
  readonly given?: string[];
  readonly heap?: string;
  readonly format: FootprintFormat;
}

const GIVENS_HELP = `
A given's PATH is a chain of .field, [] (elements), .key and .value; without one it is the type itself.
Its VALUE is a size, a class (or List.of, Set.of, Map.of), utf16, null or shared. Commas combine them.`;

export function addFootprintCommand(program: Command): void {
  const command = program
    .command("footprint")
    .description("print what one more object costs, with all that it owns")
    .argument("<type>", "a type as in Java, or Class#field for what a field holds")
    .argument("[paths...]", PATHS_HELP)
    .option("--given <path=value>", "what the code does not say, such as a size; may be repeated", repeated)
    .option("--heap <file>", "take what no given says from a heap dump")
    .addOption(formatOption(FOOTPRINT_FORMATS))
    .addHelpText("after", GIVENS_HELP)
    .addHelpText(
      "after",
      examples(
        "jlayout footprint Order src",
        "jlayout footprint 'HashMap<Long, Order>' src --given 1000000 --given value.name=12",
        "jlayout footprint 'List<String>' --given LinkedList,100 --given '[]=12'",
        "jlayout footprint 'Cache#entries' src --given 1000000",
      ),
    );
  addProjectOptions(command).action(async (type: string, paths: string[], options: FootprintOptions) => {
    const heap = await heapFactsFrom(options.heap);
    const footprint = footprintAmong(createService(options), paths, { type, givens: options.given, heap });
    await print(footprintReport(options.format, footprint));
  });
}
