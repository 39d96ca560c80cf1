import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { CompiledClass } from "../../classfile/compiled-class";
import { readClass } from "../../classfile/read-class";
import { slashed } from "../paths";
import {
  classOfEntry,
  entryOfClass,
  isClassEntry,
  NO_CLASSES,
  type ClassContainer,
  type Report,
} from "./class-container";
import { readWholeFile } from "./file-source";

/** Nothing is cached, since a build may rewrite the folder at any time. */
export function openFolder(root: string, report: Report): ClassContainer {
  return {
    find: (binaryName) => classAt(join(root, entryOfClass(binaryName)), binaryName, report),
    names: () =>
      [...classFilesUnder(root, new Set(), report)].map((file) => classOfEntry(slashed(relative(root, file)))),
    *all() {
      for (const file of classFilesUnder(root, new Set(), report)) {
        const compiled = readClassFile(file, report);
        if (compiled) yield compiled;
      }
    },
  };
}

/** Lists the one class, and finds others beside it and under the root that its package implies. */
export function openClassFile(file: string, report: Report): ClassContainer {
  const compiled = isClassEntry(file.toLowerCase().replaceAll("\\", "/")) ? readClassFile(file, report) : undefined;
  if (!compiled) return NO_CLASSES;
  const packages = compiled.name.split(".").slice(0, -1);
  const folder = openFolder(resolve(dirname(file), ...packages.map(() => "..")), report);
  const beside = (name: string): CompiledClass | undefined =>
    classAt(join(dirname(file), entryOfClass(name.slice(name.lastIndexOf(".") + 1))), name, report);
  return {
    find: (name) => (name === compiled.name ? compiled : (folder.find(name) ?? beside(name))),
    all: () => [compiled],
    names: () => [compiled.name],
  };
}

/** The name is checked because the file system may ignore case. */
function classAt(file: string, binaryName: string, report: Report): CompiledClass | undefined {
  const compiled = existsSync(file) ? readClassFile(file, report) : undefined;
  return compiled?.name === binaryName ? compiled : undefined;
}

function readClassFile(file: string, report: Report): CompiledClass | undefined {
  try {
    return readClass(readWholeFile(file));
  } catch (error) {
    report(file, error);
    return undefined;
  }
}

function* classFilesUnder(folder: string, visited: Set<string>, report: Report): Iterable<string> {
  try {
    const real = realpathSync(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      const isFolder = entry.isSymbolicLink() ? existsSync(path) && statSync(path).isDirectory() : entry.isDirectory();
      if (isFolder && entry.name !== "META-INF") yield* classFilesUnder(path, visited, report);
      else if (isClassEntry(entry.name)) yield path;
    }
  } catch (error) {
    report(folder, error);
  }
}
