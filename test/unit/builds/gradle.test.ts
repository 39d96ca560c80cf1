import assert from "node:assert/strict";
import { tempProject } from "../../support/project";
import { dependencies, inGradleCache, managed, namesOf, useTempHome } from "../../support/project-builds";

const MAIN = "app/src/main/java/A.java";
const CATALOG = `
[versions]
jdk = "21"
lib-a = "1"
[libraries]
lib-a = { module = "x:a", version.ref = "lib-a" }
lib_b = { group = "x", name = "b", version = "1" }
c = "x:c:1"
[bundles]
rest = ["lib_b", "c"]
[plugins]
android-library = { id = "com.android.library", version = "8.5.0" }
`;

function open(files) {
  const { service, path, problems } = tempProject({
    [MAIN]: "class A {}",
    "settings.gradle": "include 'app', ':libs:data-model'",
    "gradle.properties": "javaVersion = 11\naVersion=1",
    "gradle/libs.versions.toml": CATALOG,
    ...files,
  });
  const file = path(MAIN);
  return {
    path,
    problems,
    build: service.buildFor(file),
    vm: service.profileFor(file).id,
    jars: service.classpathFor(file),
    roots: service.sourcepathFor(file),
  };
}

describe("a Gradle build", () => {
  const home = useTempHome();

  const releases = [
    ["sourceCompatibility = 1.8", 8],
    ["sourceCompatibility = targetCompatibility = '11'", 11],
    ["java { sourceCompatibility = JavaVersion.VERSION_11\n targetCompatibility = JavaVersion.VERSION_17 }", 17],
    ["java {\r\n toolchain {\r\n languageVersion = JavaLanguageVersion.of(21)\r\n }\r\n}", 21],
    ["java.toolchain.languageVersion.set(JavaLanguageVersion.of(libs.versions.jdk.get().toInt()))", 21],
    ["kotlin { jvmToolchain(17) }", 17],
    [
      "tasks.withType<JavaCompile>().configureEach { options.release.set(11) }\njava.toolchain.languageVersion = JavaLanguageVersion.of(21)",
      11,
    ],
    [
      'tasks.named("compileJava", JavaCompile) { it.options.release = 17 }\ncompileTestJava { options.release = 21 }',
      17,
    ],
    ["sourceCompatibility = 8\ncompileJava11Java { options.release = 11 }", 8],
    ["targetCompatibility = JavaVersion.toVersion(javaVersion)", 11],
    [
      'val jdk = providers.gradleProperty("javaVersion")\n  .get()\njava { targetCompatibility = JavaVersion.toVersion(jdk) }',
      11,
    ],
    ['ext { jdk = 17 }\nsourceCompatibility = "${jdk}"', 17],
    [
      "repositories { maven { url 'https://example.org/*' } }\nsourceCompatibility 17 // was 11\n/* sourceCompatibility = 8 */",
      17,
    ],
    ["test { javaLauncher = javaToolchains.launcherFor { languageVersion = JavaLanguageVersion.of(11) } }", undefined],
    ["sourceCompatibility = JavaVersion.current()", undefined],
  ];
  for (const [script, release] of releases) {
    it(`reads ${release} from ${JSON.stringify(script)}`, () =>
      assert.equal(open({ "app/build.gradle": script }).build.release, release));
  }

  it("takes what the root script says of its subprojects, even with no script of its own", () => {
    const root =
      "sourceCompatibility = 8\nsubprojects { sourceCompatibility = 11 }\nproject(':libs:data-model') { sourceCompatibility = 21 }";
    assert.equal(open({ "build.gradle": root }).vm, "hotspot-11");
    assert.equal(
      open({ "build.gradle": root, "app/build.gradle.kts": "java.sourceCompatibility = JavaVersion.VERSION_17" }).vm,
      "hotspot-17",
    );
    assert.equal(open({ "build.gradle": "sourceCompatibility = 8" }).vm, "hotspot-25");
  });

  it("follows convention plugins and applied scripts", () => {
    const { build } = open({
      "app/build.gradle.kts": 'plugins { id("my.java") }\napply(from = "$rootDir/gradle/text.gradle")',
      "buildSrc/src/main/kotlin/my.java.gradle.kts":
        "java { toolchain { languageVersion = JavaLanguageVersion.of(17) } }",
      "gradle/text.gradle": "compileJava.options.encoding = 'GBK'\napply from: \"$rootDir/gradle/text.gradle\"",
    });
    assert.deepEqual([build.release, build.encoding], [17, "GBK"]);
  });

  for (const script of [
    "apply plugin: 'com.android.application'",
    "plugins { alias(libs.plugins.android.library) }",
    "android { namespace = 'a' }",
  ]) {
    it(`is for ART with ${script}`, () => assert.equal(open({ "app/build.gradle": script }).vm, "art"));
  }

  it("is not for ART where the plugin is only named", () => {
    assert.equal(
      open({ "app/build.gradle": "plugins { id 'com.android.library' version '8.5.0' apply false }" }).vm,
      "hotspot-25",
    );
  });

  it("finds android.jar for its compileSdk", () => {
    home.write({ "sdk/platforms/android-34/android.jar": "", "sdk/platforms/android-35/android.jar": "" });
    const local = `sdk.dir=${home.path("sdk").replace(/[\\:]/g, "\\$&")}`;
    const { jars } = open({ "local.properties": local, "app/build.gradle": "android { compileSdk 34 }" });
    assert.deepEqual(jars, [home.path("sdk/platforms/android-34/android.jar")]);
  });

  const declarations = {
    strings: `implementation "x:a:$aVersion"; api('x:b:1') { because 'of it' }\n compileOnly group: 'x',\n name: 'c', version: '1'\n testImplementation 'x:d:1'`,
    "a catalog": "implementation(libs.lib.a)\nimplementation libs.bundles.rest",
    "a platform": 'implementation(platform("x:bom:1"))\nimplementation("x:a")\nimplementation "x:b", "x:c"',
  };
  for (const [name, body] of Object.entries(declarations)) {
    it(`finds cached libraries named by ${name}`, () => {
      for (const artifact of "abcd") home.write(inGradleCache(`x:${artifact}:1`));
      home.write(inGradleCache("x:bom:1", managed("x:a:1", "x:b:1", "x:c:1")));
      const script = `buildscript { dependencies { classpath 'x:d:1' } }\ndependencies {\n${body}\n}`;
      assert.deepEqual(namesOf(open({ "app/build.gradle": script }).jars), ["a-1.jar", "b-1.jar", "c-1.jar"]);
    });
  }

  it("takes the highest version that anything asks for", () => {
    home.write({
      ...inGradleCache("x:a:1.9"),
      ...inGradleCache("x:a:1.10"),
      ...inGradleCache("x:b:1", dependencies("x:a:1.10")),
    });
    assert.deepEqual(namesOf(open({ "app/build.gradle": "dependencies { api 'x:a:1.9', 'x:b:1' }" }).jars), [
      "a-1.10.jar",
      "b-1.jar",
    ]);
  });

  it("takes versions from Spring Boot's BOM", () => {
    home.write({
      ...inGradleCache("org.springframework.boot:spring-boot-dependencies:3.3.0", managed("x:a:1")),
      ...inGradleCache("x:a:1"),
    });
    const script = "plugins { id 'org.springframework.boot' version '3.3.0' }\ndependencies { implementation 'x:a' }";
    assert.deepEqual(namesOf(open({ "app/build.gradle": script }).jars), ["a-1.jar"]);
  });

  for (const notation of ["project(':libs:data-model')", "projects.libs.dataModel"]) {
    it(`sees the sources and local jars of ${notation}`, () => {
      const { roots, jars, path } = open({
        "app/build.gradle": `dependencies { implementation(${notation}) }`,
        "libs/data-model/build.gradle":
          "sourceSets { main { java { srcDirs = ['code'] } } }\ndependencies { api fileTree(dir: 'lib', include: ['*.jar']) }",
        "libs/data-model/code/B.java": "",
        "libs/data-model/lib/local.jar": "",
      });
      assert.deepEqual(
        [roots, namesOf(jars)],
        [[path("app/src/main/java"), path("libs/data-model/code")], ["local.jar"]],
      );
    });
  }

  it("reads on past statements without end", () => {
    const chain = Array.from({ length: 20_000 }, (_, at) => `def a${at} = a${at + 1}`);
    const lines = [
      "sourceCompatibility = 11",
      ...chain,
      "targetCompatibility = a0",
      "sourceSets main ".repeat(5000),
      "\n".repeat(100_000),
    ];
    assert.equal(open({ "app/build.gradle": lines.join("\n") }).vm, "hotspot-11");
  });

  it("names a broken catalog, and reads the rest", () => {
    const { problems, vm, path } = open({
      "gradle/libs.versions.toml": "[versions",
      "app/build.gradle": "sourceCompatibility = 11\ndependencies { api libs.c }",
    });
    assert.deepEqual([vm, problems.map(({ file }) => file)], ["hotspot-11", [path("gradle/libs.versions.toml")]]);
  });
});
