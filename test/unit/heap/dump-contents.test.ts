import assert from "node:assert/strict";
import { heapReport } from "../../../server/src/report/heap/heap-report";
import { DumpWriter, ordersDump } from "../../support/hprof";
import { dumpHeap } from "./support";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const contentsOf = async (dump, options?) => (await dumpHeap(dump.bytes(), options)).contents;
const factsOf = ({ fields }, name) => fields.find((field) => `${field.class}.${field.name}` === name);
const wasteOf = ({ waste }) =>
  waste.map((entry) => `${entry.kind} ${entry.class}.${entry.field} ${entry.count} ${entry.bytes}`);

/** A dump in which each of the values is held by the field `a.Holder.held`. */
function holding(make: (dump: DumpWriter) => number[], dump = new DumpWriter()) {
  dump.define("a.Holder", "Object held");
  for (const held of make(dump)) dump.object("a.Holder", { held });
  return dump;
}

describe("what the fields of a dump hold", () => {
  for (const jdk of [8, 17, 25, "android"] as const) {
    it(`is counted on ${jdk}, in the order of the source`, async () => {
      const { fields } = await contentsOf(ordersDump(200, { jdk }));
      const order = { class: "shop.Order", instances: 200 };
      const text = { empty: 0, usualClass: "java.lang.String" };
      assert.deepEqual(
        fields.filter((field) => field.class === "shop.Order"),
        [
          { ...order, name: "id", min: 2 ** 40, max: 2 ** 40 + 199 },
          { ...order, ...text, name: "status", nulls: 0, objects: 200, distinct: 20, meanLength: 9 },
          { ...order, ...text, name: "note", nulls: 196, objects: 4, distinct: 4, meanLength: 7.25 },
          {
            ...order,
            name: "warehouse",
            nulls: 0,
            objects: 200,
            distinct: 5,
            min: 1000,
            max: 1004,
            usualClass: "java.lang.Integer",
          },
          {
            ...order,
            name: "tags",
            nulls: 0,
            objects: 200,
            empty: 150,
            meanLength: 0.25,
            usualClass: "java.util.ArrayList",
          },
        ],
      );
    });
  }

  it("does not depend on the order of the objects", async () => {
    const dump = ordersDump(120);
    const shuffle = (objects) => objects.map((_, index) => objects[(index * 7919) % objects.length]);
    const [{ contents: shuffled }, plain] = [await dumpHeap(dump.bytes({ shuffle })), await contentsOf(dump)];
    assert.deepEqual(shuffled, plain);
  });

  it("covers subclasses, and every type of number", async () => {
    const dump = new DumpWriter();
    dump.define("a.Base", "byte b; char c; short s; long l; float f; double d; boolean z");
    dump.define("a.Sub", "int b", { superclass: "a.Base" });
    dump.object("a.Base", { b: -5, c: 65535, s: -300, l: -(2 ** 35), f: 0.1, d: NaN, z: 1 });
    dump.object("a.Sub", { b: 7, f: Infinity, d: -2.5 });
    const contents = await contentsOf(dump);
    const bounds = ["b", "c", "s", "l", "f", "d", "z"]
      .map((name) => factsOf(contents, `a.Base.${name}`))
      .map(({ min, max }) => [min, max]);
    assert.deepEqual(bounds, [
      [-5, 7],
      [0, 65535],
      [-300, 0],
      [-(2 ** 35), 0],
      [0.1, 0.1],
      [-2.5, -2.5],
      [0, 1],
    ]);
    assert.deepEqual([factsOf(contents, "a.Base.b").instances, factsOf(contents, "a.Sub.b").instances], [2, 1]);
  });

  it("tells values apart by their coder and their class", async () => {
    const dump = holding((dump) => [
      ...["\u0141", "A\u0001", "A\u0001", ""].map((text) => dump.string(text)),
      ...["Integer", "Long", "Long"].map((box) => dump.object(`java.lang.${box}`, { value: 7 })),
      dump.object("java.lang.Long", { value: 2 ** 32 + 7 }),
    ]);
    const { distinct, empty, meanLength, max } = factsOf(await contentsOf(dump), "a.Holder.held");
    assert.deepEqual([distinct, empty, meanLength, max], [6, 1, 1.25, undefined]);
  });

  it("reads the size of wrappers, deques and concurrent maps", async () => {
    const cell = "java.util.concurrent.ConcurrentHashMap$CounterCell";
    const KINDS: Record<string, [string, (dump: DumpWriter) => object]> = {
      "java.util.HashSet": [
        "Object map",
        (dump) => ({
          map: dump.map(
            times(3, () => [0, 0]),
            4,
          ),
        }),
      ],
      "java.util.ArrayDeque": ["Object elements", (dump) => ({ elements: dump.array("a.B", [8, 0, 8, 8]) })],
      "java.util.RegularEnumSet": ["long elements", () => ({ elements: 2 ** 40 + 5 })],
      "java.util.concurrent.ConcurrentHashMap": [
        "Object table; long baseCount; Object counterCells",
        (dump) => ({ baseCount: -1, counterCells: dump.array(cell, [0, dump.object(cell, { value: 4 })]) }),
      ],
    };
    for (const [name, [fields, valuesOf]] of Object.entries(KINDS)) {
      const dump = holding((dump) => {
        dump.define(cell, "long value");
        dump.define(name, fields);
        return [dump.object(name, valuesOf(dump))];
      });
      assert.equal(factsOf(await contentsOf(dump), "a.Holder.held").meanLength, 3, name);
    }
  });
});

// With compressed oops a String takes 24 bytes, an Integer 16, an ArrayList 24, a HashMap 48, and an array 16 and its elements.
describe("the waste in a dump", () => {
  it("is found, ranked and tied to its field", async () => {
    assert.deepEqual(wasteOf(await contentsOf(ordersDump(200))), [
      `duplicate-strings shop.Order.status 180 ${180 * (24 + 32)}`,
      `empty-collections shop.Order.tags 150 ${150 * 24}`,
      `duplicate-boxes shop.Order.warehouse 195 ${195 * 16}`,
      `spare-capacity shop.Order.tags 50 ${50 * (56 - 24)}`,
      `padding shop.Order.undefined 200 ${200 * 4}`,
    ]);
  });

  it("goes to the field that holds the collections around it", async () => {
    const dump = holding((dump) => times(3, () => dump.map([[dump.string("key"), dump.list([dump.list([], 4)])]], 16)));
    assert.deepEqual(wasteOf(await contentsOf(dump)), [
      `empty-collections a.Holder.held 3 ${3 * (24 + 32)}`,
      `spare-capacity a.Holder.held 3 ${3 * (80 - 24)}`,
      `duplicate-strings a.Holder.held 2 ${2 * 48}`,
    ]);
  });

  it("goes to a static field, or to the class of what only a local variable holds", async () => {
    const dump = new DumpWriter();
    const copies = (text) => dump.list(times(3, () => dump.string(text)));
    dump.define("a.Cache", "", { statics: { "Object ALL": copies("a") } });
    copies("b");
    assert.deepEqual(wasteOf(await contentsOf(dump)), [
      "duplicate-strings a.Cache.ALL 2 96",
      "duplicate-strings java.util.ArrayList.undefined 2 96",
    ]);
  });

  it("counts what is shared once, or not at all", async () => {
    const dump = holding((dump) => {
      const [empty, copy, text] = [dump.list([], 10), dump.string("a"), dump.array("byte", Buffer.from("b"))];
      const deduplicated = times(3, () => dump.object("java.lang.String", { value: text }));
      return [empty, empty, dump.string("a"), copy, copy, ...deduplicated];
    });
    assert.deepEqual(wasteOf(await contentsOf(dump)), [`duplicate-strings a.Holder.held 3 ${48 + 2 * 24}`]);
  });

  it("counts an empty set with its map, table and view, and none of them again", async () => {
    const dump = holding((dump) => {
      dump.define("java.util.HashSet", "Object map");
      dump.define("java.util.HashMap$KeySet", "Object this$0");
      return times(2, () => {
        const map = dump.address();
        const parts = {
          table: dump.array("a.B", Array(16).fill(0)),
          keySet: dump.object("java.util.HashMap$KeySet", { this$0: map }),
        };
        return dump.object("java.util.HashSet", { map: dump.object("java.util.HashMap", parts, map) });
      });
    });
    assert.deepEqual(wasteOf(await contentsOf(dump)), [`empty-collections a.Holder.held 2 ${2 * (16 + 48 + 80 + 16)}`]);
  });

  it("follows a long chain without a deep stack", async () => {
    const dump = holding((dump) => {
      const key = (i) => (i < 3 ? dump.string("a") : 0);
      return [times(20_000, key).reduce((next, key) => dump.object("java.util.HashMap$Node", { next, key }), 0)];
    });
    assert.deepEqual(wasteOf(await contentsOf(dump)), ["duplicate-strings a.Holder.held 2 96"]);
  });

  async function layoutWaste(fields, valuesOf, count = 100) {
    const dump = new DumpWriter();
    dump.define("a.B", fields);
    times(count, (i) => dump.object("a.B", valuesOf(i)));
    return contentsOf(dump);
  }

  it("has a null or narrow field only where the object would shrink, and then not its padding again", async () => {
    // 12 + 4 + 4 is padded to 24. Without the reference it is 16.
    assert.deepEqual(wasteOf(await layoutWaste("float a; Object b", () => ({}))), ["always-null a.B.b 100 800"]);
    assert.deepEqual(wasteOf(await layoutWaste("double a; Object b", () => ({}))), []);
    assert.deepEqual(wasteOf(await layoutWaste("long a", (i) => ({ a: -(2 ** 31) + i }))), [
      "narrower-field a.B.a 100 800",
    ]);
    assert.deepEqual(wasteOf(await layoutWaste("long a", (i) => ({ a: 2 ** 31 - i }))), [
      "padding a.B.undefined 100 400",
    ]);
    assert.deepEqual(wasteOf(await layoutWaste("float a; Object b", () => ({}), 99)), ["padding a.B.undefined 99 396"]);
  });

  it("shares out what only several changes win together", async () => {
    const contents = await layoutWaste("float a; Object b; Object c", () => ({}));
    assert.deepEqual(wasteOf(contents), ["always-null a.B.b 100 400", "always-null a.B.c 100 400"]);
    assert.match(contents.waste[0].message, /together with the change to c/);
  });

  it("shows no value unless asked to", async () => {
    for (const jdk of [8, 25]) {
      const texts = ["secret", "secret", "secret", "€ secret", "€ secret", "s".repeat(500), "s".repeat(500), "lone"];
      const bytes = holding((dump) => texts.map((text) => dump.string(text)), new DumpWriter({ jdk })).bytes();
      const quiet = await dumpHeap(bytes);
      for (const format of ["text", "json", "markdown"] as const)
        assert.doesNotMatch(heapReport(format, quiet), /secret|sss/);
      assert.deepEqual((await dumpHeap(bytes, { showValues: true })).contents.waste[0].values, [
        { value: "secret", copies: 2 },
        { value: "€ secret", copies: 1 },
        { value: `${"s".repeat(100)}…`, copies: 1 },
      ]);
    }
  });
});
