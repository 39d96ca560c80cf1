import fc from "fast-check";
import assert from "node:assert/strict";
import { InputError } from "../../../server/src/errors";
import { readHistogram } from "../../../server/src/heap/histogram/read-histogram";
import { heapReport } from "../../../server/src/report/heap/heap-report";
import { profile } from "../vm/support";
import { histogramHeap } from "./support";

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
    assert.deepEqual([read(JDK_8).vm, read(JDK_8).notes], ["hotspot-8", []]);
  });

  it("takes the form with modules, and learns the JDK's version from it", () => {
    const histogram = read(JDK_25);
    assert.deepEqual(histogram.rows[0], { name: "byte[]", instances: 1200, bytes: 96000 });
    assert.deepEqual([histogram.vm, histogram.notes], ["hotspot-25", []]);
    assert.deepEqual(names(JDK_25).slice(2), ["app.Größe", "app.Größe"]);
  });

  it("takes jhsdb's form", () => {
    const text = "num \t  #instances\t#bytes\tClass description\n---\n1:\t\t5\t400\tint[]\nTotal : \t5\t400\n";
    assert.deepEqual(read(text), {
      rows: [{ name: "int[]", instances: 5, bytes: 400 }],
      vm: undefined,
      notes: [],
    });
  });

  it("takes one from a collector's log", () => {
    assert.deepEqual(read(JDK_25.replace(/^/gm, "[1.5s][trace][gc,classhisto] GC(3) ")), read(JDK_25));
  });

  for (const [where, wrap] of Object.entries({
    "a container's log": (line) => `web-1  | ${line}`,
    "a log with times": (line) => `2026-02-03T04:05:06.789Z ${line}`,
    "the system's log": (line) => `Feb  3 04:05:06 host java[812]: ${line}`,
    "a log in colour": (line) => `\x1b[36mweb-1|\x1b[0m${line.trim()}`,
    "a log of JSON": (line) => JSON.stringify({ log: `${line}\n`, stream: "stdout" }),
    "a log with other lines": (line) => `app | ${line}\napp | INFO took 12 ms for 3 users`,
  })) {
    it(`takes one from ${where}`, () => {
      for (const text of [JDK_8, JDK_25]) assert.deepEqual(read(text.split("\n").map(wrap).join("\n")), read(text));
    });
  }

  it("takes any separator of thousands", () => {
    for (const separator of [",", ".", "'", "\u00a0", "\u202f"]) {
      assert.deepEqual(read(JDK_25.replace(/(?<= \d+)(?=\d{3}\s)/g, separator)), read(JDK_25), separator);
    }
  });

  for (const [tool, text] of Object.entries({
    "MAT's CSV": "Class Name,Objects,Shallow Heap,Retained Heap,\nbyte[],7000,560000,600000,\na.B$C,40,1280,9999,\n",
    "MAT's CSV in German": "Class Name;Objects;Shallow Heap;\nbyte[];7.000;560.000;\na.B$C;40;1.280;\n",
    "MAT's text": "Class Name | Objects | Shallow Heap\n-----\nbyte[] | 7,000 | 560,000\na.B$C | 40 | 1,280\n-----\n",
    "a table with units": '"Name","Size","Count"\n"byte[]","560,000 B (99.8%)","7,000 (99%)"\n"a.B$C","1,280 B","40"',
  })) {
    it(`takes ${tool}`, () => {
      const { rows, notes } = read(text);
      assert.deepEqual(rows.map(Object.values), [
        ["byte[]", 7000, 560000],
        ["a.B$C", 40, 1280],
      ]);
      assert.doesNotMatch(notes.join(), /cannot be read/);
    });
  }

  it("drops no row in silence", () => {
    const damaged = [
      JDK_25.replace("1200 ", "12x0 "),
      JDK_25.replace("9600 ", "9.6k "),
      JDK_25.replace("9600 ", "96,00 "),
      JDK_25.replace("   2: ", ""),
      JDK_25.replace("9600 ", "9600\n"),
      JDK_25.replace("9600 ", "96x0 ").replace(/^/gm, "web-1 | "),
      "Class Name,Objects,Shallow Heap\nbyte[],7000,560 KB\na.B,40,1280",
    ];
    for (const text of damaged)
      assert.match(read(text.replace(/Total.*/, "")).notes.join(), /left out: 1, from line/, text);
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
        const heap = histogramHeap(read(text), profile("hotspot-25"), () => undefined);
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
