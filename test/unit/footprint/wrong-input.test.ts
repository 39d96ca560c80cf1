import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../../server/src/errors";
import { FOOTPRINT_FORMATS, footprintReport } from "../../../server/src/report/footprint/footprint-report";
import { projectOf } from "./support";

const SOURCE =
  "class A { long id; String name; List<B> all; Runnable task; Optional<B> maybe; E e; A next; } class B { int[] x; } enum E { X }";

describe("a wrong type, path or value", () => {
  const { ask } = projectOf(SOURCE);
  function messageFor(type: string, ...givens: string[]) {
    try {
      return ask(type, ...givens).misfits[0]?.message;
    } catch (error) {
      assert.ok(error instanceof InputError, error);
      return error.message;
    }
  }

  for (const [type, given, message] of [
    ["List<", "0", /^List< is not a type\. Write one as in Java/],
    ["List<int>", "0", /^int is not an object\. Write Integer or int\[\]/],
    ["Map<A>", "0", /^Map does not take 1 type argument\. Write Map<K, V>/],
    ["A#id", "0", /^A has no field id that refers to an object\. Name name, all, task, maybe, e or next/],
    ["A", "nmae=3", /^\$\.nmae leads to no object.* Give \$\.name, \$\.all, \$\.task, \$\.maybe, \$\.e or \$\.next\.$/],
    ["A", "all[].y=3", /^\$\.all\[\]\.y leads to no object.* Give \$\.all\[\]\.x\.$/],
    ["A", "task.x=3", /Give the class of \$\.task first/],
    ["A", "all[0]=3", /^all\[0\] is not a path/],
    ["A", "0=3", /shell turns \$\[\] into 0/],
    ["A", "name=-1", /^\$\.name cannot be -1\. Give a whole number from 0 to 2,147,483,647/],
    ["A", "name=3000m", /cannot be 3000m/],
    ["A", "name=", /^\$\.name lacks a value/],
    ["A", "name=null,3", /^\$\.name cannot be null,3/],
    [
      "A",
      "all=HashSet",
      /^\$\.all cannot be HashSet: it is declared as List<B>\. Give ArrayList, .*List\.of, null or shared/,
    ],
    ["A", "all=utf16", /is not text/],
    ["A", "next=5", /^\$\.next is an A, which has no size/],
    ["A", "maybe=2", /holds at most one/],
    ["EnumMap<E, A>", "2", /whose enum has 1 constant\./],
  ] as const) {
    it(`${type} ${given} is named, with what would fit`, () => assert.match(messageFor(type, given)!, message));
  }

  it("includes a factory that the JDK does not have yet, and a total beyond counting", () => {
    assert.match(
      projectOf("", { vm: "hotspot-8" }).ask("List<Long>", "List.of").misfits[0].message,
      /came with Java 9/,
    );
    assert.match(messageFor("long[][][]", "2000m", "[]=2000m")!, /more than 8 PiB/);
  });

  it("is not one with or without its leading $, or below an empty collection", () => {
    const totals = [["$.name=1,000"], [".name=1_000"], ["name=1k", "all[].x=5"]].map((givens) => ask("A", ...givens));
    assert.deepEqual(
      totals.flatMap(({ misfits }) => misfits),
      [],
    );
    assert.deepEqual(
      totals.map(({ bytes }) => bytes - ask("A").bytes),
      [1016, 1016, 1016],
    );
  });

  it("never gets past the checks to break a report", () => {
    const path = fc.array(fc.constantFrom(".name", ".all", "[]", ".x", ".task", ".maybe", ".next", ".key", ".e"), {
      maxLength: 3,
    });
    const value = fc.array(
      fc.constantFrom(
        "0",
        "7",
        "2147483647",
        "null",
        "shared",
        "utf16",
        "A",
        "String",
        "int[]",
        "Set.of",
        "EnumSet",
        "ArrayDeque",
        "Object",
      ),
      { minLength: 1, maxLength: 2 },
    );
    const given = fc.tuple(path, value).map(([steps, words]) => `$${steps.join("")}=${words}`);
    const type = fc.constantFrom(
      "A",
      "A[]",
      "Object",
      "Map<String, A>",
      "Collection<?>",
      "E",
      "A#all",
      "BitSet",
      "StringBuilder",
    );
    const check = fc.property(type, fc.array(given, { maxLength: 4 }), (asked, givens) => {
      if (messageFor(asked, ...givens) !== undefined) return;
      const footprint = ask(asked, ...givens);
      for (const format of FOOTPRINT_FORMATS)
        assert.doesNotMatch(footprintReport(format, footprint), /NaN|undefined|Infinity/);
    });
    fc.assert(check, { seed: 10, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
  });
});
