import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ORDER_SOURCE, ordersDump } from "../support/hprof";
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

describe("jlayout heap on a dump", () => {
  const dump = ordersDump(400, { jdk: 17 }).bytes();
  // jcmd writes members one after another, cut regardless of records.
  const members = Buffer.concat(
    [dump.subarray(0, 5), dump.subarray(5, 30_001), dump.subarray(30_001)].map((part) => gzipSync(part)),
  );
  const root = tempFolder({
    "src/shop/Order.java": ORDER_SOURCE,
    "app.hprof": dump,
    "app.hprof.gz": members,
    "cut.hprof.gz": members.subarray(0, -2000),
    "bad.hprof.gz": Buffer.concat([members.subarray(0, 10), Buffer.alloc(100, 0xff)]),
    "empty.hprof": dump.subarray(0, 200),
  });

  it("gives every member that a histogram does, exactly, and leads to the source", () => {
    const report = jsonOf(root, "heap", "app.hprof", "src");
    const { vm, fits, contradicted, notes, weights, lostInArrays, classes, waste, fields } = report;
    assert.deepEqual([vm.id, fits.id, contradicted, notes], ["hotspot-17", "hotspot-17", false, []]);
    for (const { low, high } of [lostInArrays, ...weights.map(({ total }) => total)]) assert.equal(low, high);
    assert.deepEqual(classes[0], {
      name: "shop.Order",
      instances: 400,
      size: 40,
      padding: 4,
      lostBytes: 1600,
      file: "src/shop/Order.java",
      line: 6,
    });
    assert.deepEqual([waste[0].kind, waste[0].field, waste[0].bytes], ["duplicate-strings", "status", 380 * 56]);
    assert.equal(fields.find(({ name }) => name === "note").nulls, 392);
    assert.deepEqual(jsonOf(root, "heap", "app.hprof.gz", "src"), report);
  });

  it("leads with the conclusion, and shows values only when asked", () => {
    assert.doesNotMatch(jlayout(root, ["heap", "app.hprof"]).stdout, /secret/);
    const { stdout } = jlayout(root, ["heap", "app.hprof", "--show-values"]);
    assert.match(stdout, /Could be won[^]*compact headers[^]*shop\.Order\.status.*\n.*19 × "secret-\d\d"/);
  });

  it("gives totals alone when asked to, when memory is short, and from a pipe", () => {
    const piped = JSON.parse(jlayout(root, ["heap", "-", "--format=json"], members).stdout);
    const [asked, short] = ["--totals-only", "--max-memory=0"].map((flag) => jsonOf(root, "heap", "app.hprof", flag));
    for (const { totals, waste, fields } of [asked, short, piped]) {
      assert.deepEqual(
        [totals.find(({ name }) => name === "shop.Order").bytes, waste, fields],
        [16_000, undefined, undefined],
      );
    }
    assert.deepEqual(
      [asked, short, piped].map(({ notes }) => /^Only totals/.test(notes[0])),
      [false, true, true],
    );
  });

  it("says that the dump contradicts a chosen profile", () => {
    const { contradicted, vm, fits } = JSON.parse(
      jlayout(root, ["heap", "app.hprof", "--vm=hotspot-27", "--format=json"]).stdout,
    );
    assert.deepEqual([contradicted, vm.id, fits.id], [true, "hotspot-27", "hotspot-17"]);
  });

  it("gives what there is of a cut archive, and names the cause where there is nothing", () => {
    assert.match(jsonOf(root, "heap", "cut.hprof.gz").notes[0], /cut short/);
    const failures = ["bad.hprof.gz", "empty.hprof"].map((file) => jlayout(root, ["heap", file]));
    assert.deepEqual(
      failures.map(({ status, stderr }) => [status, stderr]),
      [
        [2, "jlayout: Cannot read bad.hprof.gz: its gzip data is damaged.\n"],
        [2, "jlayout: Cannot read empty.hprof: it ends before its first object.\n"],
      ],
    );
  });
});
