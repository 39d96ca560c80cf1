import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { InputError } from "../../../server/src/errors";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder, tempProject, writeFiles } from "../../support/project";
import { pom, properties } from "../../support/project-builds";

const FILES = {
  "p/Sub.java": "package p; class Sub extends Base {}",
  "p/Base.java": "package p; class Base { int saved; }",
};
const fields = ({ layout }) => layout?.fields.map(({ field }) => field.name).join() ?? "incomplete";

describe("documents", () => {
  it("hide the saved file until they are closed", () => {
    const { service, layout, path } = tempProject(FILES);
    service.setDocument(path("p/Base.java"), "package p; class Base { int typed; }");
    assert.equal(fields(layout("p/Sub.java")), "typed");
    service.setDocument(path("p/Base.java"), "package p; class Renamed {}");
    assert.equal(fields(layout("p/Sub.java")), "incomplete");
    service.closeDocument(path("p/Base.java"));
    assert.equal(fields(layout("p/Sub.java")), "saved");
  });

  it("need not be on disk", () => {
    const { service, layout, path } = tempProject({ "p/Sub.java": "package p; class Sub extends q.Base {}" });
    service.setDocument(path("q/Base.java"), "package q; public class Base { int typed; }");
    assert.equal(fields(layout("p/Sub.java")), "typed");
  });

  it("that are untitled see the workspace and each other", () => {
    const { service } = tempProject(FILES);
    service.setDocument("untitled:Untitled-1", "package p; class A extends Base {}");
    service.setDocument("untitled:Untitled-2", "package p; class B extends A { int b; }");
    assert.equal(fields(service.layoutsOf("untitled:Untitled-2").classes[0]), "saved,b");
  });

  it("from version control do not stand in for a file", () => {
    const project = tempProject(FILES);
    project.service.setDocument(`git:${project.path("p/Base.java")}?HEAD`, "package p; class Base { int old; }");
    project.remove("p/Base.java");
    assert.equal(fields(project.layout("p/Sub.java")), "incomplete");
  });

  it("are left alone by a what-if, which other files see while it lasts", () => {
    const project = tempProject({
      ...FILES,
      "p/Base.java": "package p; class Base { int saved; } class Leaf extends Sub {}",
    });
    const { classes } = project.service.layoutsOfText(
      project.path("p/Base.java"),
      "package p; class Base { int tried; } class Leaf extends Sub {}",
    );
    assert.equal(fields(classes[1]), "tried");
    assert.equal(fields(project.layout("p/Base.java", "p.Leaf")), "saved");
  });
});

describe("changes on disk", () => {
  it("follow a renamed folder", () => {
    const project = tempProject({
      "app/Sub.java": "package app; class Sub extends lib.Base {}",
      ".away/lib/Base.java": "package lib; public class Base { int a; }",
    });
    assert.equal(fields(project.layout("app/Sub.java")), "incomplete");
    project.rename(".away", "back");
    assert.equal(fields(project.layout("app/Sub.java")), "a");
  });

  it("reach the profile", () => {
    const project = tempProject(FILES);
    assert.equal(project.service.profileFor(project.path("p/Sub.java")).id, "hotspot-25");
    project.write("pom.xml", pom("g:a:1", properties({ "maven.compiler.release": 11 })));
    assert.equal(project.service.profileFor(project.path("p/Sub.java")).id, "hotspot-11");
  });

  it("are found by a refresh where nothing watches", () => {
    const { service, layout, root, path } = tempProject(FILES);
    assert.equal(fields(layout("p/Sub.java")), "saved");
    assert.equal(service.refresh(), false);
    rmSync(path("p/Base.java"));
    assert.equal(service.refresh(), true);
    assert.equal(fields(layout("p/Sub.java")), "incomplete");
    writeFiles(root, { "other/Any.java": "package p; class Base { int moved; }" });
    assert.equal(service.refresh(), true);
    assert.equal(fields(layout("p/Sub.java")), "moved");
  });
});

describe("settings", () => {
  it("apply by the innermost folder", () => {
    const root = tempFolder();
    const service = new LayoutService();
    service.configure({ vm: "openj9" }, [
      { path: root, settings: { vm: "dalvik" } },
      { path: `${root}/in`, settings: { vm: "jnode" } },
    ]);
    const ids = ["/A.java", "/in/A.java", "/inner/A.java", "-other/A.java"].map(
      (name) => service.profileFor(root + name).id,
    );
    assert.deepEqual(ids, ["dalvik", "jnode", "dalvik", "openj9"]);
  });

  it("give way to an override, whose `auto` means the build's VM", () => {
    const { service, root } = tempProject(
      { "pom.xml": pom("g:a:1", properties({ "maven.compiler.release": 11 })) },
      { vm: "jnode" },
    );
    assert.equal(service.profileFor(root, { wordSize: 32 }).id, "jnode");
    assert.equal(service.profileFor(root, { vm: "auto" }).id, "hotspot-11");
  });

  it("are refused when bad", () => {
    assert.throws(() => new LayoutService({ settings: { vm: "nope" } }).profileFor(), InputError);
    assert.throws(() => new LayoutService({ settings: { encoding: "nope" } }), /Unknown encoding "nope"/);
  });

  it("keep the last good profile in an editor, with one message each time they go bad", () => {
    const messages = [];
    const service = new LayoutService({
      keepLastGoodProfile: true,
      onProblem: ({ message }) => messages.push(message),
    });
    const ids = ["dalvik", "nope", "nope", "jnode", "nope"].map((vm) => {
      service.configure({ vm });
      return service.profileFor().id;
    });
    assert.deepEqual(ids, ["dalvik", "dalvik", "dalvik", "jnode", "jnode"]);
    assert.equal(messages.length, 2);
  });
});

describe("a class by name", () => {
  it("is found from a file, from a folder and in the JDK", () => {
    const { service, root, path } = tempProject(FILES);
    assert.equal(service.layoutOfClass("p.Base", path("p/Sub.java")).file, path("p/Base.java"));
    assert.equal(fields(service.layoutOfClass("p.Sub", root)), "saved");
    assert.equal(fields(service.layoutOfClass("java.lang.Integer")), "value");
    assert.equal(service.layoutOfClass("p.Missing", root), undefined);
  });
});
