import assert from "node:assert/strict";
import { execFileSync, execSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { findProgram, programOnPath } from "./programs";

/** code-server is VS Code's workbench and extension host. Its 4.N is VS Code 1.N. */
export interface Installation {
  readonly node: string;
  readonly entry: string;
}

const CONDA_FORGE_VERSION = "4.114.0";
/** The last that runs on Node 20. conda-forge's package brings a Node of its own. */
const NPM_VERSION = "4.100.3";
const NPM_MARKER = `.installed-${NPM_VERSION}`;
const ENTRY = join("out", "node", "entry.js");

const conda = process.env.CODE_SERVER_FROM === "npm" ? undefined : programOnPath(["micromamba", "mamba", "conda"]);
const version = conda ? CONDA_FORGE_VERSION : NPM_VERSION;
const folder = resolve(
  process.env.CODE_SERVER_DIR ?? join(homedir(), ".cache", "java-layout-lens", `code-server-${version}`),
);

/** What the folder holds, whichever way it came there. */
export function installedCodeServer(): Installation | undefined {
  if (existsSync(join(folder, NPM_MARKER))) return { node: process.execPath, entry: join(folder, ENTRY) };
  const fromConda = { node: join(folder, "bin", "node"), entry: join(folder, "share", "code-server", ENTRY) };
  return existsSync(fromConda.node) && existsSync(fromConda.entry) ? fromConda : undefined;
}

export function installCodeServer(): Installation {
  if (!installedCodeServer()) {
    console.error(`Installing code-server ${version} from ${conda ? "conda-forge" : "npm"} into ${folder}`);
    if (conda) installFromCondaForge(conda);
    else installFromNpm();
  }
  return installedCodeServer() ?? assert.fail(`${folder} holds no code-server after the installation.`);
}

function installFromCondaForge(conda: string): void {
  // Creating an environment replaces whatever is in its folder.
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new Error(`${folder} holds no code-server, and is not empty. Delete it, or change CODE_SERVER_DIR.`);
  }
  if (existsSync(folder)) rmdirSync(folder);
  const args = ["create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  const { status } = spawnSync(conda, [...args, `code-server=${version}`], { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error("conda-forge did not supply code-server. CODE_SERVER_FROM=npm takes it from npm.");
}

/**
 * The package's own install scripts download from elsewhere, so they are skipped and their work is done here.
 * Needs a C++ compiler, make, Python and rg.
 */
function installFromNpm(): void {
  const ripgrep = findProgram(["rg"], "Install ripgrep: VS Code searches with it.");
  mkdirSync(folder, { recursive: true });

  // Node's headers lie beside its binary, so node-gyp need not download them.
  const nodeHome = dirname(dirname(realpathSync(process.execPath)));
  const env = { ...process.env, npm_config_nodedir: nodeHome, npm_config_build_from_source: "true", JOBS: "2" };
  const npm = (args: string, cwd: string) =>
    execSync(`npm ${args} --loglevel=error`, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });

  const tarball = `code-server-${version}.tgz`;
  npm(`pack code-server@${version}`, folder);
  execFileSync("tar", ["xzf", tarball, "--strip-components=1"], { cwd: folder });
  rmSync(join(folder, tarball));

  const vscode = join(folder, "lib", "vscode");
  for (const part of [folder, vscode, join(vscode, "extensions")]) {
    npm("install --omit=dev --ignore-scripts --no-audit --no-fund", part);
  }
  npm("rebuild argon2", folder);
  npm("rebuild @vscode/spdlog native-watchdog", vscode);
  // Compile only: node-pty's postinstall needs the network.
  npm("explore node-pty -- node-gyp rebuild", vscode);

  link("node_modules", join(vscode, "node_modules.asar"));
  link(ripgrep, join(vscode, "node_modules", "@vscode", "ripgrep", "bin", "rg"));
  writeFileSync(join(folder, NPM_MARKER), "");
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}
