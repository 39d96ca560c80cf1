import { Command, Option } from "commander";
import { randomInt } from "node:crypto";
import { join, resolve } from "node:path";
import { messageOf } from "../../server/src/errors";
import { findJdk, jdkAt } from "../../server/src/verify/find-jdk";
import { compilers } from "./compilers";
import { baseFromClassFiles, baseFromSource, baseFromTables } from "./java-base";
import { libraries } from "./libraries";
import { random } from "./random";
import type { Comparison, Suite } from "./suite";
import { OUTCOMES, tally } from "./tally";
import { valueClasses } from "./values/value-classes";

const SUITES: Record<string, Suite> = {
  random,
  source: baseFromSource,
  classes: baseFromClassFiles,
  tables: baseFromTables,
  libraries,
  values: valueClasses,
  compilers,
};
const QUICK = ["random", "classes", "compilers"];
const COLUMNS = ["JDK", "classes", ...OUTCOMES, "right %"];
const FAULTS_SHOWN = 5;

interface Options {
  quick?: boolean;
  only?: string[];
  seed?: string;
  list?: boolean;
  cache: string;
}

async function compareAll(homes: string[], options: Options): Promise<void> {
  const jdks = homes.length > 0 ? await Promise.all(homes.map((home) => jdkAt(home))) : [await findJdk()];
  const suites = options.only ?? (options.quick ? QUICK : Object.keys(SUITES));
  const seed = options.seed === undefined ? randomInt(2 ** 31) : Number(options.seed);
  if (!Number.isInteger(seed)) throw new Error("--seed takes a whole number.");
  if (suites.includes("random") || suites.includes("values")) console.log(`Random classes come from --seed ${seed}`);
  for (const { build, bits, version } of jdks) console.log(`JDK ${version} is ${build}, ${bits}-bit`);
  console.log(row(COLUMNS, ""));
  const cache = resolve(options.cache);
  for (const jdk of jdks) {
    const jdkCache = join(cache, `${jdk.build.replace(/[^\w.-]/g, "_")}-${jdk.bits}`);
    for (const name of suites) {
      for await (const comparison of SUITES[name]!({
        jdk,
        jdks,
        cache,
        jdkCache,
        seed,
        isQuick: options.quick === true,
      })) {
        if (!report(jdk.version, comparison, options.list)) process.exitCode = 1;
      }
    }
  }
  console.log(process.exitCode ? "FAILED. Add --list to see every class that is not exact and right." : "Passed.");
}

function report(version: number, comparison: Comparison, list = false): boolean {
  const { title, required, allowsOnlyEstimates, truth, predictions } = comparison;
  const { classes, counts, estimatesRight, unloadable, details } = tally(predictions, truth);
  const share = counts.right / (classes + counts.extra);
  const others = counts.incomplete + counts.missing + counts.extra;
  const passed = counts.WRONG === 0 && share >= required && !(allowsOnlyEstimates && others > 0);
  const remarks = [
    counts.estimate > 0 && `${estimatesRight} of the estimates match`,
    unloadable.length > 0 && `the JVM could not load ${unloadable.length} more`,
    !passed && "FAILS",
  ].filter(Boolean);
  const percent = (Math.floor(share * 10000) / 100).toFixed(2);
  const cells = [version, classes, ...OUTCOMES.map((outcome) => counts[outcome]), percent];
  console.log(row(cells, `${title}${remarks.length > 0 ? ` (${remarks.join("; ")})` : ""}`));
  const sorted = OUTCOMES.flatMap((wanted) => details.filter(({ outcome }) => outcome === wanted));
  for (const { outcome, text } of list ? sorted : passed ? [] : sorted.slice(0, FAULTS_SHOWN)) {
    console.log(`  ${outcome} ${text}`);
  }
  if (list) for (const text of unloadable) console.log(`  unloadable ${text}`);
  return passed;
}

function row(cells: readonly (string | number)[], title: string): string {
  return [...cells.map((cell, index) => String(cell).padStart(COLUMNS[index]!.length)), title].join("  ").trimEnd();
}

new Command("npm run conformance --")
  .description("Compare our layouts with real JVMs, by field name, offset and size.")
  .argument("[homes...]", "JDKs with their sources (default: this machine's)")
  .option("--quick", `only ${QUICK.join(", ")}, on one library and without the JDK's sources`)
  .addOption(new Option("--only <suites...>", "only these").choices(Object.keys(SUITES)))
  .option("--seed <number>", "repeat the random classes of an earlier run")
  .option("--list", "list every class that is not exact and right, with both layouts")
  .option("--cache <folder>", "keeps sources, jars and measurements", join("out", "conformance"))
  .action(compareAll)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
