import { readdirSync, readFileSync, statSync, type Stats } from "node:fs";
import path from "node:path";
import { InputError, messageOf } from "../errors";
import { memo } from "../caching";
import type { Problems } from "./problems";
import { ChangedPaths } from "./changed-paths";
import { childOf, pathKey, upwardsFrom } from "./paths";

/** Regular files and folders, each sorted by name. A symbolic link counts as what it points to. */
export interface Listing {
  readonly files: ReadonlySet<string>;
  /** By the key of the name, so that a lookup ignores case where the file system does. */
  readonly folders: ReadonlyMap<string, string>;
  readonly links: ReadonlySet<string>;
}

interface Seen {
  readonly path: string;
  readonly kind: "file" | "folder" | "special" | "missing";
  readonly size: number;
  readonly stamp: string;
  listing?: Listing;
}

const EMPTY: Listing = { files: new Set(), folders: new Map(), links: new Set() };
const MIB = 1024 * 1024;

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function look(file: string): Seen {
  const stats = statOf(file);
  if (!stats) return { path: file, kind: "missing", size: 0, stamp: "" };
  const kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "special";
  return { path: file, kind, size: stats.size, stamp: `${stats.ino} ${stats.size} ${stats.ctimeMs} ${stats.mtimeMs}` };
}

function causeOf(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EACCES" || code === "EPERM") return "permission denied";
  return code === "ENOENT" ? "no such file" : messageOf(error);
}

/** The file system as it was when first asked. It remembers what it was asked, so it can tell what has changed. */
export class Disk {
  private readonly seen = new Map<string, Seen>();

  constructor(private readonly problems: Problems) {}

  kindOf(file: string): Seen["kind"] {
    return this.see(file).kind;
  }

  isFile(file: string): boolean {
    return this.kindOf(file) === "file";
  }

  list(folder: string): Listing {
    const seen = this.see(folder);
    return (seen.listing ??= seen.kind === "folder" ? this.readFolder(folder) : EMPTY);
  }

  /** Goes by listings alone, so that asking for a package that is not there costs no system call and no memory. */
  packageFolder(root: string, packageName: string): string | undefined {
    let folder = root;
    for (const segment of packageName === "" ? [] : packageName.split(".")) {
      const name = this.list(folder).folders.get(pathKey(segment));
      if (name === undefined) return undefined;
      folder = childOf(folder, name);
    }
    return folder;
  }

  /** The bytes of a source or build file. Pipes and devices are refused, since reading one may never end. */
  read(file: string, limit: number): Buffer {
    const { kind, size } = this.see(file);
    if (kind === "missing") throw new InputError("no such file");
    if (kind !== "file") throw new InputError("it is not a regular file");
    if (size > limit) throw new InputError(`it is larger than the limit of ${limit / MIB} MiB`);
    try {
      return readFileSync(file);
    } catch (error) {
      throw new InputError(causeOf(error));
    }
  }

  /** Returns the paths that bear on anything seen so far. A watcher also reports much that was never looked at. */
  forget(paths: readonly string[]): string[] {
    const changed = new ChangedPaths(paths);
    const felt = new Set(paths.filter((file) => this.forgetAbove(file)));
    for (const key of this.seen.keys()) {
      const cause = changed.covering(key);
      if (cause === undefined) continue;
      felt.add(cause);
      this.seen.delete(key);
    }
    return [...felt];
  }

  /** What differs from when it was first seen. A folder stands for the entries that came or went, if it was listed. */
  changes(): string[] {
    const changed: string[] = [];
    for (const [key, before] of this.seen) {
      const now = look(before.path);
      if (now.stamp === before.stamp) continue;
      if (now.kind !== "folder" || before.kind !== "folder") {
        changed.push(before.path);
      } else if (before.listing) {
        now.listing = this.readFolder(now.path);
        const names = namesInOnlyOne(before.listing, now.listing).filter((name) => !name.startsWith("."));
        for (const name of names) changed.push(childOf(now.path, name));
        // Where names differ, `forget` needs the old listing to see that they do.
        if (names.length === 0) this.seen.set(key, now);
      }
    }
    return changed;
  }

  /** A file may have brought new folders with it or taken empty ones away, so every folder above it is checked. */
  private forgetAbove(file: string): boolean {
    let forgot = false;
    for (const entry of upwardsFrom(file)) {
      const key = pathKey(path.dirname(entry));
      const { kind, listing } = this.seen.get(key) ?? {};
      const name = path.basename(entry);
      if (kind === undefined || name === "") continue;
      const isStale =
        kind === "folder"
          ? listing && !name.startsWith(".") && !lists(listing, entry)
          : look(path.dirname(entry)).kind !== kind;
      if (isStale) forgot = this.seen.delete(key);
    }
    return forgot;
  }

  private see(file: string): Seen {
    return memo(this.seen, pathKey(file), () => look(file));
  }

  private readFolder(folder: string): Listing {
    const listing = { files: new Set<string>(), folders: new Map<string, string>(), links: new Set<string>() };
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const target = entry.isSymbolicLink() ? statOf(childOf(folder, entry.name)) : entry;
        if (entry.isSymbolicLink()) listing.links.add(entry.name);
        if (target?.isFile()) listing.files.add(entry.name);
        else if (target?.isDirectory()) listing.folders.set(pathKey(entry.name), entry.name);
      }
    } catch (error) {
      this.problems.warn(`Cannot list ${folder}: ${causeOf(error)}.`, folder);
    }
    return listing;
  }
}

/** Whether the listing of a path's folder is still right about that path. */
function lists({ files, folders }: Listing, entry: string): boolean {
  const name = path.basename(entry);
  const { kind } = look(entry);
  return files.has(name) === (kind === "file") && folders.has(pathKey(name)) === (kind === "folder");
}

function namesInOnlyOne(a: Listing, b: Listing): string[] {
  const namesOf = (listing: Listing): Set<string> => new Set([...listing.files, ...listing.folders.values()]);
  const [first, second] = [namesOf(a), namesOf(b)];
  return [...first, ...second].filter((name) => first.has(name) !== second.has(name));
}
