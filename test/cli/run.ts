import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { JLAYOUT } from "../../scripts/paths";

/** Runs the built command in a folder. */
export function jlayout(cwd, args, input?) {
  const options = { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [JLAYOUT, ...args], options);
  return { status, stdout, stderr };
}

/** The output of a run that must succeed with nothing to say. */
export function outputOf(cwd, ...args) {
  const { status, stdout, stderr } = jlayout(cwd, args);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

export function jsonOf(cwd, ...args) {
  return JSON.parse(outputOf(cwd, ...args, "--format", "json"));
}
