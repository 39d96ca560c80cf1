import spawn from "cross-spawn";
import path from "node:path";

/** Has Maven copy `group:name:version`, or `group:name:version:jar:classifier`, into a folder. */
export function fetchArtifact(artifact: string, folder: string) {
  const args = ["--batch-mode", "--quiet", "dependency:copy", `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`];
  const { status, stdout, error } = spawn.sync("mvn", args, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`Maven could not fetch ${artifact}: ${error?.message ?? stdout}`);
  const [, name, version, , classifier] = artifact.split(":");
  return path.join(folder, `${[name, version, classifier].filter(Boolean).join("-")}.jar`);
}
