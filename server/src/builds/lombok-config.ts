import { homedir } from "node:os";
import path from "node:path";
import { childOf, pathKey, upwardsFrom } from "../disk/paths";
import type { BuildFiles } from "./build-files";

const STOPS_BUBBLING = /^[ \t]*config\.stopBubbling[ \t]*=[ \t]*true[ \t]*$/im;

function withImports(file: string, files: BuildFiles, seen: Set<string>): string | undefined {
  if (seen.has(pathKey(file))) return undefined;
  seen.add(pathKey(file));
  return files.read(file, (text) =>
    text.replace(/^[ \t]*import[ \t]+(.+)$/gm, (_, named: string) => {
      const place = named
        .trim()
        .replace(/^~/, () => homedir())
        .replace(/<(\w+)>/g, (_, variable: string) => process.env[variable] ?? "");
      return withImports(path.resolve(path.dirname(file), place), files, seen) ?? "";
    }),
  );
}

/** The text of each `lombok.config` that applies to a folder, nearest first, with what it imports in place. */
export function lombokConfigsFrom(folder: string, files: BuildFiles): string[] {
  const texts: string[] = [];
  const seen = new Set<string>();
  for (const each of upwardsFrom(folder)) {
    const text = withImports(childOf(each, "lombok.config"), files, seen);
    if (text === undefined) continue;
    texts.push(text);
    if (STOPS_BUBBLING.test(text)) break;
  }
  return texts;
}
