import assert from "node:assert/strict";
import { ANNOTATED, fieldsByClass, ownFields, resolveSources } from "../../support/resolve";

const named = (source, name, options?) => resolveSources(source, options).find((each) => each.name === name)!;

function assertEstimate(resolved, fields, reason: RegExp) {
  assert.deepEqual([resolved.certainty, ownFields(resolved)], ["estimate", fields]);
  assert.match(resolved.reasons[0].message, reason);
}

describe("the fields that javac adds", () => {
  for (const { file, javac, text, expected } of ANNOTATED) {
    it(`are those of javac ${javac} in ${file}`, () => {
      const classes = resolveSources(text, { vm: `hotspot-${javac}` });
      assert.deepEqual(fieldsByClass(classes), expected);
      assert.deepEqual(
        classes.flatMap(({ reasons }) => reasons),
        [],
      );
    });
  }

  it("make an estimate where a captured variable's type is not known", () => {
    const lambda = "class A { Gone f = n -> new Object() { int get() { return n; } }; }";
    assertEstimate(named(lambda, "A$1"), "val$n", /captures n, whose type is not written/);
    const call = "class A { void m() { var n = Missing.count(); new Object() { Object get() { return n; } }; } }";
    assertEstimate(named(call, "A$1"), "val$n", /Declare its type/);
    const boxes =
      "class A { void m(java.util.List<Integer> l) { var n = l.get(0) + 1; new Object() { Object o = n; }; } }";
    assertEstimate(named(boxes, "A$1"), "o val$n", /Declare its type/);
  });

  it("make an estimate where a missing class decides", () => {
    assertEstimate(named("class A { class B implements Gone {} }", "A$B"), "", /Gone is not serializable/);
    assertEstimate(
      named("class A extends Gone { class B { void m() { go(); } } }", "A$B"),
      "this$0",
      /inherits go\(\) from Gone/,
    );
    const constant = "class A { void m() { final int n = Gone.N; new Object() { int get() { return n; } }; } }";
    assertEstimate(named(constant, "A$1"), "val$n:int", /no constant/);
  });

  it("stay exact with a missing interface where the target always stores the outer instance", () => {
    const inner = named("class A { class B implements Gone {} }", "A$B", { release: 17 });
    assert.deepEqual([inner.certainty, ownFields(inner)], ["exact", "this$0"]);
  });

  it("make an estimate where overloads of one arity differ in being static", () => {
    const source = "class A { static void m(int i) {} void m(long l) {} class B { void go() { m(1); } } }";
    assertEstimate(named(source, "A$B"), "this$0", /not static/);
  });

  it("tell whether an inner class could be static", () => {
    const verdict = (outer, inner, rest = "") => {
      const { used, canBeStatic } = named(`class ${outer} { int n; class B { ${inner} } ${rest} }`, "A$B", {
        release: 17,
      }).outerInstance!();
      return used ? "used" : canBeStatic ? "can" : "cannot";
    };
    assert.equal(verdict("A", "int own;"), "can");
    assert.equal(verdict("A", "B() { int copy = n; }"), "used");
    assert.equal(verdict("A", "int get() { return false ? n : 0; }"), "used");
    assert.equal(verdict("A<T>", "T value;"), "cannot");
    assert.equal(verdict("A<T>", "C sibling;", "class C {}"), "cannot");
    assert.equal(verdict("A", "", "Object make(A a) { return a.new B(); }"), "cannot");
  });
});

describe("Lombok", () => {
  it("is recognised by its imports", () => {
    const body = "class A { @Synchronized void m() {} @Getter(lazy = true) final long n = 1; }";
    assert.equal(ownFields(named(`import lombok.*; ${body}`, "A")), "$lock n");
    assert.equal(ownFields(named(`import other.Synchronized; import other.Getter; ${body}`, "A")), "n:long");
  });
});

describe("a class inside a lambda", () => {
  it("has its generic fields last on javac 8 and 11, as measured", () => {
    const source = "class A { static Runnable r = () -> new Object() { Class<?> generic; Object plain; }; }";
    const on = (version: number) => named(source, "A$1", { vm: `hotspot-${version}` });
    assert.deepEqual([8, 11, 17].map(on).map(ownFields), ["plain generic", "plain generic", "generic plain"]);
    assert.equal(on(14).certainty, "estimate");
  });
});

describe("an anonymous class with another in a conditional argument", () => {
  it("has no certain number on javac 8, which takes them in either order", () => {
    const source =
      "class A { A(Object o) {} static Object of(boolean b) { return new A(b ? 2 : (Object) new Object() {}) {}; } }";
    const on = (version: number) => named(source, "A$1", { vm: `hotspot-${version}` }).certainty;
    assert.deepEqual([8, 17].map(on), ["estimate", "exact"]);
  });
});
