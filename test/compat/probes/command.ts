import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JLAYOUT } from "../../../scripts/paths";
import { tempFolder } from "../../support/project";
import { observeJson, type Observation, type Observations } from "../observation";
import { FILES } from "./project";

export function run(cwd: string, args: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [JLAYOUT, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code) : 0, stdout, stderr }),
    ),
  );
}

const COMMANDS = ["show", "check", "compare", "heap", "verify", "array", "header", "vms", "lsp"];
const ADVICE = "padding-hole padding-waste field-order size-step outer-reference contended-ignored padding-defeated";
const BUDGETS_ONLY = ADVICE.replace(/\S+/g, "--severity $&=off");
const PROJECT = "--release 17 --classpath legacy --sourcepath legacy --encoding UTF-8";

const LINES = {
  show: `show app odd --vm hotspot-25 --bits 64 --vm-options=-XX:-RestrictContended ${PROJECT} --format json`,
  "show, for modules with different VMs": "show app legacy --format json",
  "show, for a JDK class": "show --class java.util.HashMap --vm hotspot-17 --format json",
  "show as CSV": "show app --format csv",
  compare: "compare app --class Order --fields --with art --with hotspot-17:32 --with=-Xmx40g --format json",
  "compare as CSV": "compare app --with art --format csv",
  check: `check app --fail-on error --hole-warning-bytes 2 --cache-line-size 128 ${BUDGETS_ONLY} --format json`,
  "check as SARIF": `check app --fail-on never ${BUDGETS_ONLY} --format sarif`,
  heap: "heap heap.txt app --vm hotspot-25 --with art --top 1 --format json",
  "heap, from another profile": "heap compact-heap.txt app --vm hotspot-25 --with art --format json",
  array: "array boolean 3 --vm hotspot-25 --format json",
  header: "header --vm hotspot-11 --format json",
  "header, for a word": "header 0x0000006574b22501 --vm hotspot-11 --format json",
  vms: "vms --vm hotspot-25 --format json",
  "wrong usage": "show absent.java",
};

/** Each flag, with whether it needs a value, and each of its choices. */
function flagsIn(help: string): string[] {
  return help.split(/\n(?= {2}-)/).flatMap((entry) => {
    const [, short, flag, value = ""] = /^ {2}(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry) ?? [];
    if (!flag) return [];
    const choices = /\(choices:([^)]*?)(?:default:|\))/.exec(entry)?.[1].match(/(?<=")[\w-]+(?=")/g) ?? [];
    return [value ? `${flag} VALUE` : flag, ...(short ? [short] : []), ...choices.map((it) => `${flag} ${it}`)];
  });
}

export async function observeLine(folder: string, line: string): Promise<Observation> {
  const { status, stdout } = await run(folder, line.split(" "));
  const exit = `exit status ${status}`;
  if (/^help|--help/.test(line)) return { names: [exit, ...flagsIn(stdout)] };
  if (stdout.startsWith("{")) return observeJson(JSON.parse(stdout), exit);
  const columns = line.endsWith("csv") ? stdout.split(/\r?\n/)[0].split(",") : [];
  return { names: [exit, ...columns.map((name, index) => `column ${index + 1}, ${name}`)] };
}

/** The baseline that this build writes for the project. */
export async function writtenBaseline(): Promise<string> {
  const folder = tempFolder(FILES);
  await run(folder, ["check", "app", "legacy", "--baseline", "baseline.json"]);
  return readFileSync(join(folder, "baseline.json"), "utf8");
}

export async function observeCommand(): Promise<Observations> {
  const folder = tempFolder(FILES);
  const helps = COMMANDS.map((command) => [`the flags of ${command}`, `help ${command}`]);
  const lines = [["the general flags", "--help"], ...helps, ...Object.entries(LINES)];
  const observed = await Promise.all(lines.map(async ([topic, line]) => [topic, await observeLine(folder, line)]));
  return { ...Object.fromEntries(observed), "the baseline file": observeJson(JSON.parse(await writtenBaseline())) };
}
