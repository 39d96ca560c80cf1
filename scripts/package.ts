import { createVSIX } from "@vscode/vsce";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import manifest from "../package.json";
import { ROOT, VSIX } from "./paths";

const COPIED = ["dist", "syntaxes", "client/media", "LICENSE"];
const PAGES = ["README.md", "CHANGELOG.md", "docs/findings.md"];

/** A shipped page cannot reach the rest of the repository, so its pictures go inline and its links go. */
function selfContained(page: string): string {
  const dataUri = (path: string): string =>
    `data:image/png;base64,${readFileSync(join(dirname(page), path), "base64")}`;
  return readFileSync(page, "utf8")
    .replace(/(!\[[^\]]*\])\((?!\w+:)([^)]+\.png)\)/g, (_, text: string, path: string) => `${text}(${dataUri(path)})`)
    .replace(/!?\[([^\]]*)\]\((?!\w+:|#)[^)]+\)/g, "$1");
}

async function packageExtension(): Promise<void> {
  const stage = mkdtempSync(join(tmpdir(), "layout-vsix-"));
  try {
    const files = [...COPIED, ...PAGES].filter((path) => existsSync(join(ROOT, path)));
    for (const path of files) {
      cpSync(join(ROOT, path), join(stage, path), { recursive: true });
      if (PAGES.includes(path)) writeFileSync(join(stage, path), selfContained(join(ROOT, path)));
    }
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
