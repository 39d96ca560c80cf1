import assert from "node:assert/strict";
import { tempProject } from "../../support/project";
import {
  dependencies,
  dependency,
  inMavenCache,
  managed,
  modules,
  namesOf,
  parent,
  pom,
  properties,
  useTempHome,
} from "../../support/project-builds";

const MAIN = "app/src/main/java/A.java";
const TEST = "app/src/test/java/A.java";
const open = (files) => tempProject({ [MAIN]: "class A {}", [TEST]: "class A {}", ...files });
const compiler = (body: string) =>
  `<plugins><plugin><artifactId>maven-compiler-plugin</artifactId>${body}</plugin></plugins>`;

function targetOf(files, file = MAIN) {
  const { service, path } = open(files);
  const { profile, release } = service.layoutsOf(path(file));
  return `${profile.id} ${release}`;
}

function jarsOf(files, file = MAIN) {
  const { service, path } = open(files);
  return namesOf(service.classpathFor(path(file)));
}

describe("a Maven build", () => {
  const home = useTempHome();

  const targets = {
    "Maven's default, on the default VM": ["", "hotspot-25 8"],
    "the release over the target": [
      properties({ "maven.compiler.release": 17, "maven.compiler.target": 11 }),
      "hotspot-17 17",
    ],
    "1.8": [properties({ "maven.compiler.source": "1.8", "maven.compiler.target": "1.8" }), "hotspot-8 8"],
    "a release older than 8": [properties({ "maven.compiler.target": "1.6" }), "hotspot-8 6"],
    "a release newer than any VM": [properties({ "maven.compiler.release": 31 }), "hotspot-28 31"],
    "the plugin over the property": [
      properties({ "maven.compiler.release": 11, jdk: 21 }) +
        `<build>${compiler("<configuration><release>${jdk}</release></configuration>")}</build>`,
      "hotspot-21 21",
    ],
    "the default execution, not one for a multi-release jar": [
      `<build>${compiler(`<executions><execution><id>java21</id><configuration><release>21</release></configuration></execution>
        <execution><id>default-compile</id><configuration><release>11</release></configuration></execution></executions>`)}</build>`,
      "hotspot-11 11",
    ],
    "a profile that is active by default": [
      `<profiles><profile>${properties({ "maven.compiler.release": 21 })}</profile>
        <profile><activation><activeByDefault>true</activeByDefault></activation>${properties({ "maven.compiler.release": 11 })}</profile></profiles>`,
      "hotspot-11 11",
    ],
    "Spring Boot's property, with no parent at hand": [
      parent("org.springframework.boot:spring-boot-starter-parent:3.3.0") + properties({ "java.version": 21 }),
      "hotspot-21 21",
    ],
    "a chain of properties too long to follow": [
      properties({
        "maven.compiler.release": "${a0}",
        ...Object.fromEntries(Array.from({ length: 20_000 }, (_, at) => [`a${at}`, `\${a${at + 1}}`.repeat(2)])),
      }),
      "hotspot-25 25",
    ],
    "properties that name each other": [
      properties({ "maven.compiler.release": "${a}", a: "${a}${maven.compiler.release}" }),
      "hotspot-25 25",
    ],
  };
  for (const [name, [body, expected]] of Object.entries(targets)) {
    it(`targets ${name}`, () => assert.equal(targetOf({ "app/pom.xml": pom("g:app:1", body) }), expected));
  }

  it("inherits through the folders and then the local repository, with the child's properties", () => {
    home.write(
      inMavenCache(
        "org:corporate:3",
        properties({ jdk: 8 }),
        `<build><pluginManagement>${compiler("<configuration><release>${jdk}</release></configuration>")}</pluginManagement></build>`,
      ),
    );
    const files = {
      "pom.xml": pom("g:root:1", parent("org:corporate:3")),
      "app/pom.xml": pom(":app:", parent("g:root:1"), properties({ jdk: 17 })),
    };
    assert.equal(targetOf(files), "hotspot-17 17");
  });

  it("does not inherit from a pom above that is not its parent, nor from itself", () => {
    const above = pom("g:root:1", properties({ "maven.compiler.release": 11 }));
    assert.equal(targetOf({ "pom.xml": above, "app/pom.xml": pom(":app:", parent("g:other:1")) }), "hotspot-25 25");
    assert.equal(
      targetOf({ "app/pom.xml": pom("g:app:1", parent("g:app:1", "<relativePath>.</relativePath>")) }),
      "hotspot-25 25",
    );
  });

  it("compiles tests for their own release", () => {
    const files = {
      "app/pom.xml": pom("g:app:1", properties({ "maven.compiler.release": 11, "maven.compiler.testRelease": 21 })),
    };
    assert.equal(targetOf(files, TEST), "hotspot-11 21");
  });

  it("takes definitions from .mvn/maven.config", () => {
    assert.equal(
      targetOf({
        ".mvn/maven.config": "-B\n-Djdk=21\n",
        "app/pom.xml": pom("g:app:1", properties({ jdk: 8, "maven.compiler.release": "${jdk}" })),
      }),
      "hotspot-21 21",
    );
  });

  it("is read in UTF-16, with HTML's entities", () => {
    const text = `\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${pom("g:app:1", "<name>S&oslash;ren</name>", properties({ "maven.compiler.release": 11 }))}`;
    assert.equal(targetOf({ "app/pom.xml": Buffer.from(text, "utf16le") }), "hotspot-11 11");
  });

  for (const [name, text] of Object.entries({
    truncated: "<project><dependencies>",
    empty: "",
    "nested without end": "<project>" + "<a>".repeat(50_000),
  })) {
    it(`that is ${name} costs one message`, () => {
      const project = open({ "app/pom.xml": text });
      assert.equal(project.layout(MAIN).certainty, "exact");
      project.write("app/pom.xml", text);
      assert.equal(project.layout(TEST).certainty, "exact");
      assert.equal(project.problems.length, 1);
      assert.ok(project.problems[0].message.startsWith(`Cannot read ${project.path("app/pom.xml")}: `));
    });
  }

  it("names its source folders", () => {
    const { service, path } = open({
      "app/pom.xml": pom("g:app:1", "<build><sourceDirectory>${basedir}/code</sourceDirectory></build>"),
      "app/code/B.java": "",
    });
    assert.deepEqual(service.sourcepathFor(path(TEST)), [path("app/src/test/java"), path("app/code")]);
  });

  it("finds versions in properties, management and BOMs", () => {
    const bom = dependency("x:bom:1", "<type>pom</type><scope>import</scope>");
    home.write({
      ...inMavenCache("x:bom:1", managed("x:b:9", "x:c:${project.version}")),
      ...inMavenCache("x:a:1"),
      ...inMavenCache("x:b:2"),
      ...inMavenCache("x:b:9"),
      ...inMavenCache("x:c:1"),
    });
    const files = {
      "pom.xml": pom("g:root:1", properties({ a: 1 }), managed(bom, "x:b:2")),
      "app/pom.xml": pom(":app:", parent("g:root:1"), dependencies("x:a:${a}", "x:b", "x:c", "x:absent:1")),
    };
    assert.deepEqual(jarsOf(files), ["a-1.jar", "b-2.jar", "c-1.jar"]);
  });

  it("follows cached poms: the nearest version wins, and scopes and exclusions hold", () => {
    const hidden = [
      dependency("x:opt:1", "<optional>true</optional>"),
      dependency("x:unit:1", "<scope>test</scope>"),
      "x:out:1",
    ];
    const libraries = [
      ["x:a:1", dependencies("x:deep:1", "x:c:1", ...hidden)],
      ["x:deep:1", dependencies("x:c:2", "x:a:1")],
      ["x:c:1"],
      ["x:c:2"],
      ["x:opt:1"],
      ["x:unit:1"],
      ["x:out:1"],
    ];
    for (const [name, ...body] of libraries) home.write(inMavenCache(name, ...body));
    const exclusion =
      "<exclusions><exclusion><groupId>x</groupId><artifactId>out</artifactId></exclusion></exclusions>";
    const files = { "app/pom.xml": pom("g:app:1", dependencies(dependency("x:a:1", exclusion), hidden[1])) };
    assert.deepEqual(jarsOf(files), ["a-1.jar", "deep-1.jar", "c-1.jar"]);
    assert.deepEqual(jarsOf(files, TEST), ["a-1.jar", "unit-1.jar", "deep-1.jar", "c-1.jar"]);
  });

  it("takes a sibling's sources and libraries, not its installed jar", () => {
    home.write({ ...inMavenCache("g:core:1"), ...inMavenCache("x:a:1") });
    const files = {
      "pom.xml": pom("g:root:1", modules("app", "core")),
      "app/pom.xml": pom("g:app:1", dependencies("g:core:1")),
      "core/pom.xml": pom("g:core:1", dependencies("x:a:1")),
    };
    assert.deepEqual(jarsOf(files), ["a-1.jar"]);
  });

  it("uses the repository that settings.xml names, and notices a download", () => {
    home.write({
      ".m2/settings.xml": "<settings><localRepository>${user.home}/elsewhere</localRepository></settings>",
    });
    const { service, path } = open({ "app/pom.xml": pom("g:app:1", dependencies("x:a:1")) });
    assert.deepEqual(service.classpathFor(path(MAIN)), []);
    home.write({ "elsewhere/x/a/1/a-1.jar": "" });
    service.refresh();
    assert.deepEqual(service.classpathFor(path(MAIN)), [home.path("elsewhere/x/a/1/a-1.jar")]);
  });

  it("puts a supplied class path ahead of the cache", () => {
    home.write(inMavenCache("x:a:1"));
    const { service, path } = open({ "app/pom.xml": pom("g:app:1", dependencies("x:a:1")) });
    service.setProjectClasspath(path("app"), [path("given.jar")]);
    assert.deepEqual(namesOf(service.classpathFor(path(MAIN))), ["given.jar", "a-1.jar"]);
  });
});
