import assert from "node:assert/strict";
import { entryOf } from "../../../server/src/advice/baseline/entries";
import { formatBaseline, parseBaseline } from "../../../server/src/advice/baseline/format";
import { matchEntries } from "../../../server/src/advice/baseline/matching";
import { InputError } from "../../../server/src/errors";
import { layoutsOf } from "./support";

const VM = { id: "hotspot-25", bits: 64, options: "" } as const;
const entriesOf = (source: string, file = "O.java") =>
  layoutsOf(source).classes.map((each) => entryOf(each, each.layout!, file, VM));
const grown = (...[before, now]: Parameters<typeof matchEntries>) =>
  [...matchEntries(before, now)]
    .filter(([a, b]) => a.size > b.size)
    .map(([a, b]) => `${b.file} ${b.name} -> ${a.name}`);

describe("matching classes to a baseline", () => {
  const anonymous = (fields: string) => `new Object() { ${fields} };`;
  const [small, large] = [anonymous("int a;"), anonymous("long a, b;")];
  const outer = (first: string, second: string) =>
    entriesOf(`class O { void m() { ${first} } void n() { ${second} } }`);

  it("raises no alarm when anonymous classes are renumbered", () => {
    assert.deepEqual(grown(outer("", small), outer(large, small)), []);
    assert.deepEqual(grown(outer(small, ""), outer(large + small, "")), []);
    assert.deepEqual(grown(outer(small + large, ""), outer(large + small, "")), []);
    assert.deepEqual(grown(outer(small, large), outer("", large)), []);
  });

  it("still sees a renumbered class grow", () => {
    assert.deepEqual(grown(outer("", small), outer(small, large)), ["O.java O$1 -> O$2"]);
  });

  it("keeps apart one name in two modules, and follows a file that has moved", () => {
    const [a, b] = [entriesOf("class O {}", "a/O.java"), entriesOf("class O { long x; }", "b/O.java")];
    assert.deepEqual(grown([...a, ...b], [...b, ...a]), []);
    assert.deepEqual(grown([...a, ...b], b), []);
    assert.deepEqual(grown(a, [...b, ...a]), []);
    assert.deepEqual(grown(a, b), ["a/O.java O -> O"]);
  });

  it("takes both spellings of an accent for the same", () => {
    const decomposed = entriesOf("class Ö {}".normalize("NFD"), "Ö.java".normalize("NFD"));
    assert.equal(grown(decomposed, entriesOf("class Ö { long x; }", "Ö.java")).length, 1);
  });

  it("prefers a class's own file to a twin of its new shape in another module", () => {
    const [a, b] = [entriesOf("class O {}", "a/O.java"), entriesOf("class O { long x; }", "b/O.java")];
    assert.deepEqual(grown([...a, ...b], entriesOf("class O { long x; }", "a/O.java")), ["a/O.java O -> O"]);
  });
});

describe("the baseline's format", () => {
  const entries = entriesOf("class O { Object o = new Object() { int a; }; } class P {}");

  it("survives a round trip, with each class's own profile", () => {
    const mixed = entries.map((entry) => (entry.name === "P" ? { ...entry, vm: { ...VM, id: "art" } } : entry));
    assert.deepEqual(parseBaseline(formatBaseline(mixed.toReversed(), VM), "b.json"), mixed);
  });

  const text = formatBaseline(entries, VM);
  for (const [damaged, cause] of [
    ["", "it is empty"],
    ["null", 'no valid "schemaVersion"'],
    ['{"schemaVersion": 1}', 'no list of "classes"'],
    [text.replace('"size":16', '"size":"16"'), "class O lacks"],
    [text.replace("    {", "<<<<<<< HEAD\n    {"), "merge conflict"],
  ] as const) {
    it(`says: ${cause}`, () => {
      assert.throws(
        () => parseBaseline(damaged, "b.json"),
        (error) => error instanceof InputError && error.message.includes(cause),
      );
    });
  }
});
