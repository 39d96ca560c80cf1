import path from "node:path";
import { firstOf } from "../caching";
import type { Disk } from "./disk";
import { childOf, packageRoot, isWithin, slashed } from "./paths";
import type { Sources } from "./sources";

const OUTPUT_FOLDERS = ["target", "build", "out", "bin"];
const GRADLE_FILES = ["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
export const BAZEL_FILES = ["MODULE.bazel", "WORKSPACE", "WORKSPACE.bazel"];
/** Folders such as `test`, `androidTest`, `testFixtures` and `generated-test-sources`, but not `latest`. */
export const TEST_FOLDER = /(^|[/_-])((java)?tests?|it|jmh)($|[/_A-Z-])|[a-z]Test/;
const BUILD_FILES = ["pom.xml", ...GRADLE_FILES];
const IN_CONVENTIONAL_ROOT = /\/src\/[^/]+\/java\/(?!(.*\/)?src\/)/;
const GENERATED_ROOT =
  /\/(target|build|out|bin)\/generated[^/]*(\/|$)|\/(generated([-_]\w+)*|gen|\w+[-_]gen|\w+[-_]generated)(\/(main|test|src|java))*$/;
/** A package has a source file within a few folders. Real output may have thousands of folders and none. */
const MOST_FOLDERS_PROBED = 100;

/** Of the folders directly inside build output, only these hold sources that are not copies. */
export function holdsGeneratedSources(name: string): boolean {
  return name.startsWith("generated");
}

export function isGeneratedRoot(root: string): boolean {
  return GENERATED_ROOT.test(slashed(root));
}

export function isSourceName(name: string): boolean {
  // Names with a leading dot are editors' lock files and macOS's resource forks.
  return /^[^.].*\.java$/is.test(name);
}

function firstSourceUnder(top: string, disk: Disk): string | undefined {
  const pending = [top];
  for (let probed = 0; probed < MOST_FOLDERS_PROBED; probed++) {
    const folder = pending.pop();
    if (folder === undefined) break;
    const { files, folders } = disk.list(folder);
    const source = firstOf(files, (name) => (isSourceName(name) ? childOf(folder, name) : undefined));
    if (source !== undefined) return source;
    pending.push(...[...folders.values()].reverse().map((name) => childOf(folder, name)));
  }
  return undefined;
}

/** Tells a tool's output from a package or a module that merely has the same name. */
export function isBuildOutput(folder: string, disk: Disk, sources: Sources): boolean {
  const name = path.basename(folder);
  if (!OUTPUT_FOLDERS.includes(name)) return false;
  if (BUILD_FILES.some((file) => disk.list(folder).files.has(file))) return false;
  const beside = disk.list(path.dirname(folder)).files;
  if (name === "target" && beside.has("pom.xml")) return true;
  if (name === "build" && GRADLE_FILES.some((file) => beside.has(file))) return true;
  if (IN_CONVENTIONAL_ROOT.test(slashed(folder))) return false;

  const source = firstSourceUnder(folder, disk);
  if (source === undefined) return true;
  const { packageName } = sources.outlineOf(source);
  const root = packageRoot(path.dirname(source), packageName);
  return root === undefined ? !packageName.split(".").includes(name) : isWithin(root, folder);
}
