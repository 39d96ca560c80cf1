import fc from "fast-check";
import assert from "node:assert/strict";
import { InputError } from "../../../server/src/errors";
import { Heap } from "../../../server/src/heap/heap";
import { instanceCounts, readHistogram } from "../../../server/src/heap/histogram";
import { heapReport } from "../../../server/src/report/heap-report";
import { profile } from "../vm/support";

const JDK_8 = `
 num     #instances         #bytes  class name
----------------------------------------------
   1:          1200          96000  [C
   2:           300           9600  [[Ljava.lang.String;
   3:            10            160  app.Main$$Lambda$1/791452441
Total          1510         105760
`;

const JDK_25 = `31337:
 num     #instances         #bytes  class name (module)
-------------------------------------------------------
   1:          1200          96000  [B (java.base@25.0.3)
   2:           300           9600  java.util.HashMap$Node (java.base@25.0.3)
   3:            10            160  app.Größe
   4:             2             48  app.Größe (app@1.0)
Total          1512         105808
`;

const read = (text) => readHistogram("histogram.txt", text);
const names = (text) => read(text).rows.map(({ name }) => name);

describe("reading a histogram", () => {
  it("takes JDK 8's form", () => {
    assert.deepEqual(names(JDK_8), ["char[]", "java.lang.String[][]", "app.Main$$Lambda$1/791452441"]);
    assert.deepEqual([read(JDK_8).jdkVersion, read(JDK_8).notes], [undefined, []]);
  });

  it("takes the form with modules, and learns the JDK's version from it", () => {
    const histogram = read(JDK_25);
    assert.deepEqual(histogram.rows[0], { name: "byte[]", instances: 1200, bytes: 96000 });
    assert.deepEqual([histogram.jdkVersion, histogram.notes], [25, []]);
    assert.equal(instanceCounts(histogram).get("app.Größe"), 12);
  });

  it("takes jhsdb's form", () => {
    const text = "num \t  #instances\t#bytes\tClass description\n---\n1:\t\t5\t400\tint[]\nTotal : \t5\t400\n";
    assert.deepEqual(read(text), {
      rows: [{ name: "int[]", instances: 5, bytes: 400 }],
      jdkVersion: undefined,
      notes: [],
    });
  });

  it("takes one from a collector's log", () => {
    assert.deepEqual(read(JDK_25.replace(/^/gm, "[1.5s][trace][gc,classhisto] GC(3) ")), read(JDK_25));
  });

  it("uses the last of several, and says so", () => {
    assert.deepEqual(names(JDK_8 + JDK_25), names(JDK_25));
    assert.match(read(JDK_8 + JDK_25).notes.join(), /2 histograms/);
  });

  it("keeps all rows of one that was sorted another way", () => {
    assert.equal(read(JDK_25.split("\n").toReversed().join("\n")).rows.length, 4);
  });

  it("says when rows are missing", () => {
    assert.match(read(JDK_25.slice(0, JDK_25.indexOf("   3:"))).notes.join(), /cut short/);
    assert.match(read(JDK_25.replace("9600 ", "96x0 ")).notes.join(), /line 5.*Total line says 105808/);
  });

  it("gives a report or a plain refusal for any damage", () => {
    const piece = fc.constantFrom("", "0", "9".repeat(14), "[", "[]", "[L;", "\n", " ", "-", "(", "@99", "\0", "1:");
    const edits = fc.array(fc.tuple(fc.nat(JDK_25.length), fc.nat(12), fc.oneof(piece, fc.string())), { maxLength: 8 });
    const check = (changes) => {
      const text = changes.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), JDK_25);
      try {
        const heap = new Heap(read(text), profile("hotspot-25"), () => undefined);
        assert.doesNotMatch(heapReport("text", heap), /NaN|Infinity|undefined/);
      } catch (error) {
        assert.ok(error instanceof InputError, error);
      }
    };
    fc.assert(fc.property(edits, check), { seed: 1, numRuns: 300 });
  });

  it("does not hang on long lines", () => {
    for (const unit of [" ", "[", "[]", "1 ", "(", "9"]) {
      assert.equal(read(`${JDK_25}5: 1 16 ${unit.repeat(300_000)} x y\n${unit.repeat(300_000)}`).rows.length, 4);
    }
  });
});
