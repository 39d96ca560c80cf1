import { statSync } from "node:fs";
import path from "node:path";
import { JLAYOUT } from "../../scripts/paths";
import { askPlanted, compilePlanted } from "../jdk/planted";
import { tempFolder } from "../support/project";
import { fetchArtifact } from "./maven";
import { MB, median, run, type Benchmark, type Row } from "./measure";

const ORDERS = 1_000_000;
const TURNS = 3;

export const heapDump: Benchmark = async ({ jdk }) => {
  const folder = tempFolder();
  const jol = fetchArtifact("org.openjdk.jol:jol-cli:0.17:jar:full", folder);
  compilePlanted(jdk, folder);
  const [large, small] = [ORDERS, ORDERS / 4].map((orders) => path.join(folder, `${orders}.hprof`));
  await askPlanted(jdk, folder, ["-Xmx2g"], [`${ORDERS}`], [`GC.heap_dump ${large}`]);
  await askPlanted(jdk, folder, ["-Xmx2g"], [`${ORDERS / 4}`], [`GC.heap_dump ${small}`]);

  const ours = (expected: string, ...args: string[]) =>
    run(process.execPath, [JLAYOUT, "heap", ...args], expected, true);
  const turns = [];
  for (let turn = 0; turn < TURNS; turn++) {
    turns.push({
      jol: await run(jdk.java, ["-jar", jol, "heapdumpstats", large], "Planted$Order", true),
      totals: await ours("Planted$Order", large, "--totals-only"),
      whole: await ours("Planted$Order.status", large),
      smallTotals: await ours("Planted$Order", small, "--totals-only"),
      smallWhole: await ours("Planted$Order.status", small),
    });
  }

  const objects = /in ([\d,]+) objects/.exec(turns[0].totals.printed)[1];
  const dump = `a dump of ${Math.round(statSync(large).size / MB)} MB and ${objects} objects`;
  const row = (work: string, unit: Row["unit"], measured: string, against: string, target: number): Row => {
    const of = (name: string) => median(turns.map((turn) => turn[name][unit === "ms" ? "ms" : "megabytes"]));
    const baseline = against === "jol" ? "JOL 0.17's `heapdumpstats`" : "A dump a quarter the size";
    return { work, baseline, unit, measured: of(measured), against: of(against), target };
  };
  return [
    row(`\`jlayout heap --totals-only\` on ${dump}: time`, "ms", "totals", "jol", 1 / 3),
    row("The same: peak memory", "MB", "totals", "smallTotals", 1.15),
    row("The whole analysis of that dump: time", "ms", "whole", "jol", 2),
    row("The same: peak memory", "MB", "whole", "jol", 1),
    row("The same: growth of the time", "ms", "whole", "smallWhole", 5),
  ];
};
