import path from "node:path";
import { tempFolder, type Files } from "../support/project";
import { hierarchies, largeFiles, workspace } from "./generate";
import { median, show, type Benchmark, type Row } from "./measure";

/** Ten times the work, with room for noise. Growth by the square would give 100. */
const IN_PROPORTION = 12;

const CASES = [
  // One such file takes less time than start-up varies by.
  {
    usual: 6400,
    name: (size: string) => `20 files of ${size} lines`,
    files: (lines: number) => largeFiles(20, lines),
    shown: ".",
  },
  { usual: 2000, name: (size: string) => `a workspace of ${size} files`, files: workspace, shown: "." },
  {
    usual: 20,
    name: (size: string) => `50 hierarchies ${size} deep`,
    files: (depth: number) => hierarchies(50, depth),
    shown: "leaves",
  },
];

async function costOf(files: Files, shown: string) {
  const input = path.join(tempFolder(files), shown);
  const runs = [];
  for (let turn = 0; turn < 3; turn++) runs.push(await show([input], "value0", true));
  if (/incomplete/i.test(runs[0].printed)) throw new Error(`A layout under ${input} is incomplete.`);
  return { ms: median(runs.map(({ ms }) => ms)), MB: median(runs.map(({ megabytes }) => megabytes)) };
}

/** What starting costs is taken off both sides, or it would hide the growth. */
export const growth: Benchmark = async () => {
  const start = await costOf(largeFiles(1, 100), ".");
  const rows: Row[] = [];
  for (const { usual, name, files, shown } of CASES) {
    const [small, large] = [await costOf(files(usual), shown), await costOf(files(usual * 10), shown)];
    for (const unit of ["ms", "MB"] as const) {
      rows.push({
        work: `${unit === "ms" ? "Time" : "Memory"} beyond start-up for ${name((usual * 10).toLocaleString("en"))}`,
        baseline: name(usual.toLocaleString("en")),
        unit,
        measured: large[unit] - start[unit],
        against: small[unit] - start[unit],
        target: IN_PROPORTION,
      });
    }
  }
  return rows;
};
