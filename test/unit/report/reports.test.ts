import assert from "node:assert/strict";
import { defaultComparison } from "../../../server/src/report/compare/default-comparison";
import { layoutReport } from "../../../server/src/report/layout-report";
import { csvLine, textTable } from "../../../server/src/report/tables";
import { ALL_PROFILES, profile } from "../vm/support";

describe("a CSV cell", () => {
  it("cannot become a formula, while numbers stay numbers", () => {
    assert.equal(csvLine(["=1+1", "+a", "-Xmx1g", "@a", " =a", -8, undefined]), "'=1+1,'+a,'-Xmx1g,'@a,' =a,-8,\r\n");
  });

  it("is quoted around anything that a spreadsheet splits at", () => {
    assert.equal(csvLine(['a"b', "a,b", "a;=b", "a\n=b"]), '"a""b","a,b","a;=b","a\n=b"\r\n');
  });
});

describe("a report", () => {
  it("sends no control character to a terminal", () => {
    assert.equal(textTable({ titles: ["A"], alignments: "l", rows: [["\x1b[2J"]] }), "A\n\\u001b[2J\n");
  });

  it("of no classes is still whole", () => {
    const nothing = { profile: profile("art"), classes: [] };
    assert.deepEqual(JSON.parse(layoutReport("json", nothing)).classes, []);
    assert.match(layoutReport("text", nothing), /No classes/);
  });
});

describe("the default comparison", () => {
  const setFor = (spec) =>
    defaultComparison(profile(spec)).map(({ title, profile: { id, bits, options } }) =>
      `${title}: ${id}:${bits} ${options}`.trim(),
    );

  it("borrows compact headers from a newer HotSpot, and keeps the user's options where it can", () => {
    assert.deepEqual(setFor("hotspot-17 -XX:ObjectAlignmentInBytes=16").slice(1), [
      "32-bit: hotspot-17:32",
      "large heap: hotspot-17:64 -XX:ObjectAlignmentInBytes=16 -Xmx64g",
      "compact headers: hotspot-25:64 -XX:ObjectAlignmentInBytes=16 -XX:+UseCompactObjectHeaders",
      "Android: art:64",
    ]);
  });

  it("shows the opposite of what the user already has", () => {
    assert.deepEqual(setFor("hotspot-27 -Xmx40g").slice(2, 4), [
      "small heap: hotspot-27:64",
      "full headers: hotspot-27:64 -Xmx40g -XX:-UseCompactObjectHeaders",
    ]);
  });

  it("has at least four different profiles for any VM", () => {
    for (const spec of ALL_PROFILES) assert.ok(setFor(spec).length >= 4, spec);
  });
});
