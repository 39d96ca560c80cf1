import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs on the PATH. */
export function programOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]))
    .find((path) => existsSync(path));
}

export function findProgram(names: readonly string[], remedy: string): string {
  const found = programOnPath(names);
  if (!found) throw new Error(`${names[0]} is not on the PATH. ${remedy}`);
  return found;
}
