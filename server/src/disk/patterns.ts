import path from "node:path";
import type { Disk } from "./disk";
import { childOf, distinctPaths, pathKey } from "./paths";

export function isPattern(text: string): boolean {
  return /[*?]/.test(text);
}

function matcherOf(segment: string): (name: string) => boolean {
  const source = pathKey(segment).replace(/\*+|\?|\W/g, (part) =>
    part[0] === "*" ? ".*" : part === "?" ? "." : `\\${part}`,
  );
  const pattern = new RegExp(`^${source}$`, "s");
  return (name) => pattern.test(pathKey(name)) && (!name.startsWith(".") || segment.startsWith("."));
}

function* matches(place: string, [segment, ...rest]: readonly string[], disk: Disk): Generator<string> {
  if (segment === undefined) {
    if (disk.kindOf(place) !== "missing") yield place;
  } else if (!isPattern(segment)) {
    yield* matches(path.join(place, segment), rest, disk);
  } else {
    const { files, folders, links } = disk.list(place);
    const isDeep = segment === "**";
    if (isDeep) yield* matches(place, rest.length > 0 ? rest : ["*"], disk);
    const names = isDeep ? [...folders.values()].filter((name) => !links.has(name)) : [...files, ...folders.values()];
    for (const name of names.filter(matcherOf(segment))) {
      yield* matches(childOf(place, name), isDeep ? [segment, ...rest] : rest, disk);
    }
  }
}

/** The files and folders that an absolute path with `*`, `?` and `**` stands for. As in a shell, dot names need their dot. */
export function expandPattern(pattern: string, disk: Disk): string[] {
  const { root } = path.parse(pattern);
  return distinctPaths(matches(root, pattern.slice(root.length).split(path.sep).filter(Boolean), disk));
}
