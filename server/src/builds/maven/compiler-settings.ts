import { firstOf } from "../../caching";
import { releaseOf, type BuildModule } from "../build-module";
import type { Pom } from "./pom";
import { resolveIn } from "./poms";
import { elementsAt, textAt, type XmlElement } from "./xml";

type CompilerSettings = Pick<BuildModule, "release" | "testRelease" | "encoding" | "sourceRoots">;

function pluginsNamed(pom: Pom, artifact: string): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((at) => elementsAt(pom.layers, at))
    .filter((plugin) => textAt([plugin], "artifactId") === artifact);
}

/** As Maven does it: the execution's configuration, then the plugin's, then the property. */
function compilerOption(pom: Pom, execution: string): (name: string) => string | undefined {
  const plugins = pluginsNamed(pom, "maven-compiler-plugin");
  const executions = elementsAt(plugins, "executions/execution").filter((each) => textAt([each], "id") === execution);
  const configurations = elementsAt([...executions, ...plugins], "configuration");
  return (name) => pom.valueAt(configurations, name) ?? (pom.property(`maven.compiler.${name}`) || undefined);
}

function addedSources(pom: Pom, goal: string): string[] {
  const executions = elementsAt(pluginsNamed(pom, "build-helper-maven-plugin"), "executions/execution");
  const withGoal = executions.filter((each) =>
    elementsAt([each], "goals/goal").some(({ text }) => text.trim() === goal),
  );
  return elementsAt(withGoal, "configuration/sources/source").flatMap(({ text }) => pom.expand(text.trim()) ?? []);
}

export function compilerSettingsOf(pom: Pom): CompilerSettings {
  const main = compilerOption(pom, "default-compile");
  const test = compilerOption(pom, "default-testCompile");
  const rootsOf = (at: string, standard: string, goal: string): string[] =>
    [pom.valueAt(pom.layers, at) ?? standard, ...addedSources(pom, goal)].map((root) => resolveIn(pom.folder, root));
  return {
    // Spring Boot's parent turns java.version into the release, and it may not have been downloaded yet.
    release:
      firstOf(["release", "target", "source"], (name) => releaseOf(main(name))) ??
      releaseOf(pom.property("java.version")),
    testRelease: firstOf(["testRelease", "release", "testTarget", "target"], (name) => releaseOf(test(name))),
    encoding: main("encoding") ?? (pom.property("project.build.sourceEncoding") || undefined),
    sourceRoots: {
      main: rootsOf("build/sourceDirectory", "src/main/java", "add-source"),
      test: rootsOf("build/testSourceDirectory", "src/test/java", "add-test-source"),
    },
  };
}
