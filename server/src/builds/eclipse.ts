import path from "node:path";
import { firstOf, lazy } from "../caching";
import type { BuildFiles } from "./build-files";
import {
  dependenciesAmong,
  releaseOf,
  unreadableModule,
  type BuildModule,
  type Dependencies,
  type SourceSet,
  type Target,
} from "./build-module";
import type { Repository } from "./repository";
import { elementsAt, parseDocument, type XmlElement } from "./xml";

const COMPILER = "org.eclipse.jdt.core.compiler";
/** Such a `.classpath` is the IDE's copy of another build. */
const OTHER_BUILD = /MAVEN2_CLASSPATH_CONTAINER|gradleclasspathcontainer/;

/** `JavaSE-17` and `J2SE-1.5`, or the `jdk-21` and `jre1.8.0_202` that people call their JDKs. */
function releaseOfEnvironment(name: string | undefined): number | undefined {
  return releaseOf(/(?:SE-|jdk-?|jre-?|java-)(\d+(?:\.\d)?)/i.exec(name ?? "")?.[1]);
}

/** What a plug-in's own files say, which both Eclipse and Tycho go by. */
export function bundleAt(folder: string, files: BuildFiles): { target?: Target; sources: string[]; jars: string[] } {
  const manifest = files.read(path.join(folder, "META-INF", "MANIFEST.MF"), (text) => text.replaceAll("\n ", "")) ?? "";
  const header = (name: string): string | undefined => new RegExp(`^${name}: *(.*)`, "m").exec(manifest)?.[1];
  const build = files.properties(path.join(folder, "build.properties"));
  const places = (list = ""): string[] =>
    list.split(",").flatMap((each) => (each.trim() ? path.resolve(folder, each.trim()) : []));
  const releases = {
    "build.properties":
      releaseOf(build.get("javacTarget")) ?? releaseOfEnvironment(build.get("jre.compilation.profile")),
    "MANIFEST.MF":
      releaseOfEnvironment(header("Bundle-RequiredExecutionEnvironment")) ??
      releaseOf(/osgi\.ee=JavaSE\)\(version=([\d.]+)/.exec(header("Require-Capability") ?? "")?.[1]),
  };
  return {
    target: firstOf(Object.entries(releases), ([releaseFrom, release]) =>
      release ? { release, releaseFrom } : undefined,
    ),
    sources: [...build].flatMap(([key, list]) => (key.startsWith("source.") ? places(list) : [])),
    jars: places(header("Bundle-ClassPath")).filter((file) => file.endsWith(".jar") && files.disk.isFile(file)),
  };
}

function entriesOf(folder: string, files: BuildFiles): XmlElement[] | undefined {
  return files.read(path.join(folder, ".classpath"), (text) =>
    OTHER_BUILD.test(text) ? undefined : elementsAt([parseDocument(text, "classpath")], "classpathentry"),
  );
}

function pathsOf(entries: readonly XmlElement[], kind: string): string[] {
  return entries.flatMap(({ attributes }) => (attributes.kind === kind ? (attributes.path ?? []) : []));
}

function isForTests(entry: XmlElement): boolean {
  const attributes = elementsAt([entry], "attributes/attribute").map((each) => each.attributes);
  return attributes.some(({ name, value }) => name === "test" && value === "true");
}

/** The jars that a folder's `.classpath` names. A path such as `/core/lib/a.jar` starts with the name of a project. */
export function eclipseJarsOf(folder: string, files: BuildFiles, repository: Repository): string[] {
  const entries = entriesOf(folder, files) ?? [];
  const libraries = pathsOf(entries, "lib").map((named) => {
    const inProjects = [path.join(folder, "..", named), path.join(folder, named.replace(/^\/[^/]+/, ""))];
    const places = [path.resolve(folder, named), ...(named.startsWith("/") ? inProjects : [])];
    return places.find((place) => files.disk.kindOf(place) !== "missing") ?? path.resolve(folder, named);
  });
  const inMaven = pathsOf(entries, "var").filter((named) => named.startsWith("M2_REPO/"));
  return [...libraries, ...inMaven.map((named) => path.join(repository.mavenFolder(), named.slice("M2_REPO".length)))];
}

/** A project that Eclipse itself builds. `moduleIn` finds the projects beside it that it depends on. */
export function eclipseModuleAt(
  folder: string,
  files: BuildFiles,
  repository: Repository,
  moduleIn: (folder: string) => BuildModule | undefined,
): BuildModule | undefined {
  const entries = entriesOf(folder, files);
  const buildFile = path.join(folder, ".classpath");
  if (!entries) return files.isFaulty(buildFile) ? unreadableModule("eclipse", buildFile) : undefined;
  const settings = (name: string): Map<string, string> => files.properties(path.join(folder, ".settings", name));
  const compiler = settings("org.eclipse.jdt.core.prefs");
  const chosen = firstOf(["codegen.targetPlatform", "compliance"], (key) =>
    releaseOf(compiler.get(`${COMPILER}.${key}`)),
  );
  const containers = pathsOf(entries, "con");
  const release = releaseOfEnvironment(containers.find((name) => name.includes("JRE_CONTAINER")));
  const target: Target = chosen
    ? { release: chosen, releaseFrom: "Eclipse's settings" }
    : release
      ? { release }
      : (bundleAt(folder, files).target ?? { releaseDoubt: "the project leaves it to Eclipse's workspace" });

  const rootsOf = (set: SourceSet): string[] =>
    pathsOf(
      entries.filter((entry) => isForTests(entry) === (set === "test")),
      "src",
    )
      .filter((named) => !named.startsWith("/"))
      .map((named) => path.resolve(folder, named));
  const dependencies = lazy((): Dependencies => {
    const projects = pathsOf(entries, "src").filter((named) => named.startsWith("/"));
    const beside = projects.map((name) => path.join(folder, "..", name));
    const jars = [folder, ...beside].flatMap((each) => eclipseJarsOf(each, files, repository));
    return {
      ...dependenciesAmong(jars, (file) => files.disk.kindOf(file) !== "missing"),
      modules: beside.flatMap((each) => (moduleIn(each)?.folder === each ? (moduleIn(each) ?? []) : [])),
    };
  });
  return {
    tool: "eclipse",
    buildFile,
    folder,
    rootFolder: folder,
    android: containers.some((name) => name.endsWith("ANDROID_FRAMEWORK")),
    ...target,
    compiler: "ecj",
    preview: compiler.get(`${COMPILER}.problem.enablePreviewFeatures`) === "enabled",
    encoding: settings("org.eclipse.core.resources.prefs").get("encoding/<project>"),
    sourceRoots: { main: rootsOf("main"), test: rootsOf("test") },
    isEclipsePlugin: containers.includes("org.eclipse.pde.core.requiredPlugins"),
    dependencies,
  };
}
