import assert from "node:assert/strict";
import { originsLine } from "../../../server/src/report/profile-heading";
import type { Settings } from "../../../server/src/settings";
import { sampleProject, tempProject, type Files } from "../../support/project";
import { parent, pom, properties, useTempHome } from "../../support/project-builds";

const MAIN = "src/main/java/A.java";
const INNER = "class A { class Row { int a; } }";

function lineOf(files: Files, settings: Settings = {}, file = MAIN) {
  const { service, path } = tempProject({ [file]: INNER, ...files }, settings);
  return `${service.profileFor(path(file)).id}: ${originsLine(service.originsFor(path(file)))}`;
}

/** As `11`, `11?` for a guess, or `25?`. */
function releaseOf(files: Files, file = MAIN) {
  const { service, path } = tempProject({ [file]: INNER, ...files });
  const { value, by } = service.originsFor(path(file)).release;
  assert.equal(service.layoutsOf(path(file)).release, value);
  return `${value}${by === "unread" ? "?" : ""}`;
}

function compilerOf(files: Files, settings: Settings = {}) {
  const { service, path } = tempProject({ [MAIN]: INNER, ...files }, settings);
  return service.originsFor(path(MAIN)).compiler.value;
}

const plugin = (name: string, body: string) =>
  `<build><plugins><plugin><artifactId>${name}</artifactId>${body}</plugin></plugins></build>`;
const compiler = (body: string) => plugin("maven-compiler-plugin", body);
const execution = (id: string, configuration: string) =>
  `<execution><id>${id}</id><goals><goal>compile</goal></goals><configuration>${configuration}</configuration></execution>`;
const profile = (activation: string, release = 11) =>
  `<profile><id>p${release}</id><activation>${activation}</activation>${properties({ "maven.compiler.release": release })}</profile>`;
const maven = (...body: string[]) => ({ "pom.xml": pom("g:a:1", ...body) });
const ant = (body: string) => ({ "build.xml": `<project>${body}</project>` });
const eclipse = (entries = "") => ({
  ".classpath": `<classpath><classpathentry kind="src" path="src/main/java"/>${entries}</classpath>`,
});

describe("the release", () => {
  const home = useTempHome();

  // javac stores an unused enclosing instance for targets before 18: 12 + 4 + 4, aligned to 24.
  const samples = [
    ["ant", "src/demo/Shelf.java", "hotspot-11", 11],
    ["bazel", "java/demo/Shelf.java", "hotspot-11", 11],
    ["eclipse", "src/demo/Shelf.java", "hotspot-11", 11],
    ["gradle-computed", "src/main/java/demo/Shelf.java", "hotspot-11", 11],
    ["maven-no-release", MAIN, "hotspot-25", 8],
    ["maven-jdk-profile", MAIN, "hotspot-11", 11],
    ["maven-own-execution", MAIN, "hotspot-11", 11],
    ["maven-4", MAIN, "hotspot-17", 17],
  ] as const;
  for (const [name, file, vm, release] of samples) {
    it(`of the sample ${name} is ${release}, so its inner class has this$0`, () => {
      const { service, path } = sampleProject(name);
      const { profile, release: read, classes } = service.layoutsOf(path(file));
      const { certainty, layout, chain } = classes[1];
      assert.deepEqual(
        [profile.id, read, certainty, layout.size, chain.at(-1).fields.at(-1).name],
        [vm, release, "exact", 24, "this$0"],
      );
    });
  }

  const inProfile = (activation: string) => maven(`<profiles>${profile(activation)}</profiles>`);
  const gradle = (script: string) => ({ "build.gradle.kts": script });
  const cases: Record<string, [Files, string, file?: string]> = {
    "a profile for older JDKs": [inProfile("<jdk>(,17]</jdk>"), "8"],
    "a profile for the pinned JDK": [{ ...inProfile("<jdk>[17,18)</jdk>"), ".java-version": "17" }, "11"],
    "a profile for all but one JDK": [inProfile("<jdk>!1.8</jdk>"), "11"],
    "a profile that waits for a file": [inProfile("<file><exists>${basedir}/src/main</exists></file>"), "11"],
    "a profile that waits for a property": [inProfile("<property><name>ci</name></property>"), "8"],
    "a profile that -P names": [{ ...inProfile(""), ".mvn/maven.config": "-Pother,p11" }, "11"],
    "an execution for module-info.java": [
      maven(
        compiler(
          `<executions>${execution("default-compile", "<release>11</release>")}${execution("module", "<release>9</release><includes><include>module-info.java</include></includes>")}</executions>`,
        ),
      ),
      "11",
    ],
    "a second compilation for an older JDK": [
      maven(
        compiler(
          `<executions>${execution("default-compile", "<release>21</release>")}${execution("base", "<release>11</release>")}</executions>`,
        ),
      ),
      "11",
    ],
    "the folder of a multi-release jar": [
      maven(
        compiler(
          `<executions>${execution("new", "<release>21</release><compileSourceRoots><root>src/main/java21</root></compileSourceRoots>")}</executions>`,
        ),
      ),
      "21",
      "src/main/java21/A.java",
    ],
    "a property that is not known": [
      maven(properties({ "maven.compiler.release": "${jdk}", "maven.compiler.target": 17 })),
      "17?",
    ],
    "a parent that is not downloaded": [maven(parent("org:corporate:3")), "25?"],
    "a pom that is not valid": [{ "pom.xml": "<project>" }, "25?"],
    "Tycho's manifest, not the IDE's container": [
      {
        ...maven("<packaging>eclipse-plugin</packaging>"),
        ...eclipse('<classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/x/JavaSE-1.8"/>'),
        "META-INF/MANIFEST.MF": "Bundle-RequiredExecutionEnvironment: Java\r\n SE-21\r\n",
      },
      "21",
    ],

    "a Gradle property that is set, before its fallback": [
      {
        ...gradle('java.targetCompatibility = providers.gradleProperty("j").map { it.toInt() }.getOrElse(11)'),
        "gradle.properties": "j=17",
      },
      "17",
    ],
    "a fallback of something computed": [gradle("compileJava.options.release = lookUp() ?: 11"), "25?"],
    "a computed release over a toolchain": [
      gradle("compileJava.options.release = lookUp()\nkotlin { jvmToolchain(21) }"),
      "21?",
    ],
    "a release under a condition": [
      gradle("sourceCompatibility = 11\nif (modern()) { sourceCompatibility = 21 }"),
      "11?",
    ],
    "the same release under a condition": [
      gradle("sourceCompatibility = 8\nif (newer()) compileJava.options.release = 8"),
      "8",
    ],
    "a comparison, which assigns nothing": [
      gradle("sourceCompatibility = 11\nif (project.sourceCompatibility == x) { run() }"),
      "11",
    ],
    "a variable that is assigned again": [
      gradle("var j = 11\nif (modern()) { j = 21 }\nsourceCompatibility = j"),
      "25?",
    ],
    "a release under a condition alone": [gradle("if (old()) { sourceCompatibility = 11 }"), "11?"],
    "an extra property under a condition": [
      gradle("if (a()) { ext.j = 11 } else { ext.j = 21 }\nsourceCompatibility = j"),
      "25?",
    ],
    "a variable with the name of the property that it reads": [
      gradle('val j = findProperty("j") ?: 11\nsourceCompatibility = j'),
      "11",
    ],
    "a block for a selection of projects": [
      {
        "settings.gradle": "include 'app'",
        ...gradle("configure(subprojects.findAll { it.name != 'bom' }) { sourceCompatibility = 11 }"),
      },
      "11?",
      `app/${MAIN}`,
    ],
    "the compiler's arguments": [gradle('compileJava.options.compilerArgs.addAll(listOf("--release", "11"))'), "11"],
    "a plugin that cannot be read": [gradle('plugins { id("org.acme.conventions") }'), "25?"],
    "Gradle's own plugins": [gradle("plugins { `java-library` }"), "25"],
    "the pinned JDK, where Gradle names none": [
      { ...gradle("plugins { java }"), ".sdkmanrc": "java=17.0.9-tem" },
      "17",
    ],
    "a function of an included build's plugin": [
      {
        ...gradle('plugins { id("acme.java") }'),
        "settings.gradle.kts": 'pluginManagement { includeBuild("logic") }',
        "logic/src/main/kotlin/Versions.kt":
          'fun Project.level(): Provider<Int> =\n  providers.gradleProperty("a")\n    .orElse(providers.environmentVariable("B")).orElse(11)',
        "logic/src/main/kotlin/base/acme.java.gradle.kts":
          "java.toolchain { languageVersion = level() }\ntasks.withType<JavaCompile> { options.release = java.toolchain.languageVersion.map { it.asInt() } }",
      },
      "11",
    ],

    "Ant's first definition, through an import and a file": [
      {
        ...ant('<property file="local.properties"/><property name="v" value="21"/><import file="tools/common.xml"/>'),
        "local.properties": "v=${w}\nw=11",
        "tools/common.xml":
          '<project><target name="c"><javac srcdir="src/main/java" target="${v}"/></target></project>',
      },
      "11",
    ],
    "Ant's task for a part of the sources": [
      ant('<javac srcdir="src" release="17"/><javac srcdir="src" release="22"><include name="main/java/**"/></javac>'),
      "22",
    ],
    "Ant's default target": [ant('<property name="ant.build.javac.target" value="1.8"/><javac srcdir="src"/>'), "8"],
    "an Ant condition": [
      ant('<condition property="v" value="11"/><property name="v" value="8"/><javac srcdir="src" release="${v}"/>'),
      "25?",
    ],
    "Ant properties that name each other": [
      ant('<property name="v" value="${v}${v}"/><javac srcdir="src" release="${v}"/>'),
      "25?",
    ],
    "Eclipse, beside a build.xml that compiles nothing": [
      {
        ...ant("<target name='docs'/>"),
        ...eclipse('<classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/x/JavaSE-17"/>'),
      },
      "17",
    ],
    "a build.xml that is not valid": [{ "build.xml": "<project><javac" }, "25?"],
    "an Ant import that is not there": [ant('<import file="${common}/build.xml"/>'), "25?"],
    "a .classpath that is not valid": [{ ".classpath": "" }, "25?"],
    "Eclipse's workspace": [eclipse(), "25?"],

    "Bazel's imports, and no --config": [
      {
        WORKSPACE: "",
        ".bazelrc": "import %workspace%/a.rc\nbuild:old --java_language_version=8",
        "a.rc": "common --java_language_version 17 # now",
      },
      "17",
    ],
    "Bazel's default": [{ "MODULE.bazel": "" }, "25?"],
    "a Bazel rule's javacopts": [
      {
        "MODULE.bazel": "",
        ".bazelrc": "build --java_language_version=21",
        "src/BUILD": 'java_library(\n srcs = [],\n javacopts = ["--release", "11"])',
      },
      "11",
    ],
  };
  for (const [name, [files, expected, file]] of Object.entries(cases)) {
    it(`is ${expected} by ${name}`, () => assert.equal(releaseOf(files, file), expected));
  }

  it("is that of an active profile of Maven's settings", () => {
    home.write({
      ".m2/settings.xml": `<settings><profiles>${profile("")}</profiles><activeProfiles><activeProfile>p11</activeProfile></activeProfiles></settings>`,
    });
    assert.equal(releaseOf(maven()), "11");
  });

  it("makes estimates, when it cannot be read, of only the classes that depend on it", () => {
    const files = { [MAIN]: INNER, ...gradle("compileJava.options.release = lookUp()") };
    const { layout, service, root } = tempProject(files);
    assert.deepEqual([layout(MAIN).certainty, layout(MAIN, "A$Row").certainty], ["exact", "estimate"]);
    assert.match(layout(MAIN, "A$Row").reasons[0].message, /release could not be read: the Gradle build computes it/);
    assert.equal(tempProject(files, { release: 25 }).layout(MAIN, "A$Row").certainty, "exact");

    service.setProjectClasspath(root, [], { release: 11, compiler: "javac-21" });
    service.setProjectClasspath(root, ["from-red-hat.jar"]);
    assert.deepEqual([layout(MAIN, "A$Row").certainty, layout(MAIN, "A$Row").layout.size], ["exact", 24]);
    service.setProjectClasspath(root, undefined);
    assert.equal(layout(MAIN, "A$Row").certainty, "estimate");
  });

  it("follows a change of any file that gave it", () => {
    const project = tempProject({ [MAIN]: INNER, "MODULE.bazel": "" });
    const release = () => project.service.layoutsOf(project.path(MAIN)).release;
    assert.equal(release(), 25);
    project.write(".bazelrc", "build --java_language_version=11");
    assert.equal(release(), 11);
  });

  it("turns value classes on where the build enables the preview of 28", () => {
    const optionsOf = (files: Files, settings?: Settings) => {
      const { service, path } = tempProject(files, settings);
      const { id, options } = service.profileFor(path(MAIN));
      return `${id} ${options}`.trim();
    };
    const preview = (release: number) =>
      maven(
        compiler(
          `<configuration><release>${release}</release><compilerArgs><arg>--enable-preview</arg></compilerArgs></configuration>`,
        ),
      );
    assert.equal(optionsOf(preview(28)), "hotspot-28 --enable-preview");
    assert.equal(optionsOf(preview(28), { vmOptions: "-Xmx1g" }), "hotspot-28 -Xmx1g --enable-preview");
    assert.equal(optionsOf(preview(28), { vm: "hotspot-28" }), "hotspot-28");
    assert.equal(optionsOf(preview(25)), "hotspot-25");
    assert.equal(optionsOf(maven(properties({ "maven.compiler.release": 28 }))), "hotspot-28");
    const script =
      'tasks.withType<JavaCompile> { options.release = 28\n options.compilerArgs.add("--enable-preview") }';
    assert.equal(optionsOf(gradle(script)), "hotspot-28 --enable-preview");
  });
});

describe("the compiler", () => {
  useTempHome();
  const for8 = properties({ "maven.compiler.release": 8 });
  const toolchains = (version: string) =>
    plugin(
      "maven-toolchains-plugin",
      `<executions><execution/></executions><configuration><toolchains><jdk><version>${version}</version></jdk></toolchains></configuration>`,
    );

  const cases: [Files, string | undefined][] = [
    [{ ".java-version": "1.8\r\n" }, "javac-8"],
    [{ ".java-version": "openjdk64-11.0.2" }, "javac-11"],
    [{ ".java-version": "system" }, undefined],
    [{ ".sdkmanrc": "# java=8\nmaven=3.9.6\njava=21.0.2-tem" }, "javac-21"],
    [{ ".sdkmanrc": "java=22.3.r17-grl" }, "javac-17"],
    [{ ".tool-versions": "nodejs 20.1.0\njava semeru-openj9-17.0.9+9" }, "javac-17"],
    [{ ".tool-versions": "java liberica-8u392" }, "javac-8"],
    [{ ".java-version": "11", ...maven(properties({ "maven.compiler.release": 17 })) }, undefined],
    [{ ".java-version": "21", ...maven(for8, toolchains("[17,18)")) }, "javac-17"],
    [{ ".java-version": "21", ...maven(for8, toolchains("[17,)")) }, undefined],
    [maven(compiler("<configuration><compilerId>eclipse</compilerId></configuration>")), "ecj"],
    [maven("<packaging>eclipse-plugin</packaging>"), "ecj"],
    [eclipse(), "ecj"],
    [eclipse('<classpathentry kind="con" path="org.eclipse.m2e.MAVEN2_CLASSPATH_CONTAINER"/>'), undefined],
    [{ ...eclipse(), ...maven() }, undefined],
    [
      ant('<property name="build.compiler" value="org.eclipse.jdt.core.JDTCompilerAdapter"/><javac srcdir="src"/>'),
      "ecj",
    ],
    [
      { ".java-version": "17", "build.gradle": "java.toolchain.languageVersion = JavaLanguageVersion.of(21)" },
      "javac-21",
    ],
    [{ ".java-version": "17", "build.gradle": "java.toolchain.languageVersion = newest()" }, undefined],
  ];
  for (const [files, expected] of cases) {
    it(`is ${expected} by ${JSON.stringify(files).slice(0, 110)}`, () => assert.equal(compilerOf(files), expected));
  }

  it("decides the fields, and the user's choice goes first", () => {
    // ecj always stores the enclosing instance.
    const files = {
      [MAIN]: INNER,
      ...eclipse('<classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/x/JavaSE-21"/>'),
    };
    assert.equal(tempProject(files).layout(MAIN, "A$Row").layout.size, 24);
    assert.equal(tempProject(files, { compiler: "javac-21" }).layout(MAIN, "A$Row").layout.size, 16);
  });

  it("is named in the heading, with the VM and the release", () => {
    assert.equal(lineOf({}), "hotspot-25: VM by default; release 25 by default; compiler not named");
    assert.equal(
      lineOf({ ".java-version": "17" }),
      "hotspot-25: VM by default; release 17 by default; javac 17 from .java-version",
    );
    assert.equal(lineOf(maven()), "hotspot-25: VM by default; release 8 by Maven's default; compiler not named");
    assert.equal(
      lineOf(maven(for8), { compiler: "ecj" }),
      "hotspot-8: VM from pom.xml; release 8 from pom.xml; ecj as chosen",
    );
    assert.equal(
      lineOf({ "MODULE.bazel": "" }, { vm: "hotspot-21" }),
      "hotspot-21: VM as chosen; release 21 assumed, since .bazelrc has no --java_language_version; compiler not known",
    );
  });
});
