import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { InputError } from "../../../server/src/errors";
import { classFile } from "../../support/class-files";
import { sampleProject, tempProject } from "../../support/project";
import { modules, pom, useTempHome } from "../../support/project-builds";

const SUB = "app/src/main/java/Sub.java";

/** A project whose wrapper runs `script` in place of the real tool. */
function withWrapper(wrapper: "mvnw" | "gradlew", script: string) {
  const build =
    wrapper === "mvnw"
      ? { "pom.xml": pom("g:root:1", modules("app")), "app/pom.xml": pom("g:app:1") }
      : { "settings.gradle": "include 'app'" };
  return tempProject({
    ...build,
    [SUB]: "class Sub extends lib.Base {}",
    ".classes/lib/Base.class": classFile("lib/Base", { fields: [["id", "J"]] }),
    [wrapper]: `exec "${process.execPath}" tool.cjs "$@"`,
    [wrapper === "mvnw" ? "mvnw.cmd" : "gradlew.bat"]: `@"${process.execPath}" tool.cjs %*`,
    "tool.cjs": `const { writeFileSync } = require("fs"), { resolve } = require("path");
      const option = (name) => process.argv.find((each) => each.startsWith(name)).slice(name.length);
      ${script}`,
  });
}

const MAVEN_ANSWER = `writeFileSync(option("-Dmdep.outputFile=").replace(/.\\{project.groupId}/, "g").replace(/.\\{project.artifactId}/, "app"), resolve(".classes"));`;

describe("asking the build tool", () => {
  useTempHome();

  const answers = {
    "Maven's wrapper": ["mvnw", MAVEN_ANSWER],
    "Maven's wrapper, again with the compile phase when a sibling is not installed": [
      "mvnw",
      `if (process.argv.includes("compile")) { ${MAVEN_ANSWER} } else { console.log("Could not resolve dependencies"); process.exitCode = 1; }`,
    ],
    "Gradle's wrapper": [
      "gradlew",
      `writeFileSync(resolve(option("-Djlayout.answers="), "1.txt"), resolve("app") + "\\n" + resolve(".classes"));`,
    ],
  } as const;
  for (const [name, [wrapper, script]] of Object.entries(answers)) {
    it(`runs ${name}`, async () => {
      const { service, layout, path } = withWrapper(wrapper, script);
      assert.equal(layout(SUB).certainty, "incomplete");
      assert.deepEqual(await service.askBuildTool(path(SUB)), [{ folder: path("app"), classpath: [path(".classes")] }]);
      assert.deepEqual([layout(SUB).certainty, layout(SUB).layout.size], ["exact", 24]);
    });
  }

  it("passes on the tool's own words when it fails", async () => {
    const { service, path } = withWrapper(
      "mvnw",
      'console.log("[INFO] Scanning\\n[ERROR] No such plugin"); process.exitCode = 1;',
    );
    await assert.rejects(service.askBuildTool(path(SUB)), /Maven gave no class path for .*pom\.xml: No such plugin$/);
  });

  if (process.platform !== "win32") {
    for (const [name, mode] of [
      ["by itself", 0o755],
      ["with its own shell, when it has lost its mode", 0o644],
    ] as const) {
      it(`runs a wrapper for bash ${name}`, async () => {
        const { service, path } = sampleProject("bash-wrapper");
        chmodSync(path("gradlew"), mode);
        await assert.rejects(service.askBuildTool(path("src/main/java/A.java")), /: the wrapper ran$/);
      });
    }
  }

  it("can be cancelled", async () => {
    const { service, path } = withWrapper("gradlew", 'console.log("started"); setTimeout(() => {}, 50_000);');
    const abort = new AbortController();
    await assert.rejects(
      service.askBuildTool(path(SUB), { signal: abort.signal, onOutput: () => abort.abort() }),
      /Gradle was cancelled/,
    );
  });

  it("needs a build file", async () => {
    const { service, path } = tempProject({ [SUB]: "" });
    await assert.rejects(service.askBuildTool(path(SUB)), InputError);
  });
});
