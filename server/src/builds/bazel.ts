import path from "node:path";
import { firstOf, lazy } from "../caching";
import { childOf, isWithin, upwardsFrom } from "../disk/paths";
import { BAZEL_FILES } from "../disk/build-output";
import type { BuildFiles } from "./build-files";
import { releaseAmong, releaseOf, type BuildModule, type Target } from "./build-module";
import type { Dependency } from "./dependency";
import { resolveDependencies } from "./dependency-graph";
import type { Poms } from "./maven/poms";

const SOURCE_ROOTS = { main: ["java", "src/main/java"], test: ["javatests", "src/test/java"] };

function withoutComments(text: string): string {
  return text.replace(/(^|\s)#.*/g, "");
}

/** The options of a plain `bazel build`, so without those of a `--config`. */
function optionsIn(file: string, root: string, files: BuildFiles, seen = new Set<string>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const lines = files.read(file, (text) => withoutComments(text).replaceAll("\\\n", " ").split("\n")) ?? [];
  return lines.flatMap((line) => {
    const [, command, rest = ""] = /^\s*(\S+)\s+(.*\S)/.exec(line) ?? [];
    if (command === "build" || command === "common") return [rest];
    if (command !== "import" && command !== "try-import") return [];
    return optionsIn(path.resolve(root, rest.replace("%workspace%", ".")), root, files, seen);
  });
}

/** The `javacopts` of a package's rules go before the workspace's flags. Which rule holds a file is not worked out. */
function targetOfPackage(folder: string, root: string, files: BuildFiles): Target | undefined {
  const places = [...upwardsFrom(folder)].filter((each) => isWithin(each, root));
  const file = places
    .flatMap((each) => ["BUILD.bazel", "BUILD"].map((name) => childOf(each, name)))
    .find((each) => files.disk.isFile(each));
  const text = (file && files.read(file, withoutComments)) ?? "";
  const release = releaseAmong(text);
  if (file === undefined || release === undefined) return undefined;
  const releaseFrom = path.basename(file);
  const hasOneRule = text.match(/^\s*srcs\s*=/gm)?.length === 1;
  return hasOneRule ? { release, releaseFrom } : { release, releaseDoubt: `${releaseFrom} sets it rule by rule` };
}

/** The coordinates that `rules_jvm_external` is given. */
function artifactsIn(text: string): Dependency[] {
  const found = withoutComments(text).matchAll(/"([\w.-]+):([\w.-]+):(\d[\w.+-]*)"/g);
  return [...found].map(([, group = "", artifact = "", version]) => ({ group, artifact, version }));
}

/** A whole workspace counts as one module. */
export function bazelModuleAt(folder: string, files: BuildFiles, poms: () => Poms): BuildModule | undefined {
  const buildFile = BAZEL_FILES.map((name) => childOf(folder, name)).find((file) => files.disk.isFile(file));
  if (buildFile === undefined) return undefined;
  const options = optionsIn(childOf(folder, ".bazelrc"), folder, files).toReversed();
  const release =
    firstOf(options, (line) => (line.includes("--javacopt") ? releaseAmong(line) : undefined)) ??
    firstOf(options, (line) => releaseOf(/--java_language_version[= ]["']?([\d.]+)/.exec(line)?.[1]));
  const rootsOf = (names: readonly string[]): string[] => names.map((name) => path.join(folder, name));
  const dependencies = lazy(() => {
    const declared = BAZEL_FILES.flatMap((name) => files.read(childOf(folder, name), artifactsIn) ?? []);
    const rules = { winner: "highest", managedVersion: () => undefined, moduleFor: () => undefined } as const;
    // Bazel downloads to a cache of its own, so these are found only if Maven or Gradle has them too.
    return { ...resolveDependencies(declared, "test", rules, poms()), absent: [] };
  });
  return {
    tool: "bazel",
    buildFile,
    folder,
    rootFolder: folder,
    android: false,
    ...(release ? { release, releaseFrom: ".bazelrc" } : { releaseDoubt: ".bazelrc has no --java_language_version" }),
    targetAt: (below) => targetOfPackage(below, folder, files),
    // Bazel downloads a JDK to compile with, whatever JDK the shell has.
    compiler: "unknown",
    preview: options.some((line) => /--javacopt\S*\s?--enable-preview/.test(line)),
    sourceRoots: { main: rootsOf(SOURCE_ROOTS.main), test: rootsOf(SOURCE_ROOTS.test) },
    dependencies,
  };
}
