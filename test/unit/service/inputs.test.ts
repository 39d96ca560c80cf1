import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import path from "node:path";
import { LIMITS } from "../../../server/src/limits";
import { isUri, isWithin, pathKey, slashed } from "../../../server/src/disk/paths";
import { tempProject } from "../../support/project";
import { pom } from "../../support/project-builds";

const listed = ({ service, root }, ...paths) =>
  service.addInputs(paths.map((each) => path.join(root, each))).map((file) => slashed(path.relative(root, file)));
const inPackage = (name: string) => `package ${name}; class A {}`;

describe("inputs", () => {
  it("come in the order of the paths, then of their names, each once", () => {
    const project = tempProject({
      "b/Z.java": "",
      "b/a/A.java": "",
      "b/B.java": "",
      "a/A.java": "",
      "b/._B.java": "",
      "b/.git/C.java": "",
    });
    assert.deepEqual(listed(project, "b", "a", "b/Z.java"), ["b/B.java", "b/Z.java", "b/a/A.java", "a/A.java"]);
  });

  it("leave out build output, but not generated sources", () => {
    const project = tempProject({
      "pom.xml": pom("g:a:1"),
      "target/classes/p/A.java": inPackage("p"),
      "target/generated-sources/x/p/A.java": inPackage("p"),
      "bin/p/A.java": inPackage("p"),
      "out/production/p/A.java": inPackage("p"),
      "g/build.gradle": "",
      "g/build/tmp/A.java": "class A {}",
      "g/build/generated/A.java": "class A {}",
    });
    assert.deepEqual(listed(project, "."), ["g/build/generated/A.java", "target/generated-sources/x/p/A.java"]);
    assert.deepEqual(listed(project, "target/classes"), ["target/classes/p/A.java"]);
  });

  it("keep packages and modules that are named like build output", () => {
    const files = {
      "build/pom.xml": pom("g:build:1"),
      "build/src/main/java/p/A.java": inPackage("p"),
      "out/A.java": inPackage("out"),
      "src/com/bin/deep/A.java": inPackage("com.bin.deep"),
      "src/com/target/A.java": inPackage("com.target"),
      "src/main/java/build/A.java": inPackage("build"),
    };
    assert.deepEqual(listed(tempProject(files), "."), Object.keys(files).slice(1));
  });

  it("are the compiled files of a folder that has no source", () => {
    const project = tempProject({
      "c/p/A.class": "",
      "c/lib.jar": "",
      "c/META-INF/versions/9/p/A.class": "",
      "s/A.java": "",
      "s/A.class": "",
    });
    assert.deepEqual(listed(project, "c", "s"), ["c/lib.jar", "c/p/A.class", "s/A.java"]);
  });

  it("follow links once, and survive loops", () => {
    const project = tempProject({ "src/z/A.java": "", "shared/B.java": "", "Outside.java": "" });
    const link = (name, target) => symlinkSync(project.path(target), project.path(name), "junction");
    link("src/alias", "src/z");
    link("src/z/loop", "src");
    link("src/up", ".");
    link("src/shared", "shared");
    link("shared/back", "src");
    link("src/self", "src/self");
    assert.deepEqual(listed(project, "src"), ["src/z/A.java", "src/shared/B.java"]);
  });

  it("may have odd names", () => {
    const folder = "a b/é #1/100%25";
    const project = tempProject({
      [`${folder}/Sub.java`]: "class Sub extends Bäse {}",
      [`${folder}/Bäse.java`]: "class Bäse { int a; }",
    });
    assert.equal(project.layout(`${folder}/Sub.java`).certainty, "exact");
  });

  it("are refused with the cause", () => {
    const project = tempProject({ "docs/a.txt": "" });
    assert.throws(() => listed(project, "Nope.java"), /Nope\.java: no such file/);
    assert.throws(() => listed(project, "docs/a.txt"), /a\.txt: it is not a \.java/);
    assert.throws(() => listed(project, "docs"), /no Java sources or classes in .*docs/);
  });
});

describe("a file that cannot be read", () => {
  it("is refused alone, once, when it is too large", () => {
    const project = tempProject({ "Big.java": "class Big {}", "Small.java": "class Small { int a; }" });
    truncateSync(project.path("Big.java"), LIMITS.sourceBytes + 1);
    const inputs = project.service.addInputs([project.root]);
    assert.deepEqual(
      [...inputs, ...inputs].map((file) => project.service.layoutsOf(file).classes.length),
      [0, 1, 0, 1],
    );
    assert.deepEqual(
      project.problems.map(({ severity }) => severity),
      ["error"],
    );
    assert.match(project.problems[0].message, /Big\.java: it is larger than the limit of 16 MiB/);
  });

  it("is named when it is a broken jar on the class path", () => {
    const project = tempProject({ "A.java": "class A extends Exception {}", "lib/bad.jar": "PK\x03\x04" }, (root) => ({
      classpath: [path.join(root, "lib", "*")],
    }));
    assert.equal(project.layout("A.java").certainty, "exact");
    assert.deepEqual(
      project.problems.map(({ severity, file }) => [severity, file]),
      [["warning", project.path("lib/bad.jar")]],
    );
  });

  // Windows has no pipes among its files.
  if (process.platform !== "win32") {
    it("is never opened when it is a pipe or a device", () => {
      const project = tempProject({ "Sub.java": "class Sub extends Pipe {}" });
      execFileSync("mkfifo", [project.path("Pipe.java"), project.path("pom.xml")]);
      symlinkSync("/dev/zero", project.path("Zero.java"));
      assert.deepEqual(listed(project, "."), ["Sub.java"]);
      assert.equal(project.layout("Sub.java").certainty, "incomplete");
      assert.throws(() => listed(project, "Zero.java"), /not a regular file/);
      assert.deepEqual(project.service.layoutsOf(project.path("Pipe.java")).classes, []);
      assert.deepEqual(
        project.problems.map(({ file }) => path.basename(file)),
        ["pom.xml", "Pipe.java"],
      );
    });
  }
});

describe("paths", () => {
  it("tell a Windows drive from a URI", () => {
    assert.deepEqual(
      ["c:\\src\\A.java", "C:/src/A.java", "untitled:Untitled-1", "vscode-vfs://host/A.java"].map(isUri),
      [false, false, true, true],
    );
  });

  it("ignore case where the file system does", () => {
    assert.equal(pathKey("C:\\Src\\A.java", "win32"), pathKey("c:/src/A.java", "win32"));
    assert.equal(pathKey("/Users/Jose\u0301/A.java", "darwin"), pathKey("/users/josé/A.java", "darwin"));
    assert.notEqual(pathKey("/src/A.java", "linux"), pathKey("/src/a.java", "linux"));
    assert.deepEqual(
      ["C:\\Work", "c:\\", "c:\\wor", "d:\\work"].map((folder) => isWithin("c:\\work\\A.java", folder, "win32")),
      [true, true, false, false],
    );
  });
});
