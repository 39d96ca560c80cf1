import path from "node:path";
import type { Absent, BuildModule } from "../builds/build-module";
import { isAskable, toolCommandOf } from "../builds/run-build-tool";
import type { Disk } from "../disk/disk";
import { splitName } from "../disk/paths";
import { counted } from "../words";
import type { Scope } from "./scope";
import type { ForeignSource } from "./sources/other-languages";

const ANDROID_PACKAGE = /^(android|dalvik)\./;
const COMMON_WORDS = new Set(["org", "com", "net", "io", "github", "java", "jar", "api", "core"]);
const NO_ANDROID_SDK = "No Android SDK was found. Set ANDROID_HOME, or sdk.dir in local.properties.";

/** As `Run ./gradlew testClasses`. Compiling is what makes Gradle download jars, and what both generate sources for. */
function buildStep(module: BuildModule, disk: Disk, onlyDownload = false): string {
  if (!isAskable(module)) return module.tool === "ant" ? "Run the Ant build" : "Build the project";
  // Maven cannot resolve the modules of one build to each other unless it compiles them.
  const mavenGoal = onlyDownload && module.folder === module.rootFolder ? "dependency:resolve" : "test-compile";
  const task = module.tool === "maven" ? mavenGoal : module.android ? "assembleDebug" : "testClasses";
  return `Run "${toolCommandOf(module, disk)} ${task}"`;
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

function adviceOnAbsent(module: BuildModule, absent: readonly Absent[], name: string, disk: Disk): string | undefined {
  const likely = likeliest(absent, name);
  const others = absent.filter((each) => each !== likely && each.kind !== "indirect");
  const first = likely ?? others.shift();
  if (!first) return undefined;
  const more = others.length > 0 ? ` and ${counted(others.length, "more library", "more libraries")}` : "";
  const subject = `${first.kind === "file" ? path.basename(first.name) : first.name}${more}`;
  const verb = more ? "are" : "is";
  const buildFile = path.basename(module.buildFile);
  if (first.kind === "file") {
    const step = module.tool === "ant" ? "Run the Ant target that downloads the libraries" : "Put it where that says";
    return `${subject}, which ${buildFile} names, ${verb} missing. ${step}.`;
  }
  if (module.tool === "bazel") return `Bazel keeps its own copy of ${first.name}. Add that jar to the class path.`;
  return `${subject} ${verb} not downloaded. ${buildStep(module, disk, true)}.`;
}

/** The step that brings in a class that a scope lacks. Nothing where adding it to the class path is all there is to say. */
export function adviceOnMissing(
  name: string,
  scope: Scope,
  foreign: ForeignSource | undefined,
  disk: Disk,
): string | undefined {
  const { module } = scope;
  const { packageName } = splitName(name);
  if (name.startsWith("java.")) return "This VM's JDK has no such class. Check its name, or choose a newer VM.";
  if (!module)
    return ANDROID_PACKAGE.test(name) ? "Add android.jar from the Android SDK to the class path." : undefined;
  if (foreign) {
    const written = `It is written in ${foreign.language}, in ${path.basename(foreign.file)}, and must be built first.`;
    return `${written} ${buildStep(module, disk)}.`;
  }

  const { absent } = module.dependencies(scope.set);
  const libraries = absent.filter(({ kind }) => kind !== "android-sdk");
  const lacksSdk = libraries.length < absent.length;
  if (lacksSdk && ANDROID_PACKAGE.test(name)) return NO_ANDROID_SDK;
  const roots = [...scope.ownRoots(), ...scope.otherRoots()];
  if (packageName !== "" && roots.some((root) => disk.packageFolder(root, packageName) !== undefined)) {
    return `No source in its package declares it. If the build generates it: ${buildStep(module, disk).replace(/^./, (first) => first.toLowerCase())}.`;
  }
  const download = adviceOnAbsent(module, libraries, name, disk);
  // Android's build downloads nothing without the SDK.
  if (lacksSdk) return download ? `${NO_ANDROID_SDK} Also, ${download}` : NO_ANDROID_SDK;
  if (download) return download;
  if (module.isEclipsePlugin) {
    return "It may be in a plug-in of the target platform. Add an Eclipse installation's plugins/* to the class path.";
  }
  if (!isAskable(module)) return undefined;
  return `No library that could be read from ${path.basename(module.buildFile)} has it. Declare its library there, get the class path from the build, or add its jar to the class path.`;
}
