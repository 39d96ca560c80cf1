import assert from "node:assert/strict";
import path from "node:path";
import { zip } from "../../support/archives";
import { classFile } from "../../support/class-files";
import { tempProject } from "../../support/project";
import { dependencies, pom, useTempHome } from "../../support/project-builds";

const SUB = { "src/main/java/Sub.java": "class Sub extends lib.Base {}" };
const base = (field: string) => classFile("lib/Base", { fields: [[field, "I"]] });
const jar = (field: string) => zip({ "lib/Base.class": base(field) });
const fields = ({ layout }) => layout?.fields.map(({ field }) => field.name).join() ?? "incomplete";
const inherited = (project) => fields(project.layout("src/main/java/Sub.java"));
const classpath =
  (...entries: string[]) =>
  (root: string) => ({ classpath: entries.map((entry) => path.join(root, entry)) });

describe("the class path", () => {
  const home = useTempHome();

  it("is searched in order, through folders, jars and wildcards", () => {
    const files = { ...SUB, "classes/lib/Base.class": base("folder"), "jars/a.jar": jar("jar") };
    assert.equal(inherited(tempProject(files, classpath("classes", "jars/*"))), "folder");
    assert.equal(inherited(tempProject(files, classpath("jars/*", "classes"))), "jar");
  });

  it("goes after the module's sources and before an unrelated module's", () => {
    const source = "package lib; public class Base { int source; }";
    const files = { ...SUB, "a.jar": jar("jar") };
    assert.equal(
      inherited(tempProject({ ...files, "src/main/java/lib/Base.java": source }, classpath("a.jar"))),
      "source",
    );
    assert.equal(inherited(tempProject({ ...files, "other/lib/Base.java": source }, classpath("a.jar"))), "jar");
  });

  it("follows a jar that is missing, made and replaced", () => {
    const project = tempProject(SUB, classpath("out/a.jar"));
    assert.equal(inherited(project), "incomplete");
    assert.match(project.problems[0].message, /a\.jar, which does not exist/);
    for (const field of ["first", "second"]) {
      project.write("out/a.jar", jar(field));
      assert.equal(inherited(project), field);
    }
  });

  it("holds a dependency from the local repository", () => {
    home.write({ ".m2/repository/x/a/1/a-1.jar": jar("cached") });
    assert.equal(inherited(tempProject({ ...SUB, "pom.xml": pom("g:app:1", dependencies("x:a:1")) })), "cached");
  });

  it("of a compiled input holds its own tree and the other inputs", () => {
    const project = tempProject({
      "c/app/Leaf.class": classFile("app/Leaf", { superclass: "mid/Middle" }),
      "c/mid/Middle.class": classFile("mid/Middle", { superclass: "lib/Base" }),
      "a.jar": jar("jar"),
    });
    project.service.addInputs([project.path("c/app/Leaf.class"), project.path("a.jar")]);
    assert.equal(fields(project.layout("c/app/Leaf.class")), "jar");
  });
});
