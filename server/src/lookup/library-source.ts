import path from "node:path";
import type { Surroundings } from "./surroundings";

/** After the project's name comes the jar, in which a backslash protects what would otherwise end it. */
const HANDLE = /^jdt:[^?]*\?=((?:\\.|[^\\/])*)\/((?:\\.|[^\\<=`])+)/;

/** Red Hat's Java server encodes its URIs once or twice, depending on the editor. */
function decoded(text: string): string {
  try {
    const plain = decodeURIComponent(text);
    return /%5C/i.test(plain) ? decodeURIComponent(plain) : plain;
  } catch {
    return text;
  }
}

/** The jar whose source a `jdt:` document shows, as after Go to Definition. The JDK's classes have none. */
export function jarOfDocument(uri: string, { configuration, disk }: Surroundings): string | undefined {
  if (!uri.startsWith("jdt:")) return undefined;
  const [project = "", named = ""] =
    HANDLE.exec(decoded(uri))
      ?.slice(1)
      .map((part) => part.replace(/\\(.)/g, "$1")) ?? [];
  if (named === "" || /(^|\/)(jrt-fs|rt)\.jar$/.test(named)) return undefined;
  // A jar inside the project is named from there. In a project that the server made up, `_` links to the folder.
  const homes = configuration.workspaceFolders().flatMap((folder) => [folder, path.join(folder, project)]);
  const places = path.isAbsolute(named) ? [named] : homes.map((home) => path.join(home, named.replace(/^_\//, "")));
  return places.map((place) => path.resolve(place)).find((place) => disk.isFile(place));
}
