import { build, context, type BuildOptions, type BuildResult, type Plugin } from "esbuild";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { JAVA_PARSER, javaParserFrom, leanJavaParser } from "./lean-java-parser";
import { licenceNotices } from "./licence-notices";
import { shapeTable } from "./shape-table";

const watches = process.argv.includes("--watch");
/** `--debug` keeps the bundles readable, for stack traces and profiles. */
const minify = !watches && !process.argv.includes("--debug");

const forNode: BuildOptions = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

const BUNDLES: Record<string, BuildOptions> = {
  "server/src/cli/launcher.ts": { ...forNode, outfile: "dist/jlayout.js", banner: { js: "#!/usr/bin/env node" } },
  "server/src/cli/main.ts": {
    ...forNode,
    outfile: "dist/server.js",
    define: { SHAPE_TABLE: JSON.stringify(shapeTable()) },
    // The launcher gives the bundle `require` and `__dirname`, and no loader of ES modules.
    supported: { "dynamic-import": false },
    plugins: [javaParserFrom("./parser.js")],
  },
  "server/src/service/heap-reading/worker.ts": { ...forNode, outfile: "dist/heap-worker.js" },
  [JAVA_PARSER]: { ...forNode, outfile: "dist/parser.js", plugins: [leanJavaParser] },
  "client/src/extension.ts": { ...forNode, outfile: "dist/extension.js", external: ["vscode"] },
  "client/webview/main.ts": { platform: "browser", target: "es2022", format: "iife", outfile: "dist/webview.js" },
};

const builds = Object.entries(BUNDLES).map(([entry, options]) => ({
  ...options,
  entryPoints: [entry],
  bundle: true,
  minify,
}));

async function buildOnce(): Promise<void> {
  const results = await Promise.all(builds.map((each) => build({ ...each, metafile: true, logLevel: "warning" })));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync("dist/ThirdPartyNotices.txt", licenceNotices(inputs));
}

/** Prints what the editor's task waits for. Builds that overlap count as one, so "finished" means all of them. */
function progressReporter(): Plugin {
  let running = 0;
  const start = (): void => {
    if (running++ === 0) console.log("[watch] build started");
  };
  const end = ({ errors }: BuildResult): void => {
    for (const { location: at, text } of errors) {
      console.error(`${at ? `${at.file}:${at.line}:${at.column + 1}: ` : ""}error: ${text}`);
    }
    if (--running === 0) console.log("[watch] build finished");
  };
  return {
    name: "progress",
    setup(build) {
      build.onStart(start);
      build.onEnd(end);
    },
  };
}

async function watch(): Promise<void> {
  const progress = progressReporter();
  const contexts = await Promise.all(
    builds.map((each) =>
      context({ ...each, plugins: [...(each.plugins ?? []), progress], sourcemap: true, logLevel: "silent" }),
    ),
  );
  await Promise.all(contexts.map((each) => each.watch()));
}

async function main(): Promise<void> {
  // Source maps of a watch build, and the launcher's cache, must not be packaged.
  rmSync("dist", { recursive: true, force: true });
  cpSync("server/data", "dist/data", { recursive: true });
  await (watches ? watch() : buildOnce());
}

main().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
