import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Builds } from "./builds";
import { failureOf, runBuildTool, type AskableBuild, type AskOptions } from "./run-build-tool";

export interface ModuleClasspath {
  readonly folder: string;
  readonly classpath: string[];
}

/** Writes one file a project: its folder, then its libraries. Other projects are left out, since their sources are read. */
const GRADLE_INIT_SCRIPT = `
def answers = new File(System.getProperty("jlayout.answers"))
allprojects { project ->
  project.tasks.create("jlayoutClasspath").doLast {
    def files = ["compile", "debugCompile", "testCompile", "debugUnitTestCompile"]
      .collect { project.configurations.findByName(it + "Classpath") }
      .findAll { it != null }
      .collectMany { configuration ->
        configuration.incoming.artifactView { view ->
          view.lenient(true)
          view.componentFilter { !(it instanceof org.gradle.api.artifacts.component.ProjectComponentIdentifier) }
        }.files.files
      }
    File.createTempFile("project", ".txt", answers).setText(([project.projectDir] + files.unique()).join("\\n"), "UTF-8")
  }
}
`;

async function askGradle(build: AskableBuild, scratch: string, options: AskOptions): Promise<ModuleClasspath[]> {
  const script = path.join(scratch, "init.gradle");
  writeFileSync(script, GRADLE_INIT_SCRIPT);
  const args = ["--init-script", script, `-Djlayout.answers=${scratch}`, "-Dorg.gradle.configuration-cache=false"];
  const run = await runBuildTool(build, [...args, "--console=plain", "--continue", "jlayoutClasspath"], options);
  const answers = readdirSync(scratch)
    .filter((name) => name.endsWith(".txt"))
    .map((name) => readFileSync(path.join(scratch, name), "utf8").split("\n"))
    .map(([folder = "", ...classpath]) => ({ folder, classpath }));
  if (answers.length === 0) throw failureOf(build, run);
  return answers.sort((a, b) => (a.folder < b.folder ? -1 : 1));
}

async function askMaven(
  build: AskableBuild,
  builds: Builds,
  scratch: string,
  options: AskOptions,
): Promise<ModuleClasspath[]> {
  const output = `-Dmdep.outputFile=${path.join(scratch, "${project.groupId}+${project.artifactId}")}`;
  const args = ["--batch-mode", "--fail-at-end", "dependency:build-classpath", output, "-DoutputEncoding=UTF-8"];
  let run = await runBuildTool(build, args, options);
  // Maven resolves a sibling that was never installed only once the build has passed that module's compile phase.
  if (!run.succeeded && run.output.includes("Could not resolve dependencies")) {
    run = await runBuildTool(build, ["compile", "-Dmaven.main.skip=true", ...args], options);
  }
  const answers = [...builds.mavenBuildOf(build.folder).foldersBeside(build.buildFile)].flatMap(([name, folder]) => {
    const file = path.join(scratch, name.replace(":", "+"));
    if (!existsSync(file)) return [];
    return [{ folder, classpath: readFileSync(file, "utf8").trim().split(path.delimiter).filter(Boolean) }];
  });
  if (!answers.some(({ folder }) => folder === build.folder)) throw failureOf(build, run);
  return answers;
}

/** Runs the whole build's own tool, which downloads what is missing, and returns the class path of each module. */
export async function askBuildTool(
  build: AskableBuild,
  builds: Builds,
  options: AskOptions,
): Promise<ModuleClasspath[]> {
  const scratch = mkdtempSync(path.join(tmpdir(), "jlayout-"));
  try {
    return await (build.tool === "maven"
      ? askMaven(build, builds, scratch, options)
      : askGradle(build, scratch, options));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
