import type { Command } from "commander";
import { contradictionOf, heapReport } from "../report/heap-report";
import { LoadedHeap } from "../service/heap";
import { parseProfileSpec } from "../service/profile-specs";
import { print, say, shownPath } from "./output";
import { withOption } from "./selection";
import { addProjectOptions, createService, examples, formatOption, PATHS_HELP, wholeNumber } from "./shared";
import type { ProjectOptions } from "./shared";

interface HeapOptions extends ProjectOptions {
  readonly with?: string[];
  readonly top?: number;
  readonly format: "text" | "json";
}

export function addHeapCommand(program: Command): void {
  const command = program
    .command("heap")
    .description("rank a heap's classes by bytes lost to padding, and weigh it on other profiles")
    .argument("<histogram>", "output of `jcmd PID GC.class_histogram` or `jmap -histo PID`; - for standard input")
    .argument("[paths...]", `the program's ${PATHS_HELP}; JDK classes need none`)
    .addOption(withOption("weigh the heap on this, not the default set"))
    .option("--top <n>", "list this many classes (default: 20, and all in JSON)", wholeNumber)
    .addOption(formatOption(["text", "json"]))
    .addHelpText(
      "after",
      examples(
        "jlayout heap histogram.txt src/main/java --classpath 'lib/*'",
        "jlayout heap histogram.txt app.jar --with=-XX:+UseCompactObjectHeaders",
      ),
    );
  addProjectOptions(command).action(async (file: string, paths: string[], options: HeapOptions) => {
    const heap = (await LoadedHeap.load(file)).seenWith(createService(options), paths);
    const targets = options.with?.map((spec) => parseProfileSpec(spec, heap.fit.profile));
    const contradiction = contradictionOf(heap);
    // The report says so too, which is enough where the user is looking at it.
    if (contradiction && !process.stdout.isTTY) say(`warning: ${contradiction}`);
    await print(heapReport(options.format, heap, { targets, top: options.top, pathOf: shownPath }));
  });
}
