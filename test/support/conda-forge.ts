import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findProgram } from "../vscode/support/programs";

/** The folder that holds a program of conda-forge. It is installed on first use, and kept. */
export function fromCondaForge(name: string, version: string) {
  const folder = join(homedir(), ".cache", "java-layout-lens", `${name}-${version}`);
  const marker = join(folder, ".installed");
  if (existsSync(marker)) return folder;
  const conda = findProgram(["micromamba", "mamba", "conda"], `Install it: ${name} comes from conda-forge.`);
  rmSync(folder, { recursive: true, force: true });
  const args = ["create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  const { status } = spawnSync(conda, [...args, `${name}=${version}`], { stdio: ["ignore", "ignore", "inherit"] });
  assert.equal(status, 0, `conda-forge did not supply ${name} ${version}.`);
  writeFileSync(marker, "");
  return folder;
}
