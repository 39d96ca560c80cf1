import { build, type BuildOptions } from "esbuild";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { leanJavaParser } from "./lean-java-parser";
import { licenceNotices } from "./licence-notices";

const forNode: BuildOptions = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

const BUNDLES: Record<string, BuildOptions> = {
  "server/src/cli/main.ts": { ...forNode, outfile: "dist/jlayout.js", banner: { js: "#!/usr/bin/env node" } },
  "client/src/extension.ts": { ...forNode, outfile: "dist/extension.js", external: ["vscode"] },
  "client/webview/main.ts": { platform: "browser", target: "es2022", format: "iife", outfile: "dist/webview.js" },
};

/** `--debug` keeps the bundles readable, for stack traces and profiles. */
const minify = !process.argv.includes("--debug");

async function buildAll(): Promise<void> {
  const results = await Promise.all(
    Object.entries(BUNDLES)
      .filter(([entry]) => existsSync(entry))
      .map(([entry, options]) =>
        build({
          ...options,
          entryPoints: [entry],
          bundle: true,
          plugins: [leanJavaParser],
          minify,
          metafile: true,
          logLevel: "warning",
        }),
      ),
  );
  if (existsSync("server/data")) cpSync("server/data", "dist/data", { recursive: true });
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync("dist/ThirdPartyNotices.txt", licenceNotices(inputs));
}

buildAll().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
