import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { lombokConfigsFrom } from "../../../server/src/builds/lombok-config";
import { installedJdk } from "../../../server/src/lookup/jdk/load-jdk";
import { LayoutService } from "../../../server/src/service/layout-service";
import { jimage, zip } from "../../support/archives";
import { classFile, innerClasses } from "../../support/class-files";
import { sampleProject, tempFolder, tempProject, type Files } from "../../support/project";
import {
  dependencies,
  inGradleCache,
  inMavenCache,
  modules,
  namesOf,
  pom,
  useTempHome,
} from "../../support/project-builds";

const BASE = classFile("lib/Base", { fields: [["id", "J"]] });
const JAR = zip({ "lib/Base.class": BASE });
const SUB = "class Sub extends lib.Base {}";
const MAIN = "src/main/java/Sub.java";
const sizeOf = ({ certainty, layout }) => `${certainty} ${layout?.size}`;

describe("a library", () => {
  const home = useTempHome();
  const classpath = (entry: string) => `<classpath><classpathentry kind="src" path="src"/>${entry}</classpath>`;

  const places: Record<string, Files> = {
    "in lib/, with no build": { "app/lib/base.jar": JAR },
    "below lib/ at the top of the workspace": { "lib/runtime/base.jar": JAR },
    "that .classpath names": {
      "app/v/base.jar": JAR,
      "app/.classpath": classpath('<classpathentry kind="lib" path="v/base.jar"/>'),
    },
    "of another Eclipse project": {
      "core/v/base.jar": JAR,
      "app/.classpath": classpath('<classpathentry kind="lib" path="/core/v/base.jar"/>'),
    },
    "in an Ant fileset": {
      "jars/a/base.jar": JAR,
      "app/build.xml": `<project><property name="j" location="../jars"/><path id="p"><fileset dir="\${j}" includes="**/*.jar"/></path>
        <target name="c"><javac srcdir="src"><classpath refid="p"/></javac></target></project>`,
    },
  };
  for (const [name, files] of Object.entries(places)) {
    it(`is found ${name}`, () =>
      assert.equal(sizeOf(tempProject({ "app/src/Sub.java": SUB, ...files }).layout("app/src/Sub.java")), "exact 24"));
  }

  it("is found in the repository that Maven's installation names, unless the user names another", () => {
    const settings = (folder: string) =>
      `<settings><!-- a <b> --><localRepository>\${user.home}/${folder}</localRepository></settings>`;
    const jarOf = () => {
      const { service, path } = tempProject({ [MAIN]: SUB, "pom.xml": pom("g:app:1", dependencies("x:a:1")) });
      return service.classpathFor(path(MAIN));
    };
    home.write({
      "maven/conf/settings.xml": settings("shared"),
      "shared/x/a/1/a-1.jar": JAR,
      "own/x/a/1/a-1.jar": JAR,
    });
    assert.deepEqual(jarOf(), [home.path("shared/x/a/1/a-1.jar")]);
    home.write({ ".m2/settings.xml": settings("own") });
    assert.deepEqual(jarOf(), [home.path("own/x/a/1/a-1.jar")]);
  });

  it("is found by a dynamic or strict version, and where its metadata leads", () => {
    const okhttp = ".gradle/caches/modules-2/files-2.1/com.squareup.okhttp3/okhttp/5.1.0/0a/okhttp-5.1.0.module";
    const variant = (module: string) => ({
      attributes: { "org.gradle.usage": "java-api" },
      "available-at": { group: "com.squareup.okhttp3", module, version: "5.1.0" },
    });
    home.write({
      ...inGradleCache("org.apache.commons:commons-collections4:4.4"),
      ...inGradleCache("org.apache.commons:commons-collections4:4.10"),
      ...inGradleCache("org.apache.commons:commons-collections4:5.0"),
      [okhttp]: JSON.stringify({ variants: [variant("okhttp-android"), variant("okhttp-jvm")] }),
      ...inGradleCache("com.squareup.okhttp3:okhttp-android:5.1.0"),
      ...inGradleCache(
        "com.squareup.okhttp3:okhttp-jvm:5.1.0",
        dependencies("org.apache.commons:commons-lang3:3.17.0"),
      ),
      ...inGradleCache("org.apache.commons:commons-lang3:3.14.0"),
      ...inGradleCache("org.apache.commons:commons-lang3:3.17.0"),
    });
    const { service, path } = sampleProject("gradle-versions");
    assert.deepEqual(namesOf(service.classpathFor(path("app/src/main/java/A.java"))), [
      "commons-collections4-4.10.jar",
      "okhttp-jvm-5.1.0.jar",
      "commons-lang3-3.14.0.jar",
    ]);
  });

  it("is found by a Maven range", () => {
    home.write({ ...inMavenCache("x:a:1.5"), ...inMavenCache("x:a:1.9"), ...inMavenCache("x:a:2") });
    const { service, path } = tempProject({ [MAIN]: SUB, "pom.xml": pom("g:app:1", dependencies("x:a:[1.0,2)")) });
    assert.deepEqual(namesOf(service.classpathFor(path(MAIN))), ["a-1.9.jar"]);
  });

  for (const [name, top] of [
    ["app.jar", "BOOT-INF"],
    ["app.war", "WEB-INF"],
  ]) {
    it(`is found inside ${name}, whose own classes alone are listed`, () => {
      const archive = zip({
        [`${top}/classes/app/Own.class`]: classFile("app/Own", { superclass: "lib/Base" }),
        [`${top}/lib/broken.jar`]: "no zip",
        [`${top}/lib/base.jar`]: JAR,
        [`${top}/lib/other.jar`]: zip({ "other/A.class": classFile("other/A") }),
      });
      const { service, path, layout, problems } = tempProject({ [name]: archive, [MAIN]: SUB }, (root) => ({
        classpath: [join(root, name)],
      }));
      const [input] = service.addInputs([path(name)]);
      assert.deepEqual(
        service.layoutsOf(input).classes.map((each) => `${each.name} ${sizeOf(each)}`),
        ["app.Own exact 24"],
      );
      assert.equal(sizeOf(layout(MAIN)), "exact 24");
      assert.match(problems.map(({ message }) => message).join(), /^Cannot read \w+-INF\/lib\/broken\.jar in /);
    });
  }

  it("gives the real fields to its source in a jdt: document", () => {
    const nesting = innerClasses(["lib/Table$Row", "lib/Table", "Row", 1]);
    const jar = zip({
      "lib/Base.class": BASE,
      "lib/Table.class": classFile("lib/Table", { superclass: "lib/Base", attributes: [nesting] }),
      "lib/Table$Row.class": classFile("lib/Table$Row", {
        fields: [
          ["index", "I"],
          ["this$0", "Llib/Table;", 0x1010],
        ],
        attributes: [nesting],
      }),
    });
    const file = join(tempFolder({ "my libs/table.jar": jar }), "my libs", "table.jar");
    const handle = `=app/${file.replaceAll("\\", "/").replaceAll("/", "\\/")}=/maven.scope=/compile=/<lib(Table.class`;
    const uri = `jdt://contents/table.jar/lib/Table.java?${encodeURIComponent(handle)}`;
    const service = new LayoutService();
    service.setDocument(uri, "package lib; public class Table extends Base { public class Row { int index; } }");
    const { classes } = service.layoutsOf(uri);
    assert.deepEqual(classes.map(sizeOf), ["exact 24", "exact 24"]);
    assert.equal(classes[1].chain.at(-1).fields[0].source.declaration.name, "index");
  });

  it("that a tool names for a real path applies to files that were opened through a link", () => {
    const real = tempFolder({ [MAIN]: SUB, "base.jar": JAR });
    const link = join(tempFolder(), "link");
    symlinkSync(real, link, "junction");
    const service = new LayoutService();
    service.setProjectClasspath(real, [join(real, "base.jar")]);
    assert.equal(sizeOf(service.layoutsOf(join(link, MAIN)).classes[0]), "exact 24");
  });
});

describe("a missing superclass", () => {
  const home = useTempHome();
  const adviceOf = ({ reasons }) => reasons[0].message.replace(/.*was not found\. /, "");

  it("names the dependency and the command that downloads it", () => {
    const advice = adviceOf(sampleProject("not-downloaded").layout("src/main/java/Probe.java"));
    assert.equal(advice, 'junit:junit:3.8.2 is not downloaded. Run "mvn dependency:resolve".');
  });

  const cases: Record<string, [Files, RegExp, source?: string]> = {
    "the likeliest of several, and the wrapper": [
      {
        gradlew: "",
        "app/build.gradle": "dependencies { api 'x:other:1'\n api 'org.lib:core:2' }",
        "settings.gradle": "",
      },
      /^org\.lib:core:2 and 1 more library are not downloaded\. Run "\..gradlew classes"\.$/,
    ],
    "a compilation, where Maven's modules need each other": [
      { "pom.xml": pom("g:root:1", modules("app")), "app/pom.xml": pom("g:app:1", dependencies("x:a:1")) },
      /^x:a:1 is not downloaded\. Run "mvn test-compile"\.$/,
    ],
    "the jar that Ant names": [
      { "app/build.xml": '<project><javac srcdir="src" classpath="jars/lib-2.jar"/></project>' },
      /^lib-2\.jar, which build\.xml names, is missing\./,
    ],
    "the build, for a class of one of the project's own packages": [
      { "app/pom.xml": pom("g:app:1", dependencies("x:a:1")), "app/src/main/java/lib/Other.java": "" },
      /^The build may generate it, and x:a:1 is not downloaded\. Run "mvn test-compile"/,
    ],
    "the build file, when all that it declares is there": [
      { "app/pom.xml": pom("g:app:1") },
      /Declare its library there/,
    ],
    "Eclipse's plug-ins": [
      { "app/pom.xml": pom("g:app:1", "<packaging>eclipse-plugin</packaging>", dependencies("x:a:1")) },
      /target platform/,
    ],
    "the VM, for a class of a later JDK": [{}, /choose a newer VM/, "class Sub extends java.util.Future2030 {}"],
    "the class path, with no build": [{}, /^Add its jar or source folder/],
  };
  for (const [name, [files, expected, source = SUB]] of Object.entries(cases)) {
    it(`names ${name}`, () =>
      assert.match(adviceOf(tempProject({ [`app/${MAIN}`]: source, ...files }).layout(`app/${MAIN}`)), expected));
  }

  it("names the task of the Gradle source set that lacks it", () => {
    const file = "src/jmh/java/Sub.java";
    const { layout } = tempProject({ [file]: SUB, "build.gradle": "dependencies { jmhImplementation 'x:a:1' }" });
    assert.match(adviceOf(layout(file)), /Run "gradle jmhClasses"/);
  });

  it("that is Ant's own names ANT_HOME, which mends it", () => {
    const task = "org/apache/tools/ant/Task";
    const files = {
      "src/T.java": "class T extends org.apache.tools.ant.Task {}",
      "build.xml": '<project><javac srcdir="src"/></project>',
    };
    assert.match(adviceOf(tempProject(files).layout("src/T.java")), /ANT_HOME/);
    home.write({ "ant/lib/ant.jar": zip({ [`${task}.class`]: classFile(task) }) });
    assert.equal(tempProject(files).layout("src/T.java").certainty, "exact");
  });

  it("names the two ways to give the Android SDK, and either mends it", () => {
    const file = "src/main/java/demo/Wake.java";
    const project = sampleProject("android-no-sdk");
    assert.match(adviceOf(project.layout(file)), /^No Android SDK was found\. .*ANDROID_HOME.*sdk\.dir/);
    const receiver = "android/content/BroadcastReceiver";
    home.write({ "sdk/platforms/android-35/android.jar": zip({ [`${receiver}.class`]: classFile(receiver) }) });
    project.write("local.properties", `sdk.dir=${home.path("sdk").replaceAll("\\", "/")}`);
    assert.equal(project.layout(file).certainty, "estimate");
    process.env.ANDROID_HOME = home.path("sdk");
    assert.equal(sampleProject("android-no-sdk").layout(file).certainty, "estimate");
  });

  it("that is written in Kotlin must be built, and is used for as long as its source exists", () => {
    const file = "src/main/java/demo/FruitCrate.java";
    const project = sampleProject("kotlin-parent");
    assert.match(
      adviceOf(project.layout(file)),
      /Kotlin, in Crate\.kt, and must be built first\. Run "gradle classes"/,
    );
    project.write("build/classes/kotlin/main/demo/Crate.class", classFile("demo/Crate", { fields: [["weight", "I"]] }));
    assert.equal(sizeOf(project.layout(file)), "exact 24");
    project.remove("src/main/kotlin/demo/Crate.kt");
    assert.equal(project.layout(file).certainty, "incomplete");
  });

  it("costs nothing where the file shows it to be an interface", () =>
    assert.equal(sizeOf(sampleProject("missing-interface").layout("Bell.java", "Bell$1")), "exact 16"));
});

describe("the files around a project", () => {
  it("give Lombok's settings, nearest first, with their imports, up to one that stops the search", () => {
    const { service, path } = tempProject({
      "lombok.config": "outside = 1",
      "a/lombok.config": "config.stopBubbling = true",
      "a/b/lombok.config": "import ../shared.config\nown = 1",
      "a/shared.config": "import b/lombok.config\nshared = 1",
    });
    assert.deepEqual(lombokConfigsFrom(path("a/b/c"), service.project.builds.files), [
      "\nshared = 1\nown = 1",
      "config.stopBubbling = true",
    ]);
  });

  it("give a JDK at a prefix whose programs are links into it, as Homebrew's are", () => {
    const home = "libexec/openjdk.jdk/Contents/Home";
    const image = jimage({ "java.base/java/lang/Object.class": classFile("java/lang/Object", { release: 21 }) });
    const prefix = tempFolder({ [`${home}/bin/java`]: "", [`${home}/lib/modules`]: image });
    const link = join(prefix, "bin", "java");
    mkdirSync(dirname(link));
    symlinkSync(join("..", home, "bin", "java"), link);
    assert.equal(installedJdk(prefix).version, 21);
  });
});
