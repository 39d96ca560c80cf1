import { createVSIX } from "@vscode/vsce";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import manifest from "../package.json";
import { ROOT, VSIX } from "./paths";

const COPIED = ["dist", "syntaxes", "client/media", "docs", "LICENSE"];

/** Not a watch build's source maps, nor the bytecode that a run has cached for this machine's Node. */
const isShipped = (path: string): boolean => !path.endsWith(".map") && path !== join(ROOT, "dist", "cache");
const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");

/** The README's table of pages, so that the list is kept in one place. */
function manualContents(): string {
  const table = read("README.md")
    .match(/(^\|.*\n)+/gm)
    ?.findLast((rows) => rows.includes("](docs/editor.md)"));
  if (!table) throw new Error("README.md has no table of the pages under docs/.");
  return `# ${manifest.displayName} manual\n\n${table.replaceAll("](docs/", "](")}`;
}

/** VS Code shows the first two on the extension's page, where a relative link or picture leads nowhere. */
function writtenPages(): Record<string, string> {
  return {
    "README.md": read("client/extension-page.md"),
    "CHANGELOG.md": read("CHANGELOG.md").replace(/!?\[([^\]]*)\]\((?!\w+:|#)[^)]+\)/g, "$1"),
    "docs/contents.md": manualContents(),
  };
}

async function packageExtension(): Promise<void> {
  const stage = mkdtempSync(join(tmpdir(), "layout-vsix-"));
  try {
    for (const path of COPIED) cpSync(join(ROOT, path), join(stage, path), { recursive: true, filter: isShipped });
    const pages = writtenPages();
    for (const [path, text] of Object.entries(pages)) writeFileSync(join(stage, path), text);
    const files = [...COPIED, ...Object.keys(pages)];
    const forDevelopers = { bin: undefined, scripts: undefined, dependencies: undefined, devDependencies: undefined };
    writeFileSync(join(stage, "package.json"), JSON.stringify({ ...manifest, ...forDevelopers, files }, null, 2));
    await createVSIX({
      cwd: stage,
      packagePath: VSIX,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

packageExtension().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
