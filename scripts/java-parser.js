// Tests and scripts run the sources as CommonJS, which cannot load java-parser's ES modules.
// tsconfig.json sends them here for a bundle of it. The product's own build takes the package directly.
const { buildSync } = require("esbuild");
const { existsSync, renameSync } = require("node:fs");
const { join } = require("node:path");

const root = join(__dirname, "..");
const version = require("../package.json").dependencies["java-parser"];
const bundle = join(root, "out", `java-parser-${version}.cjs`);
if (!existsSync(bundle)) {
  const outfile = `${bundle}.${process.pid}`;
  buildSync({
    entryPoints: [join(root, "node_modules/java-parser/src/index.js")],
    outfile,
    bundle: true,
    platform: "node",
  });
  renameSync(outfile, bundle);
}
module.exports = require(bundle);
