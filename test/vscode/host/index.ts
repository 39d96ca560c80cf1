import { writeFileSync } from "node:fs";
import Mocha from "mocha";
import { workspace, Uri } from "vscode";
import { defineTests } from "./extension";
import { PASSED_MARKER } from "./fixture";

/** VS Code calls this inside its extension host. */
export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 60_000, failZero: true, color: false });
  mocha.suite.emit("pre-require", globalThis, __filename, mocha);
  defineTests();
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed in the extension host.`);
  writeFileSync(Uri.joinPath(workspace.workspaceFolders![0].uri, PASSED_MARKER).fsPath, "");
}
