import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { writeFiles, type Files } from "../../lsp/support/files";
import { installCodeServer } from "./install-code-server";
import { findProgram } from "./programs";

/** A window with nothing in it that would cover the editor or call out to the network. */
export const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "workbench.enableExperiments": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "chat.commandCenter.enabled": false,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  // Once Playwright has scrolled by a pixel, it would cover the first line for good.
  "editor.stickyScroll.enabled": false,
};

export interface CodeServerOptions {
  /** A folder to copy into the workspace. */
  readonly fixture?: string;
  /** Written into the workspace, by relative path. */
  readonly files?: Files;
  /** User settings by their full names. */
  readonly settings?: Record<string, unknown>;
  readonly extensions?: readonly string[];
  /** False opens the workspace in Restricted Mode. */
  readonly trusted?: boolean;
  readonly viewport?: { width: number; height: number };
  readonly deviceScaleFactor?: number;
}

export interface CodeServer {
  readonly page: Page;
  /** The workspace, a temporary folder. */
  readonly folder: string;
  /** The URI by which the workbench knows a path. */
  remoteUri(path: string): string;
  /** Loads the workbench. The payload holds what desktop VS Code takes as arguments. */
  load(payload: readonly [string, string][]): Promise<void>;
  close(): Promise<void>;
}

/** Starts a private code-server on the loopback address, and a headless Chromium that can reach nothing else. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { node, entry } = installCodeServer();
  const home = realpathSync(mkdtempSync(join(tmpdir(), "layout-vscode-")));
  const folder = join(home, "workspace");
  mkdirSync(folder);
  if (options.fixture) cpSync(options.fixture, folder, { recursive: true });
  writeFiles(folder, options.files ?? {});
  writeFiles(home, {
    "config.yaml": "auth: none\n",
    "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }),
  });

  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  const command = [
    entry,
    `--config=${join(home, "config.yaml")}`,
    `--user-data-dir=${join(home, "data")}`,
    `--extensions-dir=${join(home, "extensions")}`,
  ];
  const installs = (options.extensions ?? []).map((vsix) => `--install-extension=${vsix}`);
  if (installs.length > 0) execFileSync(node, [...command, ...installs], { env, stdio: "pipe" });

  const flags = ["telemetry", "update-check", "getting-started-override", "proxy"].map((name) => `--disable-${name}`);
  if (options.trusted !== false) flags.push("--disable-workspace-trust");
  // Its own process group, so that the extension host and the language server end with it.
  const server = spawn(node, [...command, ...flags, "--bind-addr=127.0.0.1:0", "--ignore-last-opened"], {
    env,
    detached: true,
  });
  const stopServer = () => {
    process.off("exit", stopServer);
    if (server.pid && server.exitCode === null) process.kill(-server.pid, "SIGKILL");
  };
  process.on("exit", stopServer);

  const listening = new Promise<string>((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += chunk))?.[1];
      if (url) resolve(url);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.once("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
  const [url, browser] = await Promise.all([listening, launchChromium()]);
  const { viewport = { width: 1280, height: 720 }, deviceScaleFactor } = options;
  const page = await (await browser.newContext({ viewport, deviceScaleFactor, locale: "en-US" })).newPage();
  page.setDefaultTimeout(60_000);

  return {
    page,
    folder,
    remoteUri: (path) => `vscode-remote://${new URL(url).host}${pathToFileURL(path).pathname}`,
    async load(payload) {
      await page.goto(`${url}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`);
    },
    async close() {
      await browser.close();
      stopServer();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

async function launchChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome"];
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram(names, "Install it, or set CHROMIUM to a browser's path."),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}
