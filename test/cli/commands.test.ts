import assert from "node:assert/strict";
import { tempFolder } from "../support/project";
import { jlayout, jsonOf, outputOf } from "./run";

describe("jlayout", () => {
  const root = tempFolder({
    "Pair.java": "class Pair { int key; Object value; } class Wide { long id; }",
    "Orphan.java": "class Orphan extends Missing {}",
  });

  it("helps, and treats no command as wrong usage", () => {
    assert.match(outputOf(root, "--help"), /show .*Exit status/s);
    assert.match(outputOf(root, "show", "--help"), /--vm-options.*Examples/s);
    assert.equal(jlayout(root, []).status, 2);
  });

  it("array gives base and size", () => {
    const { schemaVersion, vm, base, size } = jsonOf(root, "array", "boolean", "3", "--vm", "hotspot-11");
    assert.deepEqual([schemaVersion, vm.id, base, size], [1, "hotspot-11", 16, 24]);
    assert.match(outputOf(root, "array", "int[]", "2"), /^int\[2\]\[\]$/m);
  });

  it("header decodes a word, quoted or not", () => {
    const bytes = "01 25 b2 74 65 00 00 00";
    const { state, hash, age } = jsonOf(root, "header", bytes, "--vm", "hotspot-11");
    assert.deepEqual([state, hash, age], ["unlocked", 1702146597, 0]);
    assert.match(outputOf(root, "header", ...bytes.split(" "), "--vm", "hotspot-11"), /Identity hash: 1702146597/);
  });

  it("header lists states, and JNode's TIB", () => {
    assert.match(outputOf(root, "header", "--vm", "jnode"), /flags, 8 bytes at -16.*locked.*IMT collisions/s);
  });

  it("vms lists every VM with its basis", () => {
    const { vms } = jsonOf(root, "vms");
    assert.equal(vms.length, 30);
    assert.deepEqual(vms.find(({ id }) => id === "dalvik").wordSizes, [32]);
    assert.match(outputOf(root, "vms"), /^electrical-fire +64, 32 +document/m);
  });

  it("compare answers the usual questions", () => {
    const { profiles, classes } = jsonOf(root, "compare", "Pair.java");
    assert.deepEqual(
      profiles.map(({ title }) => title),
      ["selected", "32-bit", "large heap", "compact headers", "Android"],
    );
    assert.deepEqual(
      classes.map(({ sizes }) => sizes),
      [
        [24, 16, 24, 16, 16],
        [24, 16, 24, 16, 16],
      ],
    );
    assert.deepEqual(classes[1].layouts[0].profiles, [0, 2]);
    assert.deepEqual(classes[0].layouts[2].changedFields, [{ owner: "Pair", name: "value" }]);
  });

  it("compare groups equal layouts of one class and marks the differences", () => {
    const text = outputOf(root, "compare", ".", "--class", "Wide", "--with", "hotspot-17", "--with", ":32");
    assert.match(text, /^FIELD +selected = hotspot-17 +:32$/m);
    assert.match(text, /^long Wide.id +@16, 8 B +@8, 8 B \*$/m);
    assert.match(text, /^Instance size +24 B +16 B \(-8\)$/m);
  });

  it("compare shows the footprint beside the instance, and value classes where they change either", () => {
    const folder = tempFolder({ "A.java": "class A { Integer a, b, c, d; } class B { int a; }" });
    const text = outputOf(folder, "compare", ".");
    assert.match(text, /^A +32 .* 40 \(\+8\)$[^]*^Footprints[^]*^A +96 .* 40 \(-56\)$/m);
    const { profiles, classes } = jsonOf(folder, "compare", ".", "--class", "A");
    assert.deepEqual([profiles.at(-1).title, profiles.at(-1).build], ["value classes", "28-ea+18"]);
    assert.deepEqual(classes[0].footprints.at(-1), { bytes: 40, isLowerBound: false, certainty: "exact" });
  });

  it("array finds a value class on the source path", () => {
    const folder = tempFolder({ "src/a/Rgb.java": "package a; value record Rgb(byte r, byte g, byte b) {}" });
    const preview = ["--vm", "hotspot-28", "--vm-options=--enable-preview"];
    const { flat, base, size } = jsonOf(folder, "array", "a.Rgb", "3", "--sourcepath", "src", ...preview);
    assert.deepEqual([flat, base, size], [true, 16, 32]);
  });

  it("compare marks a total that holds an estimate", () => {
    const folder = tempFolder({ "A.java": "class A extends Thread {} class B {}" });
    assert.match(outputOf(folder, "compare", ".", "--with", "art"), /^One of each +\d+ +~\d+/m);
  });

  it("compare keeps incomplete classes out of a tree's total", () => {
    const text = outputOf(root, "compare", ".", "--with=-XX:+UseCompactObjectHeaders");
    assert.match(text, /^Orphan +\? +\?$/m);
    assert.match(text, /^One of each +48 +32 \(-33\.3%\)$/m);
  });
});
