import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { URI } from "vscode-uri";
import type { ProjectClasspath } from "../../../server/src/protocol/editor";

/** What Red Hat's Java server answers to `java.project.getClasspaths`. */
export interface RedHatAnswer {
  readonly projectRoot: string;
  readonly classpaths: readonly string[];
  readonly modulepaths: readonly string[];
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/**
 * For a folder with no build, the server makes up a project in its own storage. Its class path is then for the
 * workspace folder of the file that was asked about, and for nothing if the file is in none.
 */
export function classpathOfAnswer(
  answer: RedHatAnswer,
  file: string,
  workspaceFolder: string | undefined,
): ProjectClasspath | undefined {
  const root = URI.parse(answer.projectRoot).fsPath;
  const inside = relative(realPath(root), realPath(file));
  const folder = inside.split(sep)[0] === ".." || isAbsolute(inside) ? workspaceFolder : root;
  return folder === undefined ? undefined : { folder, classpath: [...answer.modulepaths, ...answer.classpaths] };
}
