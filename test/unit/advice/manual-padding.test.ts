import assert from "node:assert/strict";
import { handPaddingOf } from "../../../server/src/advice/manual-padding";
import { layoutsOf } from "./support";

const series = (stem: string, type = "long", value = "") =>
  `${type} ${[1, 2, 3, 4, 5, 6, 7].map((n) => stem + n + value).join(", ")};`;

/** The fields of the last class that are not padding. */
function realFields(source: string) {
  const type = layoutsOf(source).classes.at(-1)!;
  const padding = handPaddingOf(type);
  return type.chain.flatMap((level) => level.fields.filter((field) => !padding.has(field)).map(({ name }) => name));
}

describe("hand-written padding", () => {
  it("goes by conventional names, inherited ones too", () => {
    for (const stem of ["p", "q0", "_pad", "cacheLinePad", "PADDING_", "unused"]) {
      assert.deepEqual(realFields(`class A { ${series(stem)} } class B extends A { int n; }`), ["n"], stem);
    }
    const hex = "Object p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe;";
    assert.deepEqual(realFields(`class A { Object item; ${hex} }`), ["item"]);
  });

  it("takes any numbered series where the class cares about cache lines", () => {
    assert.deepEqual(realFields(`class A { ${series("lp")} volatile int n; }`), ["n"]);
    assert.deepEqual(realFields(`class A { ${series("left")} Object item; ${series("right")} }`), ["item"]);
    assert.deepEqual(realFields(`class RhsPadding { ${series("z")} }`), []);
  });

  it("is not misled by another class that initializes the same names", () => {
    const body = `${series("p", "long", " = 0")} volatile int at;`;
    assert.deepEqual(realFields(`class Reader { ${body} } class Writer { ${body} }`), ["at"]);
  });

  it("leaves data alone", () => {
    for (const source of [
      `class Week { ${series("day")} }`,
      `class Curve { ${series("p", "double")} }`,
      `class Sums { ${series("s")} volatile int n; void reset() { s1 = s2 = s3 = s4 = s5 = s6 = s7 = 0; } }`,
    ]) {
      assert.ok(realFields(source).length >= 7, source);
    }
  });
});
