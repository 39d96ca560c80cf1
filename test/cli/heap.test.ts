import assert from "node:assert/strict";
import { join } from "node:path";
import { tempFolder } from "../support/project";
import { jlayout, jsonOf } from "./run";

const histogram = (size) => `4711:
 num     #instances         #bytes  class name (module)
-------------------------------------------------------
   1:          1000  ${1000 * size}  app.Wide
   2:           100           2400  java.lang.String (java.base@25.0.1)
   3:            10   ${10 * size}  app.Wide$1
   4:             5    ${5 * size}  lib.Other
Total          1115  ${1015 * size + 2400}
`;

describe("jlayout heap", () => {
  const root = tempFolder({
    "one/app/Wide.java": "package app; class Wide { long id; static Wide ONE = new Wide() {}; }",
    "two/lib/Other.java": "package lib; class Other { long id; }",
    "plain.txt": Buffer.from(`\ufeff${histogram(24).replaceAll("\n", "\r\n")}`, "utf16le"),
  });

  it("ranks classes from every path, and weighs the heap with compact headers", () => {
    const { classes, weights, contradicted, notes } = jsonOf(root, "heap", "plain.txt", "one", "two");
    assert.deepEqual([contradicted, notes], [false, []]);
    assert.deepEqual(
      classes.map(({ name, lostBytes }) => `${name} ${lostBytes}`),
      ["app.Wide 4000", "java.lang.String 100", "app.Wide$1 40", "lib.Other 20"],
    );
    assert.equal(weights.find(({ title }) => title === "compact headers").total.expected, 1015 * 16 + 2400);
  });

  it("says where a weight rests on estimates", () => {
    const { stdout } = jlayout(root, ["heap", "plain.txt", "one", "two", "--with", "openj9"]);
    assert.match(stdout, /On openj9, the range rests on estimates for 1 class\./);
  });

  it("names the profile that fits, reading standard input", () => {
    const { status, stderr } = jlayout(root, ["heap", "-", "one", "two"], histogram(16));
    assert.equal(status, 0);
    assert.match(stderr, /contradicts hotspot-25.*fits hotspot-25 -XX:\+UseCompactObjectHeaders/);
  });

  describe("on what users paste", () => {
    const report = (file, ...more) => jsonOf(join(__dirname, "../fixtures/histograms"), "heap", file, ...more);

    // Whole heaps of these two were measured with and without compressed oops.
    for (const [file, vm, growth] of [
      ["jdk11-head.txt", "hotspot-11", 1.465],
      ["jdk8-head.txt", "hotspot-8", 1.439],
    ] as const) {
      it(`weighs ${file} as ${vm}`, () => {
        const { fits, contradicted, weights, bytes } = report(file);
        const { low, high } = weights.find(({ title }) => title === "large heap").total;
        assert.deepEqual([fits.id, contradicted], [vm, false]);
        assert.ok(low <= bytes * growth && bytes * growth <= high, `${low / bytes} to ${high / bytes}`);
      });
    }

    it("keeps a VM that the user has chosen, and says what the rows show", () => {
      const { fits, notes } = report("jdk11-head.txt", "--vm=hotspot-17");
      assert.equal(fits.id, "hotspot-17");
      assert.match(notes.join(), /from hotspot-11/);
    });

    it("knows OpenJ9's, and does not blame the sources", () => {
      const { fits, notes } = report("openj9.txt");
      assert.equal(fits.id, "openj9");
      assert.doesNotMatch(notes.join(), /source/);
    });

    it("reads every row of an export or a log", () => {
      const totals = ["mat.csv", "container.log", "stamped.log", "separators.txt"].map((file) => report(file).bytes);
      assert.deepEqual(totals, [688_000, 688_000, 688_000, 688_480]);
    });
  });
});
