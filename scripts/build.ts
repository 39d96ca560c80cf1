import { build, type BuildOptions } from "esbuild";
import { cpSync, existsSync } from "node:fs";

const forNode: BuildOptions = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

const BUNDLES: Record<string, BuildOptions> = {
  "server/src/cli/main.ts": { ...forNode, outfile: "dist/jlayout.js", banner: { js: "#!/usr/bin/env node" } },
  "client/src/extension.ts": { ...forNode, outfile: "dist/extension.js", external: ["vscode"] },
  "client/webview/main.ts": { platform: "browser", target: "es2022", format: "iife", outfile: "dist/webview.js" },
};

async function buildAll(): Promise<void> {
  await Promise.all(
    Object.entries(BUNDLES)
      .filter(([entry]) => existsSync(entry))
      .map(([entry, options]) => build({ entryPoints: [entry], bundle: true, logLevel: "warning", ...options })),
  );
  if (existsSync("server/data")) cpSync("server/data", "dist/data", { recursive: true });
}

buildAll().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
