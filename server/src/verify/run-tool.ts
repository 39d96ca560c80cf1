import { spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../errors";

/** Each of these can make a JVM load an agent or other code of the user's. */
const IGNORED_VARIABLES = /^(JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVAC?_OPTIONS|CLASSPATH)$/i;
const MOST_OUTPUT = 1024 * 1024;

export interface ToolResult {
  readonly ok: boolean;
  /** Standard output and standard error together. */
  readonly output: string;
}

/** Runs a JDK's program with no shell. Aborting ends it, and rejects with the signal's reason once it has gone. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd: string,
  signal?: AbortSignal,
): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !IGNORED_VARIABLES.test(name)));
    // Under another locale, such as a container's, a JVM on Linux cannot open a path with an accent in it.
    if (process.platform === "linux") env.LC_ALL = "C.UTF-8";
    const child = spawn(program, args, { cwd, env, signal, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if (output.length < MOST_OUTPUT) output += text;
      });
    }
    child.on("error", (error) => {
      if (!signal?.aborted) reject(new InputError(`Cannot run ${program}: ${error.message}.`));
    });
    child.on("close", (status) =>
      signal?.aborted ? reject(signal.reason as Error) : resolve({ ok: status === 0, output }),
    );
  });
}

export async function inTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "jlayout-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The lines of a tool's output that say what went wrong, as one line. */
export function gistOf(output: string): string {
  const lines = output.split(/\r?\n/).map((line) => line.trim());
  const telling = lines.filter((line) => line && !/^(WARNING|at |#$|Error: (Could not create|A fatal))/.test(line));
  return telling.slice(0, 3).join(" ") || "it printed nothing";
}
