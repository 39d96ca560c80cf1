import fc from "fast-check";
import assert from "node:assert/strict";
import { arrayCreationAt } from "../../../server/src/java/code/array-creations";
import { readSource } from "../../../server/src/java/read-source";
import { LIMITS } from "../../../server/src/limits";
import { PIECES } from "../../support/edits";
import { ANNOTATED, fieldsByClass, resolveSources } from "../../support/resolve";

const pieces = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: "max" }).map((list) => list.join(" "));

function assertReadable(text: string) {
  for (const vm of ["hotspot-17", "hotspot-25"]) {
    for (const { source, chain, reasons, outerInstance } of resolveSources(text, { vm })) {
      const spans = [source!.declaration.nameSpan, ...source!.declaration.fields.map(({ nameSpan }) => nameSpan)];
      for (const { start, end } of spans) assert.ok(0 <= start && start <= end && end <= text.length);
      for (const { type } of chain.at(-1)!.fields) assert.ok(type.length > 0);
      assert.doesNotMatch(JSON.stringify(reasons), /too deeply/);
      outerInstance?.();
    }
  }
  arrayCreationAt(readSource("A.java", text), text.length >> 1);
}

describe("any text", () => {
  it("is read without a crash or a hang", () => {
    const soup = fc.tuple(fc.constantFrom("", "class A {", "class A { class I { void m() {"), pieces(60));
    fc.assert(
      fc.property(soup, (parts) => assertReadable(parts.join(" "))),
      { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 800) },
    );
  });

  it("is read after any edit to real code", () => {
    const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(40), pieces(3));
    const edited = fc
      .tuple(fc.constantFrom(...ANNOTATED), fc.array(edit, { minLength: 1, maxLength: 6 }))
      .map(([{ text }, edits]) =>
        edits.reduce((before, [place, length, inserted]) => {
          const at = place % before.length;
          return before.slice(0, at) + inserted + before.slice(at + length);
        }, text),
      );
    fc.assert(fc.property(edited, assertReadable), { seed: 2, numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
  });
});

describe("extreme text", () => {
  const nested = (depth: number) => `class A { class B { int n = ${"(".repeat(depth)}1${")".repeat(depth)}; } }`;

  it("is read up to the nesting limit and refused past it", () => {
    assert.equal(resolveSources(nested(LIMITS.nestingDepth - 2))[1].certainty, "exact");
    assert.match(readSource("A.java", nested(LIMITS.nestingDepth)).refusal!, /nested more than 500 deep/);
    const classes = "class A {".repeat(LIMITS.nestingDepth) + "}".repeat(LIMITS.nestingDepth);
    assert.equal(resolveSources(classes).length, LIMITS.nestingDepth);
  });

  it("may join thousands of operands", () => {
    const source = `class A { int x; class B { String s = ${'"a" + '.repeat(20_000)} x; } }`;
    assert.equal(fieldsByClass(resolveSources(source))["A$B"], "s this$0");
  });

  for (const [what, repeated] of [
    ["chained calls", "a()."],
    ["prefix operators", "!"],
    ["member accesses", "a."],
    ["type arguments", "A<"],
    ["conditionals", "a ? a : "],
    ["lambdas", "a -> "],
  ]) {
    it(`costs at most one class its certainty with 50,000 ${what}`, () => {
      const classes = resolveSources(`class A { long a; class B { Object o = ${repeated.repeat(50_000)} a; } }`);
      assert.deepEqual(
        classes.map(({ name }) => name),
        ["A", "A$B"],
      );
      assert.equal(classes[0].certainty, "exact");
    });
  }
});
