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
      class P {      //: 24 B (7 B padding)
        byte flag;   //: @8 · 1 B
        long id;     //: @16 · 8 B · after a 7 B hole
      }`,
    ));

  it("follow HotSpot's reordering, into the superclass's holes too", () =>
    checkHints(
      "hotspot-17",
      {},
      `
      class Base {         //: 24 B (4 B padding)
        long id;           //: @16 · 8 B · after a 4 B hole
      }
      class Sub extends Base { //: 32 B (6 B padding)
        static int count;
        String name;       //: @24 · 4 B
        short code;        //: @12 · 2 B · before a 2 B hole
      }`,
    ));

  it("follow the VM's options", () =>
    checkHints(
      "hotspot-25",
      { options: "-Xms1g -XX:+UseCompactObjectHeaders" },
      `
      record Point(int x, int y) {} //: 16 B | x @8 · 4 B | y @12 · 4 B`,
    ));

  it("tell @Contended padding from waste", () =>
    checkHints(
      "hotspot-17",
      { options: "-XX:-RestrictContended" },
      `
      class Counter { //: 272 B (256 B for @Contended)
        @jdk.internal.vm.annotation.Contended int value; //: @140 · 4 B · after 128 B for @Contended
      }`,
    ));

  it("give a second figure for boxes, JDK values and what initialisers make, and for nothing else", () =>
    checkHints(
      "hotspot-25",
      {},
      `
      class Quote {        //: 24 B · 72 B with values
        String symbol;     //: @12 · 4 B
        Double price;      //: @16 · 4 B
        Long volume;       //: @20 · 4 B
      }
      class Desk {         //: 16 B
        Quote last;        //: @12 · 4 B
      }
      class Book {         //: 16 B · 64 B with values
        final Object byId = new java.util.HashMap<>(); //: @12 · 4 B
      }`,
    ));

  it("fold hand-written padding into one", () =>
    checkHints(
      "hotspot-25",
      {},
      `
      class Cell {               //: 136 B (112 B hand-written padding, 4 B other padding)
        long p1, p2, p3, p4;     //: 56 B of hand-written padding in 7 fields
        long p5, p6, p7;
        volatile long value;     //: @72 · 8 B
        long q1, q2, q3, q4, q5, q6, q7; //: 56 B of hand-written padding in 7 fields
      }`,
    ));

  it("name what shares a line, and grow shorter as the line fills", async () => {
    await checkHints("hotspot-25", {}, "class A { int a; } class B {} //: A 16 B | a @12 · 4 B | B 16 B (4 B padding)");
    await checkHints(
      "hotspot-25",
      {},
      `
      record Few(int northern, int southern, int eastern, int western, int up) {} //: 32 B | northern @12 | southern @16 | eastern @20 | western @24 | up @28
      record Many(int theFirstOfSeveralCounts, int theSecondOfSeveralCounts, int theThirdOfSeveralCounts, int theFourthOfSeveralCounts, int last) {} //: 32 B | theFirstOfSeveralCounts @12 | theSecondOfSeveralCounts @16 | theThirdOfSeveralCounts @20 | and 2 more`,
    );
  });

  it("mark a flat field", () =>
    checkHints(
      "hotspot-28",
      { options: "--enable-preview" },
      `
      class Stock {    //: 16 B
        Integer count; //: @8 · 8 B · flat
      }`,
    ));

  it("show the change since the file was opened, which a change of settings is not", () =>
    withServer({}, async (server) => {
      const classHint = async () => (await labelsOf(server, "Quote.java"))[0];
      await server.open("Quote.java", "class Quote {\n String symbol;\n Double price;\n Long volume;\n}");
      await server.replace("Quote.java", "Long", "long");
      assert.equal(await classHint(), "32 B (4 B padding) · 56 B with values · -16 B since opened");
      await server.replace("Quote.java", "Double", "double");
      assert.equal(await classHint(), "32 B · -40 B since opened");
      await server.replace("Quote.java", "double price;\n long", "Double price;\n long more;\n Long");
      assert.equal(await classHint(), "32 B · 80 B with values · +8 B since opened");
      await server.configure({ vmOptions: "-XX:+UseCompactObjectHeaders" });
      assert.equal(await classHint(), "32 B (4 B padding) · 64 B with values · +8 B since opened");
      await server.replace("Quote.java", "long more;", "");
      assert.equal(await classHint(), "24 B (4 B padding) · 56 B with values");
      const text = server.textOf("Quote.java").replace("Long", "long");
      await server.close("Quote.java");
      await server.open("Quote.java", text);
      assert.equal(await classHint(), "24 B · 40 B with values");
    }));

  it("are quiet for interfaces, classes of only static members and constants that add no field", () =>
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
        static class Empty {}            //: 16 B (4 B padding)
      }
      enum Step {                        //: 24 B
        PLAIN { void run() {} },
        COUNTING { int n; };             //: 32 B (4 B padding) | n @24 · 4 B
      }
      class Stateless { void run() {} }  //: 16 B (4 B padding)`,
    ));

  it("name the fields that javac adds", () =>
    checkHints(
      "hotspot-17",
      {},
      `
      class Outer {                      //: 16 B (4 B padding)
        class Inner {                    //: 24 B (7 B padding) · hidden field this$0
          boolean done;                  //: @12 · 1 B · before a 3 B hole
        }
        static Runnable task(long n) {
          return new Runnable() {        //: 24 B (4 B padding) · hidden field val$n
            public void run() { System.out.println(n); }
          };
        }
      }`,
    ));

  it("name the class of a compact source file, if it has fields", async () => {
    await checkHints("hotspot-25", {}, "int n; //: class Main · 16 B | n @12 · 4 B\nvoid main() {}");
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
      assert.match(field, /^n ≈@\d+ · 4 B/);
    }));

  it("stand at the end of the line of their name", () =>
    withServer({}, async (server) => {
      await server.open(
        "Box.java",
        "class Box<T extends Comparable<T>> {\n int a = 1, b[];\n T c = of(\n);\n T d = null; // last\n}",
      );
      assert.equal(
        await drawn(server, "Box.java"),
        "class Box<T extends Comparable<T>> {«32 B (4 B padding)»\n int a = 1, b[];«a @12 · 4 B»«b @16 · 4 B»\n" +
          " T c = of(«@20 · 4 B»\n);\n T d = null; // last«@24 · 4 B»\n}",
      );
    }));

  for (const [name, lineBreak] of Object.entries({ LF: "\n", CRLF: "\r\n", CR: "\r" })) {
    it(`are at the right columns with ${name}, astral characters and escapes, through edits`, () =>
      withServer({}, async (server) => {
        const lines = ["\uFEFF/* 😀 */ class 𝒜 {", "\f/* 😀😀 */ short \\u0061, 𝒷;", "}", "\u001a"];
        await server.open("A.java", lines.join(lineBreak));
        await server.replace("A.java", "short", `${lineBreak}/* é */ char`);
        assert.equal(
          await drawn(server, "A.java"),
          "\uFEFF/* 😀 */ class 𝒜 {«16 B»\n\f/* 😀😀 */ \n/* é */ char \\u0061, 𝒷;«a @12 · 2 B»«𝒷 @14 · 2 B»\n}\n\u001a",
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
