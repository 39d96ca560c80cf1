import path from "node:path";
import type { Absent, BuildModule } from "../builds/build-module";
import { isAskable, toolCommandOf } from "../builds/run-build-tool";
import type { Disk } from "../disk/disk";
import { slashed, splitName } from "../disk/paths";
import { counted } from "../words";
import type { Scope } from "./scope";
import type { ForeignSource } from "./sources/other-languages";

const ANDROID_PACKAGE = /^(android|dalvik)\./;
const COMMON_WORDS = new Set(["org", "com", "net", "io", "github", "java", "jar", "api", "core"]);
const NO_ANDROID_SDK = "No Android SDK was found. Set ANDROID_HOME, or sdk.dir in local.properties.";

/** The task that compiles a source set, going by a root such as `src/jmh/java`. */
function gradleTaskOf({ root = "", set }: Scope, isAndroid: boolean): string {
  const name = /\/src\/(\w+)\/java$/.exec(slashed(root))?.[1] ?? set;
  if (isAndroid)
    return name.startsWith("androidTest") ? "assembleAndroidTest" : set === "test" ? "test" : "assembleDebug";
  return name === "main" ? "classes" : `${name}Classes`;
}

/** A sentence. Compiling is what makes Gradle download jars, and what any build generates sources for. */
function buildStep(module: BuildModule, scope: Scope, disk: Disk, onlyDownload = false): string {
  if (!isAskable(module)) return module.tool === "ant" ? "Run the Ant build." : "Build the project.";
  // Maven cannot resolve the modules of one build to each other unless it compiles them.
  const mavenGoal = onlyDownload && module.folder === module.rootFolder ? "dependency:resolve" : "test-compile";
  return `Run "${toolCommandOf(module, disk)} ${module.tool === "maven" ? mavenGoal : gradleTaskOf(scope, module.android)}".`;
}

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/[a-z][a-z0-9]*/g) ?? []).filter((word) => !COMMON_WORDS.has(word));
}

/** The one that shares most words with the class's package, as `junit:junit` does with `junit.framework`. */
function likeliest(absent: readonly Absent[], name: string): Absent | undefined {
  const wanted = wordsOf(splitName(name).packageName);
  const scored = absent.map((each) => {
    const words = new Set(wordsOf(each.kind === "file" ? path.basename(each.name) : each.name));
    return { each, shared: wanted.filter((word) => words.has(word)).length, isDirect: each.kind !== "indirect" };
  });
  const [best] = scored.sort((a, b) => b.shared - a.shared || Number(b.isDirect) - Number(a.isDirect));
  return best?.shared ? best.each : undefined;
}

function adviceOnAbsent(
  module: BuildModule,
  absent: readonly Absent[],
  name: string,
  step: string,
): string | undefined {
  const likely = likeliest(absent, name);
  const others = absent.filter((each) => each !== likely && each.kind !== "indirect");
  // A plug-in gets next to nothing from its pom.
  const first = likely ?? (module.isEclipsePlugin ? undefined : others.shift());
  if (!first) return undefined;
  const more = others.length > 0 ? ` and ${counted(others.length, "more library", "more libraries")}` : "";
  const verb = more ? "are" : "is";
  if (first.kind !== "file") return `${first.name}${more} ${verb} not downloaded. ${step}`;
  const remedy =
    module.tool === "ant"
      ? "Run the Ant target that downloads the libraries."
      : `Put ${more ? "them" : "it"} in place.`;
  return `${path.basename(first.name)}${more}, which ${path.basename(module.buildFile)} names, ${verb} missing. ${remedy}`;
}

/** Where no library that the build names is known to be absent. */
function usualAdvice(module: BuildModule): string | undefined {
  if (module.isEclipsePlugin) {
    return "It may be in a plug-in of the target platform. Add an Eclipse installation's plugins/* to the class path.";
  }
  if (module.tool === "bazel")
    return "Bazel keeps the jars that it downloads to itself. Add its jar to the class path.";
  if (!isAskable(module)) return undefined;
  return `No library that could be read from ${path.basename(module.buildFile)} has it. Declare its library there, get the class path from the build, or add its jar to the class path.`;
}

/** The step that brings in a class that a scope lacks. Nothing where adding it to the class path is all there is to say. */
export function adviceOnMissing(
  name: string,
  scope: Scope,
  foreign: ForeignSource | undefined,
  disk: Disk,
): string | undefined {
  const { module } = scope;
  if (name.startsWith("java.")) return "This VM's JDK has no such class. Check its name, or choose a newer VM.";
  if (!module)
    return ANDROID_PACKAGE.test(name) ? "Add android.jar from the Android SDK to the class path." : undefined;
  if (module.tool === "ant" && name.startsWith("org.apache.tools.ant."))
    return "It comes with Ant. Install that, or set ANT_HOME.";
  const build = buildStep(module, scope, disk);
  if (foreign) {
    return `It is written in ${foreign.language}, in ${path.basename(foreign.file)}, and must be built first. ${build}`;
  }

  const { absent } = module.dependencies(scope.set);
  const libraries = absent.filter(({ kind }) => kind !== "android-sdk");
  const { packageName } = splitName(name);
  const isInOwnPackage =
    packageName !== "" &&
    [...scope.ownRoots(), ...scope.otherRoots()].some((root) => disk.packageFolder(root, packageName));
  const download = adviceOnAbsent(
    module,
    libraries,
    name,
    isInOwnPackage ? build : buildStep(module, scope, disk, true),
  );
  const advice = !isInOwnPackage
    ? download
    : download
      ? `The build may generate it, and ${download}`
      : `No source in its package declares it, so the build may generate it. ${build}`;
  if (libraries.length === absent.length) return advice ?? usualAdvice(module);
  // Android's build does nothing without the SDK, and a library's classes extend the SDK's.
  return advice && !ANDROID_PACKAGE.test(name) ? `${advice} ${NO_ANDROID_SDK}` : NO_ANDROID_SDK;
}
