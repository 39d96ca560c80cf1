import { Command, Option } from "commander";
import { cpus, totalmem } from "node:os";
import path from "node:path";
import { messageOf } from "../../server/src/errors";
import { findJdk, jdkAt } from "../../server/src/verify/find-jdk";
import { sourceArchiveOf } from "../conformance/java-base";
import { unpackSources } from "../conformance/suite";
import { tempFolder } from "../support/project";
import { smallFile, wholeModule } from "./command";
import { firstHints, memoryOverEdits, typing } from "./editor";
import { growth } from "./growth";
import { heapDump } from "./heap";
import { MB, type Row } from "./measure";

const BENCHMARKS = {
  typing,
  "small-file": smallFile,
  "java-base": wholeModule,
  "first-hints": firstHints,
  edits: memoryOverEdits,
  growth,
  heap: heapDump,
};
const JDK_VERSION = 25;

const figure = (value: number) => value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
const ratioText = (ratio: number) =>
  ratio > 0 && ratio < 0.6 ? `1/${figure(1 / ratio)}` : ratio.toFixed(2).replace(/\.?0+$/, "");
const holds = ({ measured, against, target }: Row) => measured <= against * target;

function lineOf(row: Row) {
  const { work, baseline, unit, measured, against, target } = row;
  const ratio = ratioText(measured / against) + (holds(row) ? "" : " (missed)");
  return `| ${work} | ${figure(measured)} ${unit} | ${baseline}: ${figure(against)} ${unit} | ${ratio} | ${ratioText(target)} |`;
}

async function main(home: string | undefined, { only }: { only?: string[] }) {
  const jdk = await (home === undefined ? findJdk({ oldest: JDK_VERSION, newest: JDK_VERSION }) : jdkAt(home));
  const archive = sourceArchiveOf(jdk.home);
  if (jdk.version !== JDK_VERSION || !archive)
    throw new Error(`${jdk.home} is not a JDK ${JDK_VERSION} with its src.zip.`);
  const sources = path.join(tempFolder(), "src");
  unpackSources(archive, sources, (name) => name.startsWith("java.base/"));

  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${figure(totalmem() / MB / 1024)} GB, ${process.platform}`;
  console.log(`${machine}, Node ${process.versions.node}, JDK ${jdk.build}.\n`);
  console.log("| Work | Measured | Baseline | Ratio | Target |\n|---|---|---|---|---|");
  for (const name of only ?? Object.keys(BENCHMARKS)) {
    const rows = await BENCHMARKS[name]({ jdk, javaBase: path.join(sources, "java.base") });
    for (const row of rows) console.log(lineOf(row));
    if (!rows.every(holds)) process.exitCode = 1;
  }
}

new Command("npm run bench --")
  .description("Measure speed and memory beside their baselines. The exit status is 1 if a target is missed.")
  .argument("[jdk-home]", `a JDK ${JDK_VERSION} with its sources; by default one that is installed`)
  .addOption(new Option("--only <names...>", "run just these").choices(Object.keys(BENCHMARKS)))
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
