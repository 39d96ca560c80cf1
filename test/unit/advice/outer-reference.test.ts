import assert from "node:assert/strict";
import { findingsIn, fixed, told } from "./support";

const ON_17 = { vm: "hotspot-17" };

describe("outer-reference", () => {
  const unused = "class O { class I { int a; } }";

  it("reports an unused enclosing instance that costs bytes", () => {
    assert.deepEqual(told("outer-reference", unused, ON_17), [
      "warning at I: I stores its enclosing instance in 'this$0' and never uses it. As a static nested class it takes 16 bytes instead of 24, saving 8. There may be many: it is plain data.",
    ]);
  });

  it("is quiet when it is used, sits in padding, or is left out by javac", () => {
    assert.deepEqual(told("outer-reference", "class O { int n; class I { int a = n; } }", ON_17), []);
    assert.deepEqual(told("outer-reference", "class O { class I { long a; } }", ON_17), []);
    assert.deepEqual(told("outer-reference", unused), []);
    assert.equal(told("outer-reference", "class O { class I implements java.io.Serializable { int a; } }").length, 1);
  });

  it("is only information with no sign of many instances", () => {
    assert.match(told("outer-reference", "class O { class I { int a; void run() {} } }", ON_17)[0]!, /^information/);
  });

  it("is only information for an anonymous class", () => {
    assert.match(told("outer-reference", "class O { Object o = new Object() { int a; }; }", ON_17)[0]!, /^information/);
  });

  it("puts static where convention has it", () => {
    assert.equal(fixed("outer-reference", unused, ON_17), "class O { static class I { int a; } }");
    assert.equal(
      fixed("outer-reference", 'class O { @A(x = "final") private final class I { int a; } }', ON_17),
      'class O { @A(x = "final") private static final class I { int a; } }',
    );
  });

  for (const [what, source] of Object.entries({
    "the outer class's type parameter": "class O<T> { class I { T a; } }",
    "a qualified new": "class O { class I { int a; } Object m(O o) { return o.new I(); } }",
    "a local class": "class O { void m() { class I { int a; } } }",
    "an anonymous class": "class O { Object o = new Object() { int a; }; }",
  })) {
    it(`offers no fix with ${what}`, () => {
      assert.deepEqual(
        findingsIn(source, ON_17, "outer-reference").map(({ fixes }) => fixes),
        [[]],
      );
    });
  }

  it("asks for a search of other files, unless the class is private", () => {
    const usesOf = (modifier: string) =>
      findingsIn(`class O { ${modifier} class I { int a; } }`, ON_17, "outer-reference")[0]?.fixes[0]?.unlessElsewhere;
    assert.deepEqual(
      [usesOf("private"), usesOf("")?.scope, usesOf("protected")?.scope],
      [undefined, "package", "everywhere"],
    );
    const breaking = [
      "o . new I()",
      "o.new <T> I()",
      "O<String>.I i;",
      "class S extends O.I { S(O o) { o.super(); } }",
    ];
    const harmless = ["new I()", "O.I i; // o.new I()", "o.new J(); I i;", "I.super.m();"];
    assert.deepEqual(
      [...breaking, ...harmless].filter((text) => usesOf("")?.areIn(text)),
      breaking,
    );
  });
});
