import { realpathSync } from "node:fs";
import path from "node:path";

/** A scheme has two letters or more, which tells `untitled:1` from `c:\src`. */
export function isUri(file: string): boolean {
  return /^[a-z][a-z0-9+.-]+:/i.test(file);
}

/** Equal for two spellings of one absolute path: editors and build tools disagree on case, above all of the drive. */
export function pathKey(file: string, platform: NodeJS.Platform = process.platform): string {
  if ((platform !== "win32" && platform !== "darwin") || isUri(file)) return file;
  return platform === "win32" ? file.replaceAll("/", "\\").toLowerCase() : file.normalize("NFC").toLowerCase();
}

/** True for the folder itself too. */
export function isWithin(file: string, folder: string, platform: NodeJS.Platform = process.platform): boolean {
  const separator = platform === "win32" ? "\\" : "/";
  const inner = pathKey(file, platform);
  const outer = pathKey(folder, platform);
  if (!inner.startsWith(outer)) return false;
  return inner.length === outer.length || outer.endsWith(separator) || inner[outer.length] === separator;
}

export function absolute(file: string): string {
  return isUri(file) ? file : path.resolve(file);
}

/** The folder, then each folder above it. */
export function* upwardsFrom(folder: string): Generator<string> {
  for (let at = folder, below = ""; at !== below; below = at, at = path.dirname(at)) yield at;
}

function segmentsOf(file: string): string[] {
  return file.split(/[\\/]/);
}

/** With `/` on every platform, for matching against patterns. */
export function slashed(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** The item with the deepest folder that holds the file. */
export function innermost<Item>(
  items: Iterable<Item>,
  file: string,
  folderOf: (item: Item) => string,
): Item | undefined {
  const around = [...items].filter((item) => isWithin(file, folderOf(item)));
  return around.sort((a, b) => folderOf(b).length - folderOf(a).length)[0];
}

/** Nearest first: by the leading folders shared with `origin`, then by depth, then those called `favoured`. */
export function byDistanceFrom(origin: string, files: readonly string[], favoured: string): string[] {
  const home = segmentsOf(pathKey(origin));
  const measured = files.map((file) => {
    const segments = segmentsOf(pathKey(file));
    let shared = 0;
    while (shared < home.length && home[shared] === segments[shared]) shared++;
    return { file, shared, depth: segments.length, rank: segments.at(-1) === pathKey(favoured) ? 0 : 1 };
  });
  measured.sort((a, b) => b.shared - a.shared || a.depth - b.depth || a.rank - b.rank || (a.file < b.file ? -1 : 1));
  return measured.map(({ file }) => file);
}

export function distinctPaths(files: Iterable<string>): string[] {
  const byKey = new Map<string, string>();
  for (const file of files) if (!byKey.has(pathKey(file))) byKey.set(pathKey(file), file);
  return [...byKey.values()];
}

/** The folder in which a package starts, if `folder` ends with that package's names. */
export function packageRoot(folder: string, packageName: string): string | undefined {
  let root = folder;
  for (const name of packageName === "" ? [] : packageName.split(".").reverse()) {
    if (pathKey(path.basename(root)) !== pathKey(name)) return undefined;
    root = path.dirname(root);
  }
  return root;
}

export function splitName(binaryName: string): { packageName: string; simpleName: string } {
  const dot = binaryName.lastIndexOf(".");
  return { packageName: binaryName.slice(0, Math.max(dot, 0)), simpleName: binaryName.slice(dot + 1) };
}

export function qualify(packageName: string, simpleName: string): string {
  return packageName === "" ? simpleName : `${packageName}.${simpleName}`;
}

/** `path.join` without its normalising, which shows in a walk of many thousand files. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** Without symbolic links. A path that does not exist stays as it is. */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}
