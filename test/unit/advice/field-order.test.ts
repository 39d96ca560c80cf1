import assert from "node:assert/strict";
import { SETUPS } from "./random-class";
import { findingsIn, fixed, IN_ORDER, told } from "./support";

const reordered = (source: string) => fixed("field-order", source, IN_ORDER);

function assertNoFix(source: string, reason: RegExp) {
  const [finding] = findingsIn(source, IN_ORDER, "field-order");
  assert.match(finding?.message ?? "no finding", reason);
  assert.deepEqual(
    findingsIn(source, IN_ORDER).flatMap(({ fixes }) => fixes),
    [],
  );
}

describe("field-order", () => {
  it("names the order and its saving", () => {
    assert.deepEqual(told("field-order", "class P { byte a; long b; byte c; }", IN_ORDER), [
      "warning at P: Reordering its fields takes P from 32 to 24 bytes, saving 8. Declare them as 'a', 'c' and 'b'. There may be many: it is plain data.",
    ]);
  });

  it("appears only on the VMs that keep source order", () => {
    const source = "class P { byte a; long b; int c; long d; short e; }";
    const vms = new Set(SETUPS.filter((setup) => told("field-order", source, setup).length > 0).map(({ vm }) => vm));
    assert.deepEqual([...vms].sort(), ["electrical-fire", "jnode"]);
  });

  it("fills the superclass's end before the largest field", () => {
    const source = "class A { byte x; } class P extends A { long a; int b; short c; byte d; }";
    assert.equal(reordered(source), "class A { byte x; } class P extends A { byte d; short c; int b; long a; }");
  });

  it("moves comments and annotations with their field, and nothing else", () => {
    const source = (second: string, third: string) => `class P {
      byte a;

      // Section

      ${second}
      static int count;
      void m() {}
      //region rest
      ${third}
    }`;
    const long = `/** Javadoc. */
      @Deprecated
      long b; // behind,
              // continued`;
    const byte = `// above
      private   byte c = 1; /* behind c */`;
    assert.equal(reordered(source(long, byte)), source(byte, long));
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    assert.equal(reordered(crlf(source(long, byte))), crlf(source(byte, long)));
  });

  it("keeps a field's blank line above it", () => {
    const [a, b, c] = ["\n  byte a;", "\n\n  /** Set apart. */\n  long b;", "\n  byte c;"];
    assert.equal(reordered(`class P {${a}${b}${c}\n}`), `class P {${a}${c}${b}\n}`);
  });

  it("does not let a line comment swallow what shares its new line", () => {
    assert.equal(
      reordered("class P { byte a; long b; int m() { return 0; }\n  byte c; // why\n}"),
      "class P { byte a; byte c; // why\n int m() { return 0; }\n  long b;\n}",
    );
  });

  it("keeps variables of one declaration together, and splits them only when it must", () => {
    assert.equal(reordered("class P { byte a; long b, c; byte d, e; }"), "class P { byte a; byte d, e; long b, c; }");
    assert.equal(
      reordered("class P {\n  private byte a = 1, b[], c;\n}"),
      "class P {\n  private byte b[], a = 1, c;\n}",
    );
    assertNoFix("class P { byte a, /* the array */ b[], c; }", /comments inside/);
  });

  it("moves initializers that cannot affect each other", () => {
    const source =
      "class P { static final int N = 3; byte a = N; long b = System.nanoTime(); byte c = -1; Object d = new Object[N]; }";
    assert.equal(findingsIn(source, { vm: "jnode" }, "field-order")[0]?.fixes.length, 1);
    assert.equal(
      reordered("class P { byte a = f(); long b = f(); byte c; }"),
      "class P { byte a = f(); byte c; long b = f(); }",
    );
  });

  for (const [what, members] of Object.entries({
    "two calls": "byte a = Ids.next(); long b = Ids.next(); byte c = Ids.next();",
    "a static counter": "static byte N; byte a = N; long b = N++; byte c = N;",
    "a forward reference": "byte a; long b = a; byte c = (byte) b;",
    "a method that may read a field": "byte a = 1; long b = sum(); byte c = 2;",
    "an inner class that may read a field":
      "class Sum { long n = a + c; } byte a = 1; long b = new Sum().n; byte c = 2;",
    "initializer blocks": "byte a = 1; { a++; } long b = 2; { b++; } byte c = 3;",
  })) {
    it(`offers no fix across ${what}`, () => assertNoFix(`class P { ${members} }`, /order of its initializers/));
  }

  it("offers no fix for a record, for Lombok's constructors, or in half-typed code", () => {
    assertNoFix("record P(byte a, long b, byte c) {}", /record's components/);
    assertNoFix("import lombok.*; @AllArgsConstructor class P { byte a; long b; byte c; }", /@AllArgsConstructor/);
    assertNoFix("@lombok.Value class P { byte a; long b; byte c; }", /@Value/);
    assertNoFix("class P {\n byte a;\n long b\n byte c;\n}", /not valid Java yet/);
  });

  it("leaves hand-written padding where it is", () => {
    const source = "class P { volatile int a; long p1, p2, p3, p4, p5, p6, p7; volatile int b; }";
    assert.deepEqual(told("field-order", source, IN_ORDER), []);
    assert.deepEqual(told("padding-hole", source, IN_ORDER), []);
  });

  it("orders 2,000 fields", () => {
    const source = `class P {\n${Array.from({ length: 2000 }, (_, index) => `${index % 2 ? "long" : "byte"} f${index};\n`).join("")}}`;
    assert.equal(findingsIn(source, IN_ORDER, "field-order")[0]?.savedBytes, 7000);
    assert.deepEqual(findingsIn(reordered(source), IN_ORDER), []);
  });
});
