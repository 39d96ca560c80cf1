import assert from "node:assert/strict";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { buildSync } from "esbuild";
import { ROOT } from "../../scripts/paths";
import { writeFiles } from "../lsp/support/files";
import { FILES, PASSED_MARKER } from "./host/fixture";
import { QUIET_SETTINGS, startCodeServer } from "./support/code-server";
import { installedCodeServer } from "./support/install-code-server";

const SUITE = join(ROOT, "out", "host-suite.js");

/** VSCODE_HOST chooses. Without it, code-server is used if it is here already, or if the desktop cannot be had. */
async function desktopVsCode(): Promise<string | undefined> {
  const host = process.env.VSCODE_HOST;
  if (host === "desktop") return downloadAndUnzipVSCode();
  const hasScreen = process.platform !== "linux" || process.env.DISPLAY !== undefined;
  if (host === "code-server" || installedCodeServer() || !hasScreen) return undefined;
  return downloadAndUnzipVSCode().catch(() => undefined);
}

async function passesOnDesktop(vscodeExecutablePath: string): Promise<boolean> {
  const home = mkdtempSync(join(tmpdir(), "layout-desktop-"));
  const folder = join(home, "workspace");
  writeFiles(folder, FILES);
  writeFiles(home, { "data/User/settings.json": JSON.stringify(QUIET_SETTINGS) });
  try {
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: SUITE,
      launchArgs: [folder, "--disable-extensions", `--user-data-dir=${join(home, "data")}`],
    });
    return existsSync(join(folder, PASSED_MARKER));
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function passesOnCodeServer(): Promise<boolean> {
  const server = await startCodeServer({ files: FILES });
  try {
    const log: string[] = [];
    let finish: (status: number) => void;
    const finished = new Promise<number>((resolve) => (finish = resolve));
    // The two functions that the workbench calls when it runs tests.
    await server.page.exposeFunction("codeAutomationLog", (_: string, args: unknown[]) => log.push(format(...args)));
    await server.page.exposeFunction("codeAutomationExit", (status: number) => finish(status));
    await server.load([
      ["extensionDevelopmentPath", server.remoteUri(ROOT)],
      ["extensionTestsPath", server.remoteUri(SUITE)],
    ]);
    const passed = (await finished) === 0 && existsSync(join(server.folder, PASSED_MARKER));
    console.log(log.filter((line) => !passed || /✔|passing/.test(line)).join("\n"));
    return passed;
  } finally {
    await server.close();
  }
}

describe("the extension-host suite", () => {
  it("passes", async () => {
    const entryPoints = [join(__dirname, "host", "index.ts")];
    buildSync({ entryPoints, outfile: SUITE, bundle: true, platform: "node", external: ["vscode", "mocha"] });
    const desktop = await desktopVsCode();
    assert.ok(await (desktop ? passesOnDesktop(desktop) : passesOnCodeServer()));
  }).timeout(600_000);
});
