import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { releaseOfClassFile } from "../../server/src/classfile/class-structure";
import { LayoutService } from "../../server/src/service/layout-service";
import { findJdk } from "../../server/src/verify/find-jdk";
import { fromCondaForge } from "../support/conda-forge";
import { sampleProject, tempFolder, tempProject, writeFiles } from "../support/project";
import { dependencies, namesOf, pom, properties } from "../support/project-builds";

const SHELF = "public class Shelf { public class Slot { int row; } }";

/** Sets environment variables for the tests of a suite. */
function useEnvironment(values: () => Promise<Record<string, string>>) {
  const saved = { ...process.env };
  let names: string[] = [];
  before(async () => {
    const chosen = await values();
    names = Object.keys(chosen);
    Object.assign(process.env, chosen);
  });
  after(() => {
    for (const name of names) {
      if (name in saved) process.env[name] = saved[name];
      else delete process.env[name];
    }
  });
}

describe("real Gradle", () => {
  const APP = "app/src/main/java/A.java";
  const SLOT = "computed/src/main/java/Shelf.java";
  let project: ReturnType<typeof sampleProject>;

  useEnvironment(async () => ({
    PATH: join(fromCondaForge("gradle", "9.3.1"), "share", "gradle-9.3.1", "bin") + delimiter + process.env.PATH,
    JAVA_HOME: (await findJdk({ oldest: 17, newest: 17 })).home,
    GRADLE_USER_HOME: tempFolder({ "gradle.properties": "org.gradle.daemon=false" }),
    MAVEN_OPTS: `-Dmaven.repo.local=${tempFolder()}`,
  }));

  before(() => {
    project = sampleProject("gradle-versions", {
      "settings.gradle": "include 'app', 'computed'",
      "computed/build.gradle": `plugins { id 'java' }
        java.toolchain.languageVersion = JavaLanguageVersion.of([17, 8].max())
        compileJava.options.release = [11, 17].min()`,
      [SLOT]: SHELF,
    });
  });

  const sizesIn = (service: LayoutService, file: string) =>
    service.layoutsOf(file).classes.map(({ certainty, layout }) => `${certainty} ${layout?.size !== undefined}`);

  it("gives the class path, the release and the toolchain to a workspace that was opened through a link", async () => {
    const link = join(tempFolder(), "link");
    symlinkSync(project.root, link);
    const service = new LayoutService();
    service.configure({}, [{ path: link }]);
    const slot = () => service.layoutsOf(join(link, SLOT)).classes[1];
    assert.deepEqual(sizesIn(service, join(link, APP)), Array(5).fill("incomplete false"));
    assert.equal(slot().certainty, "estimate");

    const answers = await service.askBuildTool(join(link, APP));
    assert.deepEqual(
      answers.find(({ folder }) => folder === join(link, "computed")),
      { folder: join(link, "computed"), classpath: [], release: 11, testRelease: 17, compiler: "javac-17" },
    );
    assert.deepEqual(sizesIn(service, join(link, APP)), Array(5).fill("exact true"));
    assert.deepEqual([slot().certainty, slot().layout.size], ["exact", 24]);
    assert.equal(service.profileFor(join(link, SLOT)).id, "hotspot-11");
    assert.equal(service.originsFor(join(link, SLOT)).release.phrase, "from Gradle");

    // What it has downloaded is then found without asking: a dynamic version, a strict one, and a redirection.
    const unasked = new LayoutService();
    const resolved = namesOf(answers.find(({ folder }) => folder === join(link, "app")).classpath);
    assert.deepEqual(namesOf(unasked.classpathFor(project.path(APP))).sort(), resolved.sort());
    assert.deepEqual(sizesIn(unasked, project.path(APP)), Array(5).fill("exact true"));
  });
});

describe("real Maven", () => {
  useEnvironment(async () => ({ JAVA_HOME: (await findJdk({ oldest: 17, newest: 17 })).home }));

  const profile = (jdk: string, release: number) =>
    `<profile><id>${release}</id><activation><jdk>${jdk}</jdk></activation>${properties({ "maven.compiler.release": release })}</profile>`;

  it("gives the release that it then compiles for, and a path with an accent, under a legacy encoding", async () => {
    const library = join(tempFolder(), "André");
    const file = "src/main/java/Shelf.java";
    const { service, path, root } = tempProject({
      [file]: SHELF,
      ".mvn/jvm.config": "-Dfile.encoding=windows-1252",
      "pom.xml": pom(
        "g:a:1",
        `<profiles>${profile("(,21)", 11)}${profile("[21,)", 21)}</profiles>`,
        dependencies(
          `<dependency><groupId>g</groupId><artifactId>own</artifactId><version>1</version>
           <scope>system</scope><systemPath>${join(library, "own.jar")}</systemPath></dependency>`,
        ),
        `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin></plugins></build>`,
      ),
    });
    writeFiles(library, { "own.jar": Buffer.concat([Buffer.from("PK\x05\x06"), Buffer.alloc(18)]) });
    assert.equal(service.layoutsOf(path(file)).release, 21);

    const [answer] = await service.askBuildTool(path(file));
    assert.deepEqual([answer.classpath, answer.compiler], [[join(library, "own.jar")], "javac-17"]);
    execFileSync("mvn", ["--batch-mode", "--quiet", "compiler:compile"], { cwd: root });
    const compiledFor = releaseOfClassFile(readFileSync(path("target/classes/Shelf.class")));
    assert.deepEqual([service.layoutsOf(path(file)).release, compiledFor], [11, 11]);
  });
});
