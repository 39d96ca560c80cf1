import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { JLAYOUT } from "../../scripts/paths";
import type { Jdk } from "../../server/src/verify/find-jdk";

export interface Bench {
  readonly jdk: Jdk;
  /** The folder with the sources of java.base. */
  readonly javaBase: string;
}

export interface Row {
  readonly work: string;
  readonly baseline: string;
  readonly unit: "ms" | "MB";
  readonly measured: number;
  readonly against: number;
  /** The highest ratio that passes. */
  readonly target: number;
}

export type Benchmark = (bench: Bench) => Promise<Row[]>;

export const MB = 1024 * 1024;

export function percentile(values: readonly number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values: readonly number[]) => percentile(values, 0.5);

/** The medians of two pieces of work that take turns, so that a busy moment hits both. The first turn warms the disk. */
export async function inTurns(turns: number, first: () => Promise<number>, second: () => Promise<number>) {
  const pairs: number[][] = [];
  for (let turn = 0; turn <= turns; turn++) pairs.push([await first(), await second()]);
  return { measured: median(pairs.slice(1).map(([a]) => a)), against: median(pairs.slice(1).map(([, b]) => b)) };
}

/** Linux and Windows keep a peak. Elsewhere it is the present size, and the caller keeps the highest. */
function residentBytes(pid: number) {
  const ask = (command: string, ...args: string[]) => Number(execFileSync(command, args, { stdio: "pipe" }));
  try {
    if (process.platform === "win32") return ask("powershell", "-Command", `(Get-Process -Id ${pid}).PeakWorkingSet64`);
    if (process.platform !== "linux") return 1024 * ask("ps", "-o", "rss=", "-p", String(pid));
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    // The process has just ended.
    return 0;
  }
}

/** Runs a program that must succeed and print `expected`, so that a quick failure is never taken for speed. */
export async function run(command: string, args: readonly string[], expected = "", watchesMemory = false) {
  const start = performance.now();
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"] });
  const [output, errors]: Buffer[][] = [[], []];
  child.stdout.on("data", (chunk) => output.push(chunk));
  child.stderr.on("data", (chunk) => errors.push(chunk));
  let peak = 0;
  const watch = () => (peak = Math.max(peak, residentBytes(child.pid)));
  const timer = watchesMemory ? setInterval(watch, process.platform === "linux" ? 10 : 250) : undefined;
  const [status] = await once(child, "close").finally(() => clearInterval(timer));
  const ms = performance.now() - start;
  const printed = Buffer.concat(output).toString();
  if (status !== 0 || !printed.includes(expected)) {
    throw new Error(
      `${command} ${args[0]} did not print "${expected}" and succeed:\n${Buffer.concat(errors).subarray(-2000)}`,
    );
  }
  return { ms, megabytes: peak / MB, printed };
}

export const show = (args: readonly string[], expected: string, watchesMemory = false) =>
  run(process.execPath, [JLAYOUT, "show", ...args], expected, watchesMemory);
