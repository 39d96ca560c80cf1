import type { Command } from "commander";
import type { HeapFacts } from "../heap/facts";
import { heapReport, type HeapFormat } from "../report/heap/heap-report";
import { chosenProfile, LoadedHeap, placeOfPaths } from "../service/heap";
import { parseProfileSpec } from "../service/common/profile-specs";
import { print, say, shownPath } from "./output";
import { withOption } from "./selection";
import { addProjectOptions, createService, examples, formatOption, PATHS_HELP, wholeNumber } from "./shared";
import type { ProjectOptions } from "./shared";

interface HeapOptions extends ProjectOptions {
  readonly with?: string[];
  readonly top?: number;
  readonly totalsOnly?: boolean;
  readonly showValues?: boolean;
  readonly maxMemory?: number;
  readonly format: HeapFormat;
}

/** For the `--heap` of other commands, which warn of what the heap report would note. */
export async function heapFactsFrom(file: string | undefined): Promise<HeapFacts | undefined> {
  const loaded = file === undefined ? undefined : await LoadedHeap.load(file);
  for (const note of loaded?.notes() ?? []) say(`warning: ${note}`);
  return loaded?.facts();
}

export function addHeapCommand(program: Command): void {
  const command = program
    .command("heap")
    .description("find the bytes that a heap could win, field by field, and weigh it on other profiles")
    .argument("<file>", "a heap dump (.hprof, plain or gzipped) or a class histogram; - for standard input")
    .argument("[paths...]", `the program's ${PATHS_HELP}; a dump needs none`)
    .addOption(withOption("weigh the heap on this, not the default set"))
    .option("--top <n>", "this many rows in each list (default: 20, and all in JSON)", wholeNumber)
    .option("--totals-only", "count a dump's objects without looking into them: one pass, in little memory")
    .option("--show-values", "show the most repeated Strings, which may be secrets")
    .option("--max-memory <mb>", "give only totals if the rest needs more (default: 80% of what is free)", wholeNumber)
    .addOption(formatOption(["text", "json", "markdown"]))
    .addHelpText(
      "after",
      examples(
        "jcmd PID GC.heap_dump $PWD/app.hprof && jlayout heap app.hprof",
        "jlayout heap app.hprof.gz --totals-only --with=-XX:+UseCompactObjectHeaders",
        "jlayout heap histogram.txt src/main/java --classpath 'lib/*'",
      ),
    );
  addProjectOptions(command).action(async (file: string, paths: string[], options: HeapOptions) => {
    const { totalsOnly, showValues, maxMemory, top } = options;
    const service = createService(options);
    // A mistake in the arguments must not wait for a long read.
    const place = placeOfPaths(service, paths);
    for (const spec of options.with ?? [])
      if (!/^\s*[-:]/.test(spec)) parseProfileSpec(spec, service.profileFor(place));
    const memory = maxMemory === undefined ? undefined : maxMemory * 2 ** 20;
    const loaded = await LoadedHeap.load(file, {
      totalsOnly,
      showValues,
      memory,
      assumed: chosenProfile(service, place),
    });
    const heap = await loaded.seenFrom(service, place);
    const targets = options.with?.map((spec) => parseProfileSpec(spec, heap.profile));
    // The report says so too, which is enough where the user is looking at it.
    if (heap.contradiction && !process.stdout.isTTY) say(`warning: ${heap.contradiction}`);
    await print(heapReport(options.format, heap, { targets, top, pathOf: shownPath }));
  });
}
