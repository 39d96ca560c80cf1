import path from "node:path";
import { BAZEL_FILES, holdsGeneratedSources, isBuildOutput, isSourceName } from "./build-output";
import type { Disk } from "./disk";
import { childOf, isWithin, pathKey, realPath } from "./paths";
import type { Sources } from "./sources";

interface WalkRules {
  wantsFile(name: string): boolean;
  /** Of such a folder, only the generated sources are walked. */
  isOutput(folder: string): boolean;
}

export interface FolderFiles {
  readonly folder: string;
  readonly names: readonly string[];
}

interface Place {
  readonly path: string;
  readonly real: string;
}

function placeOf(file: string): Place {
  return { path: file, real: realPath(file) };
}

function isIgnored(name: string, beside: ReadonlySet<string>): boolean {
  if (name.startsWith(".") || name === "node_modules") return true;
  return name.startsWith("bazel-") && BAZEL_FILES.some((file) => beside.has(file));
}

/**
 * The files below some folders, by name, a folder's own before its subfolders'. Symbolic links come last, so a file
 * that can be reached both ways is listed once, under its real name.
 */
export function* walk(tops: readonly string[], disk: Disk, rules: WalkRules): Generator<FolderFiles> {
  const visited = new Set<string>();
  const isNew = (real: string): boolean => visited.size < visited.add(pathKey(real)).size;
  const linkedFiles: Place[] = [];
  const starts = tops.map(placeOf);

  for (const start of starts) {
    const pending = [start];
    for (let folder = pending.pop(); folder; folder = pending.pop()) {
      if (!isNew(folder.real)) continue;
      const { files, folders, links } = disk.list(folder.path);
      const isOutput = !tops.includes(folder.path) && rules.isOutput(folder.path);
      const names: string[] = [];
      for (const name of isOutput ? [] : files) {
        if (!rules.wantsFile(name)) continue;
        if (links.has(name)) linkedFiles.push(placeOf(childOf(folder.path, name)));
        else names.push(name);
      }
      if (names.length > 0) yield { folder: folder.path, names };
      const below: Place[] = [];
      for (const name of folders.values()) {
        if (isIgnored(name, files) || (isOutput && !holdsGeneratedSources(name))) continue;
        const child = childOf(folder.path, name);
        if (!links.has(name)) below.push({ path: child, real: childOf(folder.real, name) });
        // A link to a folder above itself is a loop, and would lead out of what was asked for.
        else if (!isWithin(folder.real, placeOf(child).real)) starts.push(placeOf(child));
      }
      for (const place of below.reverse()) pending.push(place);
    }
  }

  for (const { path: file, real } of linkedFiles) {
    const wasListed = visited.has(pathKey(path.dirname(real))) && rules.wantsFile(path.basename(real));
    if (!wasListed && isNew(real)) yield { folder: path.dirname(file), names: [path.basename(file)] };
  }
}

export function walkSources(tops: readonly string[], disk: Disk, sources: Sources): Generator<FolderFiles> {
  return walk(tops, disk, { wantsFile: isSourceName, isOutput: (folder) => isBuildOutput(folder, disk, sources) });
}

export function* filesIn(folders: Iterable<FolderFiles>): Generator<string> {
  for (const { folder, names } of folders) for (const name of names) yield childOf(folder, name);
}
