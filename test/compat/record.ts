// Run once for a release, after `npm run build` and with a JDK: npx tsx test/compat/record.ts
import { existsSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { writeFiles } from "../lsp/support/files";
import { observeCommand, writtenBaseline } from "./probes/command";
import { observeJvm } from "./probes/jvm";
import { observeManifest } from "./probes/manifest";
import { observeServer } from "./probes/server";
import { RELEASES } from "./releases";

const PARTS = { command: observeCommand, manifest: observeManifest, server: observeServer, verifier: observeJvm };

async function record(): Promise<void> {
  const folder = join(RELEASES, version);
  if (existsSync(folder)) throw new Error(`${version} is recorded already, and a release's promises do not change.`);
  const files = { "baseline.json": await writtenBaseline() };
  for (const [part, observe] of Object.entries(PARTS)) {
    files[`${part}.json`] = `${JSON.stringify(await observe(), null, 2)}\n`;
  }
  writeFiles(folder, files);
}

record().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
