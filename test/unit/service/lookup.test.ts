import assert from "node:assert/strict";
import path from "node:path";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder, tempProject } from "../../support/project";
import { dependencies, modules, parent, pom, useTempHome } from "../../support/project-builds";

const SUB = "package app; import lib.Base; class Sub extends Base {}";
/** Each candidate superclass has one field, whose name tells which was taken. */
const base = (field: string, packageName = "lib") => `package ${packageName}; public class Base { int ${field}; }`;
const inherited = ({ layout }) => layout?.fields.map(({ field }) => field.name).join() ?? "incomplete";

function onCommandLine(files, paths, settings = undefined) {
  const root = tempFolder(files);
  const service = new LayoutService({ settings: settings?.(root) });
  const [first] = service.addInputs(paths.map((each) => path.join(root, each)));
  return inherited(service.layoutsOf(first).classes[0]);
}

describe("finding a superclass", () => {
  useTempHome();

  it("infers the source root from the package", () => {
    assert.equal(onCommandLine({ "x/app/Sub.java": SUB, "x/lib/Base.java": base("a") }, ["x/app/Sub.java"]), "a");
  });

  it("looks beside a file whose folder does not match its package", () => {
    const files = { "Sub.java": "package lib; class Sub extends Base {}", "Base.java": base("a") };
    assert.equal(onCommandLine(files, ["Sub.java"]), "a");
  });

  it("does not take a file that has the right name and another package", () => {
    const files = { "app/Sub.java": SUB, "lib/Base.java": base("a", "other") };
    assert.equal(inherited(tempProject(files).layout("app/Sub.java")), "incomplete");
  });

  it("finds a class anywhere in the workspace, whatever its file is called", () => {
    assert.equal(
      inherited(tempProject({ "app/Sub.java": SUB, "misc/All.java": base("a") }).layout("app/Sub.java")),
      "a",
    );
  });

  it("lets a secondary class of the package shadow java.lang", () => {
    const files = {
      "p/Sub.java": "package p; class Sub extends Exception {}",
      "p/Misc.java": "package p; class Misc {} class Exception { int own; }",
    };
    assert.equal(onCommandLine(files, ["p/Sub.java"]), "own");
  });

  it("lets the files of one command line see each other, ahead of imports on demand", () => {
    const files = {
      "a/Sub.java": "package p; import java.util.*; class Sub extends Timer {}",
      "b/T.java": "package p; class Timer { int own; }",
    };
    assert.equal(onCommandLine(files, ["a/Sub.java", "b/T.java"]), "own");
  });

  it("prefers a file's own class to a sibling's of the same name", () => {
    const files = {
      "Sub.java": "class Sub extends Base {} class Base { int own; }",
      "Base.java": "class Base { int other; }",
    };
    assert.equal(onCommandLine(files, ["Sub.java", "Base.java"]), "own");
  });

  it("prefers the file named after the class to a secondary class", () => {
    const files = {
      "Sub.java": "class Sub extends Base {}",
      "A.java": "class Base { int other; }",
      "Base.java": "class Base { int named; }",
    };
    assert.equal(onCommandLine(files, ["Sub.java", "."]), "named");
  });

  it("searches the source path", () => {
    const files = { "one/app/Sub.java": SUB, "two/lib/Base.java": base("a") };
    assert.equal(onCommandLine(files, ["one"]), "incomplete");
    assert.equal(
      onCommandLine(files, ["one"], (root) => ({ sourcepath: [path.join(root, "two")] })),
      "a",
    );
  });

  it("lets tests see the main sources, and not the other way round", () => {
    assert.equal(
      onCommandLine({ "src/test/java/app/Sub.java": SUB, "src/main/java/lib/Base.java": base("a") }, ["src/test"]),
      "a",
    );
    const project = tempProject({ "src/main/java/app/Sub.java": SUB, "src/test/java/lib/Base.java": base("a") });
    assert.equal(inherited(project.layout("src/main/java/app/Sub.java")), "incomplete");
  });

  for (const root of [
    "target/generated-sources/protobuf/java",
    "build/generated/sources/annotationProcessor/java/main",
  ]) {
    it(`sees the generated sources in ${root}`, () => {
      const files = {
        "pom.xml": pom("g:a:1"),
        "src/main/java/app/Sub.java": SUB,
        [`${root}/lib/Base.java`]: base("a"),
      };
      const project = tempProject(files);
      assert.equal(inherited(project.layout("src/main/java/app/Sub.java")), "a");
      assert.ok(project.service.sourcepathFor(project.path("src/main/java/app/Sub.java")).includes(project.path(root)));
      assert.equal(project.service.layoutsOf(project.path(`${root}/lib/Base.java`)).generated, true);
      assert.equal(project.service.layoutsOf(project.path("src/main/java/app/Sub.java")).generated, false);
    });
  }

  it("takes its own module, then a declared dependency, then the nearest path", () => {
    const sub = "group/app/src/main/java/app/Sub.java";
    const project = tempProject({
      "pom.xml": pom("g:root:1", modules("group/app", "group/near", "far", "used")),
      "group/app/pom.xml": pom(
        ":app:",
        parent("g:root:1", "<relativePath>../..</relativePath>"),
        dependencies("g:core:${project.version}"),
      ),
      [sub]: SUB,
      "group/app/src/main/java/lib/Base.java": base("own"),
      "used/pom.xml": pom("g:core:1"),
      "used/src/main/java/lib/Base.java": base("used"),
      "group/near/pom.xml": pom("g:near:1"),
      "group/near/src/main/java/lib/Base.java": base("near"),
      "far/pom.xml": pom("g:far:1"),
      "far/src/main/java/lib/Base.java": base("far"),
    });
    const found = ["group/app", "used", "group/near", "far"].map((module) => {
      const before = inherited(project.layout(sub));
      project.remove(`${module}/src/main/java/lib`);
      return before;
    });
    assert.deepEqual([...found, inherited(project.layout(sub))], ["own", "used", "near", "far", "incomplete"]);
  });

  it("resolves a superclass's own superclass from the superclass's module", () => {
    const project = tempProject({
      "a/src/main/java/app/Sub.java": SUB,
      "a/src/main/java/lib/Top.java": "package lib; class Top { int wrong; }",
      "b/src/main/java/lib/Base.java": "package lib; public class Base extends Top {}",
      "b/src/main/java/lib/Top.java": "package lib; class Top { int right; }",
    });
    assert.equal(inherited(project.layout("a/src/main/java/app/Sub.java")), "right");
  });

  it("does not let an unrelated module shadow java.lang", () => {
    const files = {
      "a/pom.xml": pom("g:a:1"),
      "a/src/main/java/p/Sub.java": "package p; class Sub extends Number {}",
      "b/pom.xml": pom("g:b:1"),
      "b/src/main/java/p/Number.java": "package p; class Number { int wrong; }",
    };
    assert.equal(onCommandLine(files, ["."]), "");
  });

  it("finds classes by their file or their package's folder where there are too many files to read", () => {
    const crowd = Array.from({ length: 2001 }, (_, index) => [`x/app/C${index}.java`, ""]);
    const project = tempProject({ ...Object.fromEntries(crowd), "x/app/Sub.java": SUB, "y/Base.java": base("named") });
    assert.equal(inherited(project.layout("x/app/Sub.java")), "named");
    project.rename("y/Base.java", "y/lib/Misc.java");
    assert.equal(inherited(project.layout("x/app/Sub.java")), "named");
    project.write("x/app/Sub.java", "package app; class Sub extends Base {}");
    project.write("x/app/C7.java", base("secondary", "app"));
    assert.equal(inherited(new LayoutService().layoutsOf(project.path("x/app/Sub.java")).classes[0]), "secondary");
  });

  it("reads nothing outside the package when every superclass is near", () => {
    const project = tempProject({
      "p/Sub.java": "package p; class Sub extends Exception { String s; }",
      "q/r/Other.java": "package q.r; class Other {}",
    });
    project.layout("p/Sub.java");
    const { revision } = project.service;
    project.write("q/r/Other.java", "package q.r; class Other { int a; }");
    project.write("q/r/New.java", "package q.r; class New {}");
    assert.equal(project.service.revision, revision);
  });
});
