import { homedir } from "node:os";
import path from "node:path";
import { realPath } from "../../disk/paths";
import type { BuildFiles } from "../build-files";
import { parseDocument, type XmlElement } from "../xml";

/** The `mvn` on the path is often a link into its installation. */
function mavenHome(files: BuildFiles): string | undefined {
  const { MAVEN_HOME, M2_HOME, PATH = "" } = process.env;
  if (MAVEN_HOME || M2_HOME) return MAVEN_HOME || M2_HOME;
  const programs = PATH.split(path.delimiter).map((folder) => path.resolve(folder, "mvn"));
  const program = programs.find((file) => files.disk.isFile(file));
  return program && path.join(realPath(program), "..", "..");
}

/** The user's `settings.xml`, then that of Maven's installation. */
export function mavenSettings(files: BuildFiles): XmlElement[] {
  const home = mavenHome(files);
  const folders = [path.join(homedir(), ".m2"), ...(home ? [path.resolve(home, "conf")] : [])];
  // The installation's file is nearly all comments, which the parser is slow to pass.
  const parse = (text: string): XmlElement => parseDocument(text.replace(/<!--[^]*?-->/g, ""), "settings");
  return folders.flatMap((folder) => files.read(path.join(folder, "settings.xml"), parse) ?? []);
}
