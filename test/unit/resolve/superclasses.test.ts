import assert from "node:assert/strict";
import { resolveSources } from "../../support/resolve";

const last = (sources, options?) => resolveSources(sources, options).at(-1)!;
const parentOf = (...sources) => last(sources).chain.at(-2)?.name;

function assertIncomplete(sources, reason: RegExp) {
  const { certainty, reasons } = last(sources);
  assert.equal(certainty, "incomplete");
  assert.match(reasons[0].message, reason);
}

describe("superclasses", () => {
  const others = ["package p; public class N {}", "package q; public class N { public static class In {} }"];

  it("resolve by the file, then single imports, then the package, then imports on demand", () => {
    assert.equal(parentOf("package p; import q.N; class A extends N {}", ...others), "q.N");
    assert.equal(parentOf("package p; import q.*; class A extends N {}", ...others), "p.N");
    assert.equal(parentOf("package r; import q.*; class A extends N {}", ...others), "q.N");
    assert.equal(parentOf("package r; import q.N.*; class A extends In {}", ...others), "q.N$In");
    assert.equal(parentOf("package r; import q.*; class N {} class A extends N {}", ...others), "r.N");
  });

  it("pass over a class that cannot be seen", () => {
    assert.equal(parentOf("import s.*; import q.*; class A extends N {}", "package s; class N {}", ...others), "q.N");
    const hidden = "package p; class Base { private class N {} } class O extends Base { class A extends N {} }";
    assert.equal(parentOf(hidden, ...others), "p.N");
  });

  it("do not find the class's own members in its header", () => {
    const [outer] = resolveSources(["package p; class A extends N { static class N {} }", ...others]);
    assert.equal(outer.chain.at(-2)?.name, "p.N");
  });

  it("are named when missing, and no namesake stands in for an import", () => {
    assertIncomplete(["package p; import gone.N; class A extends N {}", ...others], /^gone\.N, the superclass of p\.A/);
    assertIncomplete("class B extends Gone {} class A extends B {}", /^Gone, the superclass of B/);
    assertIncomplete("class A extends { int n; }", /unfinished/);
    assertIncomplete("class A extends java.util. { int n; }", /unfinished/);
    assertIncomplete("class A extends Runnable {}", /is an interface/);
  });

  it("may form a cycle", () => {
    assertIncomplete("class A extends A {}", /A extends A/);
    assertIncomplete(["class A extends B {}", "class B extends C {}", "class C extends B {}"], /B extends C extends B/);
    assertIncomplete("class A extends A.B.C {}", /A\.B\.C/);
    assert.equal(
      last("interface I extends J {} interface J extends I {} class O { class A implements I { int n = m; } }").name,
      "O$A",
    );
  });

  it("make an estimate when they come from another version or another VM's library", () => {
    const certainty = (source, vm) => last(source, { vm }).certainty;
    const list = "class A extends java.util.ArrayList<A> {}";
    assert.deepEqual(
      ["hotspot-21", "hotspot-19", "art"].map((vm) => certainty(list, vm)),
      ["exact", "estimate", "estimate"],
    );
    assert.deepEqual(
      ["hotspot-19", "art", "dalvik"].map((vm) => certainty("enum E {}", vm)),
      ["exact", "exact", "exact"],
    );
    assert.equal(last(list, { vm: "art" }).reasons.length, 1);
  });

  it("give fields their erased binary type", () => {
    const source =
      "import java.util.*; import x.Y; class A<T extends Number, U> { Map.Entry<T, U> a; T[] b; U c; Y d; }";
    const types = last(source)
      .chain.at(-1)!
      .fields.map(({ type }) => type);
    assert.deepEqual(types, ["java.util.Map$Entry", "java.lang.Number[]", "java.lang.Object", "x.Y"]);
  });
});
