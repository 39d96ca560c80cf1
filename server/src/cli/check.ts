import { InvalidArgumentError, Option, type Command } from "commander";
import type { Severity } from "../advice/codes";
import type { AdviceOptions } from "../advice/finding";
import { InputError } from "../errors";
import { findingsJson, findingsText } from "../report/findings-report";
import { findingsSarif } from "../report/sarif";
import { check, DEFAULT_ADVICE, RULE_CODES, SEVERITIES } from "../service/findings";
import { heapFactsFrom } from "./heap";
import { EXIT_BAD_INPUT, EXIT_FINDINGS, failWith, print, say, shownPath } from "./output";
import {
  addProjectOptions,
  createService,
  examples,
  formatOption,
  PATHS_HELP,
  wholeNumber,
  type ProjectOptions,
} from "./shared";

const REPORTS = { text: findingsText, json: findingsJson, sarif: findingsSarif };
const LEVELS = [...SEVERITIES, "off"] as const;

interface CheckOptions extends ProjectOptions {
  readonly format: keyof typeof REPORTS;
  readonly failOn: Severity | "never";
  readonly severity?: AdviceOptions["diagnostics"];
  readonly holeWarningBytes?: number;
  readonly heap?: string;
  readonly cacheLineSize: string;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("report bytes worth winning, false sharing, broken size budgets and classes that have grown")
    .argument("<paths...>", PATHS_HELP)
    .addOption(formatOption(Object.keys(REPORTS)))
    .addOption(
      new Option("--fail-on <severity>", "exit with 1 from this severity up")
        .choices([...SEVERITIES, "never"])
        .default("error"),
    )
    .option("--severity <code=level>", `set a code to ${LEVELS.join(", ")}; may be repeated`, severityOfCode)
    .option("--hole-warning-bytes <n>", "warn of every hole of this size, whether or not bytes can be won", wholeNumber)
    .option("--heap <file>", "a heap dump or histogram, whose counts decide what is worth a warning")
    .addOption(
      new Option("--cache-line-size <bytes>", "for judging hand-written padding")
        .choices(["64", "128"])
        .default(String(DEFAULT_ADVICE.cacheLineSize)),
    )
    .option("--baseline <file>", "fail if a class is larger than this file records; it is created if missing")
    .option("--update-baseline", "record the checked classes' present sizes in the baseline")
    .addHelpText("after", `\nCodes:\n  ${RULE_CODES.join(", ").replace(/(.{60,}?,) /g, "$1\n  ")}`)
    .addHelpText(
      "after",
      examples(
        "jlayout check src/main/java --fail-on warning --severity padding-hole=hint",
        "jlayout check src/main/java --baseline layout-baseline.json",
        "jlayout check . --format sarif > layout.sarif",
      ),
    );
  addProjectOptions(command).action(run);
}

async function run(paths: string[], options: CheckOptions): Promise<void> {
  const { severity: diagnostics = {}, holeWarningBytes, failOn } = options;
  if (options.updateBaseline && !options.baseline) throw new InputError("--update-baseline needs --baseline FILE.");
  const heap = await heapFactsFrom(options.heap);
  const advice = { diagnostics, holeWarningBytes, heap, cacheLineSize: Number(options.cacheLineSize) };
  const result = check(createService(options), {
    paths,
    advice,
    failOn,
    baseline: options.baseline === undefined ? undefined : { file: options.baseline, update: !!options.updateBaseline },
    pathOf: shownPath,
    note: say,
    wasAllRead: () => process.exitCode !== EXIT_BAD_INPUT,
  });
  if (result.fails) failWith(EXIT_FINDINGS);
  await print(REPORTS[options.format](result));
}

function severityOfCode(value: string, earlier: AdviceOptions["diagnostics"] = {}): AdviceOptions["diagnostics"] {
  const [, writtenCode, writtenLevel] = /^([^=]*)=?(.*)$/s.exec(value) ?? [];
  const code = RULE_CODES.find((candidate) => candidate === writtenCode);
  const level = LEVELS.find((candidate) => candidate === writtenLevel);
  if (!code) throw new InvalidArgumentError(`The codes are ${RULE_CODES.join(", ")}.`);
  if (!level) throw new InvalidArgumentError(`Write ${code}=LEVEL, with one of ${LEVELS.join(", ")}.`);
  return { ...earlier, [code]: level };
}
