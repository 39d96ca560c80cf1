import assert from "node:assert/strict";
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

  it("tells a heap dump from a histogram", () => {
    assert.match(jlayout(root, ["heap", "-"], "JAVA PROFILE 1.0.2\0").stderr, /heap dump.*GC\.class_histogram/);
  });
});
