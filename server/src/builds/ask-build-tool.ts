import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { isWithin, realPath } from "../disk/paths";
import type { CompilerName } from "../resolve/class-finder";
import { javacOf } from "../settings";
import { releaseOf, type BuildModule, type Target } from "./build-module";
import type { Builds } from "./builds";
import { failureOf, runBuildTool, type AskableBuild, type AskOptions } from "./run-build-tool";

/** How the build's own tool says that a module is compiled. */
export interface AnsweredCompilation {
  readonly release?: number;
  readonly testRelease?: number;
  readonly compiler?: CompilerName;
  readonly preview?: boolean;
}

export interface ModuleClasspath extends AnsweredCompilation {
  readonly folder: string;
  readonly classpath: string[];
}

/** Maven 3.8 and older would pick version 2.8, which writes the class path in the platform's encoding. */
const CLASSPATH_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";

/**
 * Writes one file a project: its folder, then its libraries and lines such as `#release 17`. Other projects are left
 * out, since their sources are read. Old versions of Gradle lack some of these properties, and a toolchain that is not
 * installed makes others throw.
 */
const GRADLE_INIT_SCRIPT = `
def answers = new File(System.getProperty("jlayout.answers"))
def attempt = { work -> try { work() } catch (Exception ignored) { null } }
allprojects { project ->
  project.tasks.create("jlayoutClasspath").doLast {
    def files = project.configurations.names
      .findAll { it ==~ /(\\w*[dD]ebug\\w*C|testC|c)ompileClasspath/ }
      .sort { it.length() }
      .collectMany { name ->
        attempt {
          project.configurations.getByName(name).incoming.artifactView { view ->
            view.lenient(true)
            view.componentFilter { !(it instanceof org.gradle.api.artifacts.component.ProjectComponentIdentifier) }
          }.files.files
        } ?: []
      }
    def taskNamed = { pattern -> project.tasks.findByName(project.tasks.names.find { it ==~ pattern } ?: "jlayoutNone") }
    def main = taskNamed(/compile(Java|(\\w*Debug)JavaWithJavac)/)
    def test = taskNamed(/compile(TestJava|\\w*DebugUnitTestJavaWithJavac)/)
    def toolchain = attempt { project.java.toolchain.languageVersion.get() }
    def argumentsOf = { task -> (attempt { task.options.allCompilerArgs } ?: task.options.compilerArgs)*.toString() }
    def releaseOf = { task ->
      def arguments = argumentsOf(task)
      def at = arguments.indexOf("--release")
      attempt { task.options.release.get() } ?: (at < 0 ? null : arguments[at + 1]) ?:
        attempt { task.targetCompatibility } ?: attempt { project.java.targetCompatibility }
    }
    def facts = main == null ? [:] : [
      release: releaseOf(main),
      testRelease: test ? releaseOf(test) : null,
      javac: attempt { main.javaCompiler.get().metadata.languageVersion } ?: (toolchain ? null : JavaVersion.current()),
      preview: argumentsOf(main).contains("--enable-preview"),
    ]
    def lines = [project.projectDir] + files.unique() + facts.findAll { it.value }.collect { "#$it.key $it.value" }
    File.createTempFile("project", ".txt", answers).setText(lines.join("\\n"), "UTF-8")
  }
}
`;

function answerOf(folder: string, classpath: string[], compilation: AnsweredCompilation): ModuleClasspath {
  return { folder, classpath, ...Object.fromEntries(Object.entries(compilation).filter(([, value]) => value)) };
}

function gradleAnswerIn(text: string, { rootFolder }: AskableBuild): ModuleClasspath {
  const [folder = "", ...lines] = text.split("\n");
  const version = (name: string): number | undefined => releaseOf(new RegExp(`^#${name} (.*)`, "m").exec(text)?.[1]);
  const javac = version("javac");
  // Gradle gives real paths, and the workspace may have been opened through a link.
  const realRoot = realPath(rootFolder);
  return answerOf(
    isWithin(folder, realRoot) ? path.join(rootFolder, path.relative(realRoot, folder)) : folder,
    lines.filter((line) => !line.startsWith("#")),
    {
      release: version("release"),
      testRelease: version("testRelease"),
      compiler: javac ? javacOf(javac) : undefined,
      preview: lines.includes("#preview true"),
    },
  );
}

/** With the parents downloaded and the JDK known, the pom can be read as Maven reads it. */
function mavenCompilationOf(module: BuildModule, jdk: number | undefined): AnsweredCompilation {
  const sure = (target?: Target): number | undefined =>
    target?.releaseDoubt || target?.releaseDefault ? undefined : target?.release;
  const { compiler = jdk ? javacOf(jdk) : undefined, preview } = module;
  return {
    release: sure(module),
    testRelease: sure(module.testTarget),
    compiler: compiler === "unknown" ? undefined : compiler,
    preview,
  };
}

async function askGradle(build: AskableBuild, scratch: string, options: AskOptions): Promise<ModuleClasspath[]> {
  const script = path.join(scratch, "init.gradle");
  writeFileSync(script, GRADLE_INIT_SCRIPT);
  const args = ["--init-script", script, `-Djlayout.answers=${scratch}`, "-Dorg.gradle.configuration-cache=false"];
  const run = await runBuildTool(build, [...args, "--console=plain", "--continue", "jlayoutClasspath"], options);
  const answers = readdirSync(scratch)
    .filter((name) => name.endsWith(".txt"))
    .map((name) => gradleAnswerIn(readFileSync(path.join(scratch, name), "utf8"), build));
  if (answers.length === 0) throw failureOf(build, run);
  return answers.sort((a, b) => (a.folder < b.folder ? -1 : 1));
}

async function askMaven(
  build: AskableBuild,
  currentBuilds: () => Builds,
  scratch: string,
  options: AskOptions,
): Promise<ModuleClasspath[]> {
  const output = `-Dmdep.outputFile=${path.join(scratch, "${project.groupId}+${project.artifactId}")}`;
  const args = ["--batch-mode", "--show-version", "--fail-at-end", CLASSPATH_GOAL, output, "-DoutputEncoding=UTF-8"];
  let run = await runBuildTool(build, args, options);
  const jdk = releaseOf(/Java version: ([\d.]*\d)/.exec(run.start)?.[1]);
  // Maven resolves a sibling that was never installed only once the build has passed that module's compile phase.
  if (!run.succeeded && run.output.includes("Could not resolve dependencies")) {
    run = await runBuildTool(build, ["compile", "-Dmaven.main.skip=true", ...args], options);
  }
  const maven = currentBuilds().mavenBuildOf(build.folder, jdk);
  const answers = [...maven.modulesBeside(build.buildFile)].flatMap(([name, module]) => {
    const file = path.join(scratch, name.replace(":", "+"));
    if (!existsSync(file)) return [];
    const classpath = readFileSync(file, "utf8").trim().split(path.delimiter).filter(Boolean);
    return answerOf(module.folder, classpath, mavenCompilationOf(module, jdk));
  });
  if (!answers.some(({ folder }) => folder === build.folder)) throw failureOf(build, run);
  return answers;
}

/**
 * Runs the whole build's own tool, which downloads what is missing, and returns what it says of each module.
 * `currentBuilds` must see the disk as it is after that.
 */
export async function askBuildTool(
  build: AskableBuild,
  currentBuilds: () => Builds,
  options: AskOptions,
): Promise<ModuleClasspath[]> {
  const scratch = mkdtempSync(path.join(tmpdir(), "jlayout-"));
  try {
    return await (build.tool === "maven"
      ? askMaven(build, currentBuilds, scratch, options)
      : askGradle(build, scratch, options));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
