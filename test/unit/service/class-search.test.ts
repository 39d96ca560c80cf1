import assert from "node:assert/strict";
import { join } from "node:path";
import { binaryNameOf, searchClasses } from "../../../server/src/service/class-search";
import { selectClasses } from "../../../server/src/service/common/selection";
import { zip } from "../../support/archives";
import { classFile } from "../../support/class-files";
import { tempProject } from "../../support/project";

describe("a class that is named", () => {
  let project: ReturnType<typeof tempProject>;
  before(() => {
    const files = {
      "src/shop/Order.java": "package shop; public class Order { static class Line {} } class Stack {}",
      "src/shop/notes.txt": "",
      "src/Top.java": "class Top {}",
      "a.jar": zip({ "lib/Ledger.class": classFile("lib/Ledger"), "lib/Box.class": classFile("lib/Box") }),
    };
    project = tempProject(files, (root) => ({ classpath: [join(root, "a.jar")] }));
  });
  const nameOf = (written: string, implied?: string[]) => binaryNameOf(project.service, written, project.root, implied);

  const names = {
    Order: "shop.Order",
    Line: "shop.Order$Line",
    Stack: "shop.Stack",
    Ledger: "lib.Ledger",
    Box: "lib.Box",
    "Map.Entry": "java.util.Map$Entry",
    "atomic.LongAdder": "java.util.concurrent.atomic.LongAdder",
  };
  for (const [written, name] of Object.entries(names))
    it(`${written} is ${name}`, () => assert.equal(nameOf(written), name));

  it("lists the candidates when it is ambiguous or misspelt", () => {
    assert.throws(() => nameOf("Date"), { message: "Date is ambiguous. Write java.sql.Date or java.util.Date." });
    assert.equal(nameOf("Date", ["java.util"]), "java.util.Date");
    assert.throws(() => nameOf("HashMpa"), /No class named HashMpa was found\. Did you mean java\.util\.HashMap\?/);
    assert.throws(() => nameOf("shop.Odrer"), /Did you mean shop\.Order\?/);
  });

  it("is offered for a part of its name, the user's own first", () => {
    const found = searchClasses(project.service, "stack", project.root, 2);
    assert.deepEqual(found, [
      { name: "shop.Stack", place: "source" },
      { name: "java.util.Stack", place: "jdk" },
    ]);
  });

  it("may stand in place of a path", () => {
    for (const [paths, classes] of [[["java.util.HashMap"]], [["HashMap"]], [[], ["HashMap"]]]) {
      const [
        {
          classes: [map],
        },
      ] = selectClasses(project.service, paths, classes).batches;
      assert.deepEqual([map.name, map.layout.size], ["java.util.HashMap", 48]);
    }
  });

  it("by a pattern that no shell has expanded is found", () => {
    const inputsOf = (pattern: string) => project.service.addInputs([project.path(pattern)]);
    assert.deepEqual(inputsOf("src/*.java"), [project.path("src/Top.java")]);
    assert.deepEqual(inputsOf("**/Or?er.*"), [project.path("src/shop/Order.java")]);
    assert.deepEqual(inputsOf("src/shop/*"), [project.path("src/shop/Order.java")]);
    assert.throws(() => inputsOf("src/*.kt"), /No Java source, class file or archive matches /);
  });
});
