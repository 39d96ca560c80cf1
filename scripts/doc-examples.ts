import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { JLAYOUT, ROOT } from "./paths";

// The examples in the docs are the built command's own output. Running this file brings them up to date.

const TRANSCRIPT = /^```console\n\$ jlayout (.*)\n[^]*?^```$/gm;
const PICTURE = /^<!-- jlayout (.*) -->\n!\[.*\]\((.*)\)$/gm;

export function pagesWithExamples(): string[] {
  const pages = ["docs", "docs/vms"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : [])),
  );
  return ["README.md", ...pages].filter((page) => {
    const text = readFileSync(join(ROOT, page), "utf8");
    return text.search(TRANSCRIPT) >= 0 || text.search(PICTURE) >= 0;
  });
}

/** What a page and its pictures should hold, by absolute path. */
export function currentExamples(page: string): Map<string, string> {
  const path = join(ROOT, page);
  const text = readFileSync(path, "utf8");
  const transcript = (_: string, line: string): string => `\`\`\`console\n$ jlayout ${line}\n${outputOf(line)}\`\`\``;
  const files = new Map([[path, text.replace(TRANSCRIPT, transcript)]]);
  for (const [, line = "", picture = ""] of text.matchAll(PICTURE)) {
    files.set(join(dirname(path), picture), outputOf(`${line} --format svg`));
  }
  return files;
}

function outputOf(line: string): string {
  const args = (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ""));
  return execFileSync(process.execPath, [JLAYOUT, ...args], { cwd: ROOT, encoding: "utf8" });
}

if (require.main === module) {
  for (const page of pagesWithExamples()) {
    for (const [path, content] of currentExamples(page)) writeFileSync(path, content);
  }
}
