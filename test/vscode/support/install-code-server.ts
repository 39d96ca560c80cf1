import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { findProgram } from "./programs";

const VERSION = "4.100.3";

export const CODE_SERVER_DIR = resolve(
  process.env.CODE_SERVER_DIR ?? join(homedir(), ".cache", "java-layout-lens", "code-server"),
);

const MARKER = join(CODE_SERVER_DIR, `.installed-${VERSION}`);

export function isCodeServerInstalled(): boolean {
  return existsSync(MARKER);
}

/**
 * Installs code-server, which is VS Code's workbench and extension host, from npm alone. Its own install scripts
 * download from elsewhere, so they are skipped and their work is done here. Needs a C++ compiler, make, Python and rg.
 */
export function installCodeServer(): void {
  if (isCodeServerInstalled()) return;
  const ripgrep = findProgram(["rg"], "Install ripgrep: VS Code searches with it.");
  console.error(`Installing code-server ${VERSION} into ${CODE_SERVER_DIR}`);
  mkdirSync(CODE_SERVER_DIR, { recursive: true });

  // Node's headers lie beside its binary, so node-gyp need not download them.
  const nodeHome = dirname(dirname(realpathSync(process.execPath)));
  const env = { ...process.env, npm_config_nodedir: nodeHome, npm_config_build_from_source: "true", JOBS: "2" };
  const npm = (args: string, cwd: string) =>
    execSync(`npm ${args} --loglevel=error`, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });

  const tarball = `code-server-${VERSION}.tgz`;
  npm(`pack code-server@${VERSION}`, CODE_SERVER_DIR);
  execFileSync("tar", ["xzf", tarball, "--strip-components=1"], { cwd: CODE_SERVER_DIR });
  rmSync(join(CODE_SERVER_DIR, tarball));

  const vscode = join(CODE_SERVER_DIR, "lib", "vscode");
  for (const part of [CODE_SERVER_DIR, vscode, join(vscode, "extensions")]) {
    npm("install --omit=dev --ignore-scripts --no-audit --no-fund", part);
  }
  npm("rebuild argon2", CODE_SERVER_DIR);
  npm("rebuild @vscode/spdlog native-watchdog", vscode);
  // Compile only: node-pty's postinstall needs the network.
  npm("explore node-pty -- node-gyp rebuild", vscode);

  link("node_modules", join(vscode, "node_modules.asar"));
  link(ripgrep, join(vscode, "node_modules", "@vscode", "ripgrep", "bin", "rg"));
  writeFileSync(MARKER, "");
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}
