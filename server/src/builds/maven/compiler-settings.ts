import { firstOf } from "../../caching";
import { innermost } from "../../disk/paths";
import { javacOf } from "../../settings";
import type { BuildFiles } from "../build-files";
import { releaseOf, type BuildModule, type SourceSet, type Target } from "../build-module";
import { bundleAt } from "../eclipse";
import { childrenOf, elementsAt, resolveIn, textAt, type XmlElement } from "../xml";
import type { Pom } from "./pom";

type CompilerSettings = Omit<BuildModule, "tool" | "buildFile" | "folder" | "rootFolder" | "android" | "dependencies">;

const MAVEN_DEFAULT: Target = { release: 8, releaseDefault: "Maven's default" };
const SETS = {
  main: { goal: "compile", directory: "sourceDirectory", helperGoal: "add-source" },
  test: { goal: "testCompile", directory: "testSourceDirectory", helperGoal: "add-test-source" },
};
/** Strongest first. */
const RELEASE_OPTIONS = {
  main: ["release", "target", "source"],
  test: ["testRelease", "release", "testTarget", "target", "source"],
};

function pluginsNamed(pom: Pom, artifact: string): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((at) => elementsAt(pom.layers, at))
    .filter((plugin) => textAt([plugin], "artifactId") === artifact);
}

/** Each is the elements of one id, the nearest first. Those that are turned off are left out. */
function executionsOf(plugins: readonly XmlElement[], goal: string): XmlElement[][] {
  const all = elementsAt(plugins, "executions/execution");
  const idOf = (execution: XmlElement): string => textAt([execution], "id") ?? "default";
  return [...new Set([`default-${goal}`, ...all.map(idOf)])].flatMap((id) => {
    const parts = all.filter((each) => idOf(each) === id);
    const runsGoal =
      id === `default-${goal}` || elementsAt(parts, "goals/goal").some(({ text }) => text.trim() === goal);
    return runsGoal && !["none", ""].includes(textAt(parts, "phase") ?? goal) ? [parts] : [];
  });
}

/** One run of the compiler. As in Maven, an option is the execution's, else the plugin's, else the property. */
class Execution {
  private readonly configurations: readonly XmlElement[];

  constructor(
    private readonly pom: Pom,
    private readonly own: readonly XmlElement[],
    plugins: readonly XmlElement[],
  ) {
    this.configurations = elementsAt([...own, ...plugins], "configuration");
  }

  option(name: string): string | undefined {
    return this.pom.expand(this.written(name)) || undefined;
  }

  /** The folders that it compiles in place of the module's own. */
  get roots(): string[] {
    const named = elementsAt(this.own, "configuration/compileSourceRoots").flatMap(childrenOf);
    return named
      .flatMap(({ text }) => this.pom.expand(text.trim()) ?? [])
      .map((root) => resolveIn(this.pom.folder, root));
  }

  /** Whether it compiles only a part, such as `module-info.java` or the classes of a multi-release jar. */
  get isPartial(): boolean {
    const limits = ["includes", "testIncludes", "multiReleaseOutput", "outputDirectory"];
    return limits.some((name) => elementsAt(this.own, `configuration/${name}`).length > 0);
  }

  get enablesPreview(): boolean {
    const passed = ["compilerArgs", "compilerArgument"].flatMap((name) => elementsAt(this.configurations, name));
    return this.option("enablePreview") === "true" || passed.some(({ text }) => text.includes("--enable-preview"));
  }

  target(set: SourceSet): Target | undefined {
    const named = RELEASE_OPTIONS[set]
      .flatMap((name) => this.written(name) || [])
      .filter((text) => this.pom.expand(text) !== "");
    const [strongest, ...weaker] = named.map((text) => releaseOf(this.pom.expand(text)));
    if (named.length === 0) return undefined;
    if (strongest !== undefined) return { release: strongest };
    return { release: weaker.find(Boolean), releaseDoubt: "pom.xml takes it from a property that is not known" };
  }

  private written(name: string): string | undefined {
    const property = `maven.compiler.${name}`;
    return textAt(this.configurations, name) ?? (this.pom.defines(property) ? `\${${property}}` : undefined);
  }
}

/** Maven 4's `<source>` elements. */
function sourcesOf(pom: Pom, set: SourceSet): { root: string; release?: number }[] {
  return elementsAt(pom.layers, "build/sources/source").flatMap((source) => {
    const value = (name: string): string | undefined => pom.valueAt([source], name);
    if ((value("scope") ?? "main") !== set || (value("lang") ?? "java") !== "java" || value("enabled") === "false")
      return [];
    const root = resolveIn(pom.folder, value("directory") ?? `src/${value("module") ?? "."}/${set}/java`);
    return [{ root, release: releaseOf(value("targetVersion")) }];
  });
}

function addedSources(pom: Pom, goal: string): string[] {
  const executions = executionsOf(pluginsNamed(pom, "build-helper-maven-plugin"), goal).flat();
  return elementsAt(executions, "configuration/sources/source").flatMap(({ text }) => pom.expand(text.trim()) ?? []);
}

/** What a pom that names no release comes to. */
function impliedTarget(pom: Pom): Target {
  // Spring Boot's parent turns java.version into the release, and it may not have been downloaded yet.
  const release = releaseOf(pom.property("java.version"));
  if (release !== undefined) return { release };
  return pom.absentParent ? { releaseDoubt: `the parent pom ${pom.absentParent} is not downloaded` } : MAVEN_DEFAULT;
}

function compilerOf(pom: Pom, execution: Execution): BuildModule["compiler"] {
  if (/eclipse|jdt|ecj/.test(execution.option("compilerId") ?? "")) return "ecj";
  const toolchains = pluginsNamed(pom, "maven-toolchains-plugin");
  const bound = elementsAt(toolchains, "executions/execution");
  const configurations = bound.length > 0 ? elementsAt([...bound, ...toolchains], "configuration") : [];
  const wanted =
    execution.option("jdkToolchain/version") ??
    firstOf(["toolchains/jdk/version", "version"], (at) => pom.valueAt(configurations, at));
  if (wanted === undefined) return execution.option("executable") ? "unknown" : undefined;
  // `[17,18)` is the usual way to ask for any update of 17.
  const [, from, to] = /^\[([\d.]+), *([\d.]+)\)$/.exec(wanted) ?? [];
  const version = releaseOf(from ?? wanted);
  return version && (to === undefined || releaseOf(to) === version + 1) ? javacOf(version) : "unknown";
}

interface CompiledSet {
  /** The one that compiles the set's own folders. */
  readonly execution: Execution;
  readonly target?: Target;
  readonly roots: readonly string[];
  readonly parts: readonly { readonly root: string; readonly target?: Target }[];
}

function compiledSetOf(pom: Pom, plugins: readonly XmlElement[], set: SourceSet): CompiledSet {
  const { goal, directory, helperGoal } = SETS[set];
  const executions = executionsOf(plugins, goal).map((own) => new Execution(pom, own, plugins));
  const sources = sourcesOf(pom, set);
  const usual = resolveIn(pom.folder, pom.valueAt(pom.layers, `build/${directory}`) ?? `src/${set}/java`);
  const isApart = ({ roots }: Execution): boolean => roots.length > 0 && !roots.includes(usual);
  // Sources are compiled twice to check them against a newer JDK, and the classes for the older one are shipped.
  const [execution = new Execution(pom, [], plugins)] = executions
    .filter((each) => !isApart(each))
    .sort(
      (a, b) =>
        Number(a.isPartial) - Number(b.isPartial) || (a.target(set)?.release ?? 99) - (b.target(set)?.release ?? 99),
    );
  const release = Math.min(...sources.flatMap((source) => source.release ?? []));
  const added = addedSources(pom, helperGoal).map((root) => resolveIn(pom.folder, root));
  return {
    execution,
    target: Number.isFinite(release) ? { release } : execution.target(set),
    roots: [...(sources.length > 0 ? sources.map(({ root }) => root) : [usual]), ...added],
    parts: [
      ...sources.flatMap(({ root, release }) => (release ? { root, target: { release } } : [])),
      ...executions.filter(isApart).flatMap((each) => each.roots.map((root) => ({ root, target: each.target(set) }))),
    ],
  };
}

export function compilerSettingsOf(pom: Pom, files: BuildFiles): CompilerSettings {
  const isEclipsePlugin = /^eclipse-(test-)?plugin$/.test(textAt([pom.project], "packaging") ?? "");
  const bundle = isEclipsePlugin ? bundleAt(pom.folder, files) : undefined;
  const plugins = pluginsNamed(pom, bundle ? "tycho-compiler-plugin" : "maven-compiler-plugin");

  const main = compiledSetOf(pom, plugins, "main");
  const test = compiledSetOf(pom, plugins, "test");
  const parts = [...main.parts, ...test.parts];
  return {
    ...(main.target ??
      (bundle
        ? (bundle.target ?? { releaseDoubt: "MANIFEST.MF names no execution environment" })
        : impliedTarget(pom))),
    testTarget: test.target,
    targetAt: (folder) => innermost(parts, folder, ({ root }) => root)?.target,
    compiler: bundle ? "ecj" : compilerOf(pom, main.execution),
    preview: main.execution.enablesPreview,
    encoding: main.execution.option("encoding") ?? (pom.property("project.build.sourceEncoding") || undefined),
    sourceRoots: { main: [...(bundle?.sources ?? []), ...main.roots], test: test.roots },
    isEclipsePlugin,
  };
}
