import { createVSIX } from "@vscode/vsce";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import manifest from "../package.json";
import { ROOT, VSIX } from "./paths";

const SHIPPED = ["dist", "syntaxes", "client/media", "docs/findings.md", "LICENSE", "CHANGELOG.md"];

/** VS Code's page for an extension cannot reach the files beside its README, so pictures go inline and links go. */
function selfContained(markdown: string): string {
  const dataUri = (path: string): string => `data:image/png;base64,${readFileSync(join(ROOT, path), "base64")}`;
  return markdown
    .replace(/(!\[[^\]]*\])\((?!\w+:)([^)]+\.png)\)/g, (_, text: string, path: string) => `${text}(${dataUri(path)})`)
    .replace(/!?\[([^\]]*)\]\((?!\w+:|#)[^)]+\)/g, "$1");
}

async function packageExtension(): Promise<void> {
  const stage = mkdtempSync(join(tmpdir(), "layout-vsix-"));
  try {
    const files = SHIPPED.filter((path) => existsSync(join(ROOT, path)));
    for (const path of files) cpSync(join(ROOT, path), join(stage, path), { recursive: true });
    const readme = join(ROOT, "README.md");
    if (existsSync(readme)) writeFileSync(join(stage, "README.md"), selfContained(readFileSync(readme, "utf8")));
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
