import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { JLAYOUT } from "../../scripts/paths";
import { tempFolder } from "../support/project";
import { jlayout, jsonOf, outputOf } from "./run";

const OUTER = `package app;

public class Outer {
  interface Listener {}
  static class Node { long key; }

  class Inner { boolean done; }
}`;

describe("jlayout show", () => {
  const root = tempFolder({
    "src/app/Outer.java": OUTER,
    "src/app/Orphan.java": "package app; class Orphan extends lib.Missing { int own; }",
    "src/Node.java": "class Node { byte b; }",
    "odd/=cmd.java": "class A$_b_ { int[] $x$; }",
  });
  const names = (...args) => jsonOf(root, "show", ...args).classes.map(({ name }) => name);

  it("prints the documented JSON", () => {
    const owner = "app.Outer$Inner";
    assert.deepEqual(jsonOf(root, "show", "src", "--vm", "hotspot-17", "--class", owner), {
      schemaVersion: 1,
      vm: { id: "hotspot-17", bits: 64, options: "" },
      origins: {
        vm: { by: "user", phrase: "as chosen" },
        release: { by: "default", phrase: "by default", value: 17 },
        compiler: { by: "default", phrase: "not named" },
      },
      classes: [
        {
          ...{ name: owner, file: "src/app/Outer.java", line: 7, certainty: "exact", reasons: [], size: 24 },
          header: [
            { name: "mark", offset: 0, size: 8 },
            { name: "class", offset: 8, size: 4 },
          ],
          fields: [
            { owner, name: "done", type: "boolean", offset: 12, size: 1, origin: "source" },
            { owner, name: "this$0", type: "app.Outer", offset: 16, size: 4, origin: "compiler" },
          ],
          gaps: [
            { offset: 13, size: 3, kind: "hole" },
            { offset: 20, size: 4, kind: "tail" },
          ],
        },
      ],
    });
  });

  it("prints a table with its losses, and marks hidden fields", () => {
    const text = outputOf(root, "show", "src", "--vm", "hotspot-17", "--class", "Inner");
    assert.match(text, /^ 13 +3 +\(alignment\/padding gap\)$/m);
    assert.match(text, /Outer\$Inner\.this\$0 \(hidden: .*javac\)/);
    assert.match(text, /^Space losses: 3 bytes internal \+ 4 bytes external = 7 bytes total$/m);
  });

  it("gives an incomplete class no numbers, and says what is missing", () => {
    const [orphan] = jsonOf(root, "show", "src/app/Orphan.java").classes;
    assert.deepEqual([orphan.certainty, orphan.size, orphan.gaps], ["incomplete", null, []]);
    assert.deepEqual(
      orphan.fields.map(({ name, offset, size }) => [name, offset, size]),
      [["own", null, 4]],
    );
    assert.match(orphan.reasons[0], /lib\.Missing/);
    assert.match(outputOf(root, "show", "src/app/Orphan.java"), /Instance size: unknown\nIncomplete: .*lib\.Missing/);
  });

  it("finds classes by binary, canonical and simple name, in the JDK too", () => {
    assert.deepEqual(names("src", "--class", "app.Outer.Node", "--class", "Outer"), ["app.Outer$Node", "app.Outer"]);
    assert.deepEqual(names("src/app", "--class", "Node", "--class", "Outer$Node"), ["app.Outer$Node"]);
    assert.deepEqual(names("src", "--class", "Node"), ["Node"]);
    assert.deepEqual(names("--class", "java.util.HashMap.Node", "--class", "String"), [
      "java.util.HashMap$Node",
      "java.lang.String",
    ]);
  });

  it("keeps names as text in Markdown and CSV", () => {
    assert.ok(outputOf(root, "show", "odd", "--format", "markdown").includes("| int\\[\\] | A\\$\\_b\\_.\\$x\\$ |"));
    const csv = outputOf(`${root}/odd`, "show", ".", "--format", "csv", "--vm", "jnode").split("\r\n");
    assert.equal(csv[1], "A$_b_,'=cmd.java,1,jnode,64,exact,24,header,-16,8,,flags,,");
  });

  it("names each class's profile where modules differ", () => {
    const pom = (release) =>
      `<project><properties><maven.compiler.release>${release}</maven.compiler.release></properties></project>`;
    const modules = tempFolder({
      "a/pom.xml": pom(11),
      "a/src/main/java/A.java": "class A {}",
      "b/pom.xml": pom(21),
      "b/src/main/java/B.java": "class B {}",
    });
    const { vm, classes } = jsonOf(modules, "show", "a", "b");
    assert.deepEqual([vm.id, ...classes.map((one) => one.vm?.id)], ["hotspot-11", undefined, "hotspot-21"]);
  });

  const MISTAKES = [
    [["show", "nowhere"], /nowhere/],
    [["show"], /Name a source file/],
    [["show", "src", "--vm", "hotspot"], /Unknown VM "hotspot"/],
    [["show", "src", "--vm", "dalvik", "--bits", "64"], /64-bit Dalvik/],
    [["show", "src", "--bits", "16"], /32 or 64/],
    [["show", "src", "--vm-options", "-XX:ObjectAlignmentInBytes=12"], /power of two/],
    [["show", "src", "--format", "xml"], /text, json/],
    [["show", "src", "--class", "Listener"], /No class named Listener/],
    [["show", "src", "--format", "svg"], /Orphan cannot be drawn/],
    [["shwo"], /Did you mean show/],
    [["array", "lnog", "1"], /long, double/],
    [["array", "long", "-1"], /whole number/],
    [["array", "long", "2147483648"], /0 to 2147483647/],
    [["header", "xyz"], /not a header word/],
    [["compare", "src", "--with", "art:16"], /is no profile/],
    [["heap", "src/Node.java"], /Node\.java is not a class histogram/],
    [["heap", "src"], /Cannot read src/],
  ] as const;
  for (const [args, message] of MISTAKES) {
    it(`answers "${args.join(" ")}" with one line and status 2`, () => {
      const { status, stdout, stderr } = jlayout(root, args);
      assert.deepEqual({ status, stdout }, { status: 2, stdout: "" });
      assert.match(stderr, /^jlayout: .*\n$/);
      assert.match(stderr, message);
    });
  }

  it("prints the rest when one input is unreadable, with status 2", () => {
    const { status, stdout, stderr } = jlayout(tempFolder({ "A.java": "class A {}", "bad.jar": "PK" }), [
      "show",
      "bad.jar",
      "A.java",
    ]);
    assert.equal(status, 2);
    assert.match(stdout, /Instance size: 16 bytes/);
    assert.match(stderr, /^jlayout: .*bad\.jar.*\n$/);
  });

  describe("on a pipe", () => {
    const many = tempFolder({
      "Many.java": Array.from({ length: 3000 }, (_, n) => `class C${n} { int a; }`).join("\n"),
    });

    it("is not cut off", () => {
      assert.equal(jsonOf(many, "show", ".").classes.length, 3000);
    });

    it("ends quietly when the reader goes away", async () => {
      const child = spawn(process.execPath, [JLAYOUT, "show", many]);
      let stderr = "";
      child.stderr.on("data", (data) => (stderr += data));
      child.stdout.once("data", () => child.stdout.destroy());
      const [status] = await once(child, "close");
      assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    });
  });
});
