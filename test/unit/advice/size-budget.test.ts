import assert from "node:assert/strict";
import { addBudgetFix } from "../../../server/src/advice/source/budget-comments";
import { applied, findingsIn, fixed, IN_ORDER, layoutsOf, told } from "./support";

const FIELDS = "int a, b, c;";

describe("size-budget", () => {
  it("is an error past the budget, and quiet at it", () => {
    assert.deepEqual(told("size-budget", `// layout: max 16\nclass P { ${FIELDS} }`), [
      "error at P: An instance of P takes 24 bytes on HotSpot 25 · 64-bit, 8 over its budget of 16. Shed fields, or raise the budget.",
    ]);
    assert.deepEqual(told("size-budget", `// layout: max 24\nclass P { ${FIELDS} }`), []);
  });

  for (const source of [
    `/** Doc.\n * layout: max 16\n */\n@Deprecated\npublic class P { ${FIELDS} }`,
    `@Deprecated\n//layout:max 16 bytes, as there are millions\nclass P { ${FIELDS} }`,
    `class P { // layout: max 16\n ${FIELDS} }\nclass Q { ${FIELDS} }`,
    `class P { ${FIELDS} } // layout: max 16B\nclass Q { ${FIELDS} }`,
    `class P {\r\n  // layout: max 16\r\n  ${FIELDS} }`,
    `class O { // layout: max 64\n  /* layout: max 16 */ static class P { ${FIELDS} } ${FIELDS} }`,
    `class O {\n  // layout: max 16\n  record P(int a, int b, int c) {} ${FIELDS} }`,
  ]) {
    it(`is found on P alone in ${JSON.stringify(source.slice(0, 48))}`, () => {
      assert.deepEqual(
        told("size-budget", source).map((finding) => finding.slice(0, 34)),
        ["error at P: An instance of P takes"],
      );
    });
  }

  for (const comment of [
    "layout: max",
    "layout: max big",
    "layout: max 1 KB",
    "layout: max 16.5",
    "layout: max 0x20",
    "layout: max -1",
    "layout: 32",
    "layout max 32",
    "layout: max=32",
  ]) {
    it(`tells that "${comment}" cannot be read`, () => {
      assert.deepEqual(told("size-budget", `// ${comment}\nclass P { ${FIELDS} }`), [
        `error at ${comment}: This size budget cannot be read. Write it in bytes, as in '// layout: max 24'.`,
      ]);
    });
  }

  it("tells of a budget on no class, and ignores prose and strings", () => {
    assert.match(told("size-budget", "class P {\n int a;\n // layout: max 16\n int b; }")[0]!, /is on no class/);
    const prose =
      '// Layout: two columns\n// Layout: 3 rows\n// Layout: maximized\n// the layout: max 8\nclass P { String s = "// layout: max 8"; }';
    assert.deepEqual(told("size-budget", prose), []);
  });

  it("offers the order that meets the budget, then to raise it", () => {
    const source = "// layout: max 24\nclass P { byte a; long b; byte c; }";
    const titles = findingsIn(source, IN_ORDER, "size-budget")[0]?.fixes.map(({ title }) => title);
    assert.deepEqual(titles, ["Reorder the fields of P (saves 8 bytes)", "Raise the size budget to 32 bytes"]);
    assert.equal(
      fixed("size-budget", `// layout: max 8 B\nclass P { ${FIELDS} }`),
      `// layout: max 24 B\nclass P { ${FIELDS} }`,
    );
  });

  it("adds a budget of the present size, once", () => {
    const fixFor = (source: string) => {
      const layouts = layoutsOf(source);
      return addBudgetFix(layouts, layouts.classes.at(-1)!);
    };
    const source = `class O {\r\n\t/** Doc. */\r\n\t@Deprecated static class P { ${FIELDS} }\r\n}`;
    const added = applied(source, fixFor(source));
    assert.equal(added, source.replace("@", "// layout: max 24\r\n\t@"));
    assert.equal(fixFor(added), undefined);
    const oneLine = "class O { static class P {} }";
    assert.equal(applied(oneLine, fixFor(oneLine)), "class O { /* layout: max 16 */ static class P {} }");
  });
});
