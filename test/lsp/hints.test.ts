import assert from "node:assert/strict";
import type { InlayHint, MarkupContent } from "vscode-languageserver";
import { checkHints, drawn, labelsOf } from "./support/check-hints";
import { withServer } from "./support/server";

describe("inlay hints", () => {
  it("give each field's offset, size and hole, and each class's size and padding", () =>
    checkHints(
      "electrical-fire",
      { bits: 32 },
      `
      class P {      //: 24 B · 7 padding
        byte flag;   //: @8 · 1 B · then 7 B hole
        long id;     //: @16 · 8 B
      }`,
    ));

  it("follow HotSpot's reordering, into the superclass's holes too", () =>
    checkHints(
      "hotspot-17",
      {},
      `
      class Base {         //: 24 B · 4 padding
        long id;           //: @16 · 8 B
      }
      class Sub extends Base { //: 32 B · 6 padding
        static int count;
        String name;       //: @24 · 4 B
        short code;        //: @12 · 2 B · then 2 B hole
      }`,
    ));

  it("follow the VM's options", () =>
    checkHints(
      "hotspot-25",
      { options: "-Xms1g -XX:+UseCompactObjectHeaders" },
      `
      record Point(int x, int y) {} //: 16 B | @8 · 4 B | @12 · 4 B`,
    ));

  it("tell @Contended padding from waste", () =>
    checkHints(
      "hotspot-17",
      { options: "-XX:-RestrictContended" },
      `
      class Counter { //: 272 B · 256 contended
        @jdk.internal.vm.annotation.Contended int value; //: @140 · 4 B · then 128 B contended
      }`,
    ));

  it("are quiet for interfaces and classes of only static members", () =>
    checkHints(
      "hotspot-25",
      {},
      `
      interface Limits { int MAX = 3; }
      @interface Marker {}
      final class Util {
        static final int N = 1;
        private Util() {}
        static int twice(int n) { return 2 * n; }
        static class Empty {}            //: 16 B · 4 padding
      }
      class Stateless { void run() {} }  //: 16 B · 4 padding`,
    ));

  it("name the fields that javac adds", () =>
    checkHints(
      "hotspot-17",
      {},
      `
      class Outer {                      //: 16 B · 4 padding
        class Inner {                    //: 24 B · 7 padding · hidden this$0
          boolean done;                  //: @12 · 1 B · then 3 B hole
        }
        static Runnable task(long n) {
          return new Runnable() {        //: 24 B · 4 padding · hidden val$n
            public void run() { System.out.println(n); }
          };
        }
      }`,
    ));

  it("name the class of a compact source file, if it has fields", async () => {
    await checkHints("hotspot-25", {}, "int n; //: class Main · 16 B | @12 · 4 B\nvoid main() {}");
    await checkHints("hotspot-25", {}, "void main() {}");
  });

  it("name a missing superclass, and give no offsets", () =>
    checkHints(
      "hotspot-25",
      {},
      `
      class Sub extends Gone { //: size unknown · missing Gone
        int n;
      }
      class Loop extends Loop { int n; } //: size unknown`,
    ));

  it("mark every number of an estimate", () =>
    withServer({ settings: { vm: "art" } }, async (server) => {
      await server.open("A.java", "class A extends java.util.Random { int n; }");
      const [type, field] = await labelsOf(server, "A.java");
      assert.match(type, /^≈\d+ B.* · estimate$/);
      assert.match(field, /^≈@\d+ · 4 B/);
    }));

  it("stay on the line of their name, clear of type parameters and initialisers", () =>
    withServer({}, async (server) => {
      await server.open(
        "Box.java",
        "class Box<T extends Comparable<T>> {\n int a = 1, b[];\n T c = of(\n);\n T d = null;\n}",
      );
      assert.equal(
        await drawn(server, "Box.java"),
        "class Box<T extends Comparable<T>>«32 B · 4 padding» {\n int a = 1«@12 · 4 B», b[]«@16 · 4 B»;\n" +
          " T c«@20 · 4 B» = of(\n);\n T d = null;«@24 · 4 B»\n}",
      );
    }));

  for (const [name, lineBreak] of Object.entries({ LF: "\n", CRLF: "\r\n", CR: "\r" })) {
    it(`are at the right columns with ${name}, astral characters and escapes, through edits`, () =>
      withServer({}, async (server) => {
        const lines = ["\uFEFF/* 😀 */ class 𝒜 {", "\f/* 😀😀 */ int \\u0061, 𝒷;", "}", "\u001a"];
        await server.open("A.java", lines.join(lineBreak));
        await server.replace("A.java", "int", `${lineBreak}/* é */ char`);
        assert.equal(
          await drawn(server, "A.java"),
          "\uFEFF/* 😀 */ class 𝒜«16 B» {\n\f/* 😀😀 */ \n/* é */ char \\u0061«@12 · 2 B», 𝒷«@14 · 2 B»;\n}\n\u001a",
        );
      }));
  }

  it("keep to the range that is asked for, and explain themselves on request", () =>
    withServer({}, async (server) => {
      await server.open("A.java", "class A {\n int a;\n int b;\n}");
      const hints = await server.request<InlayHint[]>("textDocument/inlayHint", {
        textDocument: { uri: server.uriOf("A.java") },
        range: { start: { line: 2, character: 0 }, end: { line: 2, character: 99 } },
      });
      assert.deepEqual(
        hints.map(({ label }) => label),
        ["@16 · 4 B"],
      );
      const { tooltip } = await server.request<InlayHint>("inlayHint/resolve", hints[0]);
      assert.match((tooltip as MarkupContent).value, /A\.b.*offset 16/);
    }));
});
