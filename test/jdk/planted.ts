import assert from "node:assert/strict";
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { Jdk } from "../../server/src/verify/find-jdk";

export const PLANTED = join(__dirname, "programs/Planted.java");

export function compilePlanted(jdk: Jdk, folder: string, ...more: string[]) {
  execFileSync(jdk.javac, ["-d", folder, PLANTED, ...more], { stdio: "pipe" });
}

/** Runs Planted.java from `folder`, gives it these diagnostic commands, and returns what they print. */
export async function askPlanted(jdk: Jdk, folder: string, options: string[], args: string[], commands: string[]) {
  const program = spawn(jdk.java, [...options, "-cp", folder, "Planted", ...args], { stdio: ["pipe", "pipe", "pipe"] });
  const closed = once(program, "close");
  let [printed, errors] = ["", ""];
  program.stderr.on("data", (chunk) => (errors += chunk));
  try {
    const isReady = new Promise((resolve) =>
      program.stdout.on("data", (chunk) => /^\d+\r?\n/m.test((printed += chunk)) && resolve(true)),
    );
    assert.equal(await Promise.race([isReady, closed]), true, printed + errors);
    const script = join(folder, "commands.txt");
    writeFileSync(script, `${commands.join("\n")}\n`);
    const jcmd = join(dirname(jdk.java), "jcmd");
    return (await promisify(execFile)(jcmd, [String(program.pid), "-f", script], { maxBuffer: 2 ** 26 })).stdout;
  } finally {
    program.kill();
    await closed;
  }
}
