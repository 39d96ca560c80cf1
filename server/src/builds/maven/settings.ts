import { homedir } from "node:os";
import path from "node:path";
import type { BuildFiles } from "../build-files";
import { parseDocument, withoutComments, type XmlElement } from "../xml";

/** The user's `settings.xml`, then that of Maven's installation. */
export function mavenSettings(files: BuildFiles): XmlElement[] {
  const home = files.homeOf("mvn", ["MAVEN_HOME", "M2_HOME"]);
  const folders = [path.join(homedir(), ".m2"), ...(home ? [path.resolve(home, "conf")] : [])];
  const parse = (text: string): XmlElement => parseDocument(withoutComments(text), "settings");
  return folders.flatMap((folder) => files.read(path.join(folder, "settings.xml"), parse) ?? []);
}
