import fc from "fast-check";
import assert from "node:assert/strict";
import { InputError } from "../../../server/src/errors";
import { readDump } from "../../../server/src/heap/dump/read-dump";
import { specOf } from "../../../server/src/heap/heap";
import { packagedJdk } from "../../../server/src/lookup/jdk/load-jdk";
import { heapReport } from "../../../server/src/report/heap/heap-report";
import { paddingOf } from "../../../server/src/vm/measures";
import { DumpWriter, ordersDump, type DumpMode } from "../../support/hprof";
import { profile } from "../vm/support";
import { dumpHeap, totalsOf } from "./support";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("the totals of a dump", () => {
  // An order has a long and four references.
  const MODES: [string, DumpMode, number][] = [
    ["hotspot-8", { jdk: 8 }, 40],
    ["hotspot-8 -XX:-UseCompressedOops", { jdk: 8, referenceSize: 8, arrayBase: 24 }, 56],
    ["hotspot-17 -XX:-UseCompressedOops", { jdk: 17, referenceSize: 8 }, 56],
    ["hotspot-17:32", { jdk: 17, idSize: 4, arrayBase: 12 }, 32],
    ["hotspot-21 -XX:ObjectAlignmentInBytes=32", { jdk: 21, alignment: 32 }, 64],
    ["hotspot-25 -XX:+UseCompactObjectHeaders", { arrayBase: 12 }, 32],
    ["hotspot-25 -XX:-UseCompressedClassPointers", { arrayBase: 20 }, 40],
    ["hotspot-27", { jdk: 27, arrayBase: 12 }, 32],
  ];
  for (const [spec, mode, size] of MODES) {
    it(`are those of ${spec}, which the dump names`, async () => {
      const heap = await dumpHeap(ordersDump(10, mode).bytes(), { totalsOnly: true });
      assert.deepEqual([specOf(heap.profile), heap.notes(), heap.contents], [spec, [], undefined]);
      assert.deepEqual(totalsOf(heap, "shop.Order"), [10, 10 * size]);
    });
  }

  it("find the version whether its String or its bytes come first", async () => {
    const bytes = ordersDump(1, { jdk: 11 }).bytes({ shuffle: (objects) => objects.toReversed() });
    assert.equal((await dumpHeap(bytes)).profile.id, "hotspot-11");
  });

  it("find it among the names where the String is missing", async () => {
    const dump = new DumpWriter({ jdk: "none" });
    const statics = { "int ARRAY_OBJECT_INDEX_SCALE": 4, "int ARRAY_BYTE_BASE_OFFSET": 16 };
    dump.define("jdk.internal.misc.Unsafe", "int 1.2+3; int 11.0.2+9-LTS", { statics });
    dump.string("");
    const heap = await dumpHeap(dump.bytes());
    assert.deepEqual([heap.profile.id, heap.notes()], ["hotspot-11", []]);
  });

  it("say when the mode is only assumed, or the JDK unknown", async () => {
    const assumed = await dumpHeap(ordersDump(1, { jdk: "none" }).bytes(), { assumed: profile("hotspot-17 -Xmx40g") });
    assert.deepEqual(totalsOf(assumed, "shop.Order"), [1, 56]);
    assert.match(assumed.notes().join(), /does not name its VM's mode, so the sizes are estimates/);
    assert.match((await dumpHeap(ordersDump(1, { jdk: 77 }).bytes())).notes().join(), /from JDK 77/);
  });

  it("are called estimates where values may be flat", async () => {
    const dump = ordersDump(1, { jdk: 28 });
    dump.define("jdk.internal.misc.PreviewFeatures", "", { statics: { "boolean ENABLED": 1 } });
    assert.match((await dumpHeap(dump.bytes())).notes().join(), /value classes.*estimates/);
  });

  it("weigh arrays of any length exactly, on any profile", async () => {
    const targets = ["hotspot-8:32", "hotspot-25 -Xmx40g", "hotspot-27 -XX:ObjectAlignmentInBytes=256", "openj9"];
    const check = async (element, lengths, target) => {
      const dump = new DumpWriter({ jdk: "none" });
      for (const length of lengths) dump.array(element, Array(length).fill(0));
      const heap = await dumpHeap(dump.bytes(), { totalsOnly: true });
      const on = (vm) => lengths.map((length) => vm.layOutArray(element === "a.B" ? "reference" : element, length));
      const bytes = sum(on(target).map(({ size }) => size));
      assert.deepEqual(heap.weighOn(target).total, { low: bytes, expected: bytes, high: bytes });
      assert.equal(heap.lostInArrays().high, sum(on(heap.profile).map((array) => paddingOf(array).lost)));
    };
    const lengths = fc.array(fc.oneof(fc.nat(800), fc.constantFrom(0, 256, 512)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom("byte", "char", "long", "a.B"),
      lengths,
      fc.constantFrom(...targets).map(profile),
      check,
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("weigh a lambda by its fields, and keep two loaders' classes apart", async () => {
    const dump = new DumpWriter();
    dump.define("a.B$$Lambda/0x01", "long arg$1");
    dump.object("a.B$$Lambda/0x01");
    for (const fields of ["int a", "long a; long b"]) {
      dump.define("a.Twice", fields);
      dump.object("a.Twice");
    }
    const heap = await dumpHeap(dump.bytes());
    assert.deepEqual(
      [totalsOf(heap, "a.B$$Lambda/0x01"), totalsOf(heap, "a.Twice")],
      [
        [1, 24],
        [1, 16, 1, 32],
      ],
    );
    assert.equal(heap.weighOn(profile("hotspot-27")).classes.high, 16 + 16 + 24 + 24);
  });

  it("take the size of a padded class from its addresses, but not from a small gap", async () => {
    const dump = new DumpWriter();
    for (const [name, step] of [
      ["a.Padded", 280],
      ["a.Sparse", 120],
    ] as const) {
      dump.define(name, "long a");
      dump.step = step;
      times(20, () => dump.object(name));
    }
    const heap = await dumpHeap(dump.bytes());
    assert.deepEqual(
      [totalsOf(heap, "a.Padded"), totalsOf(heap, "a.Sparse")],
      [
        [20, 20 * 280],
        [20, 20 * 24],
      ],
    );
    assert.match(heap.notes().join(), /Sized by their addresses.*a\.Padded/);
  });

  it("add the fields that the VM hides, unless the addresses leave no room for them", async () => {
    // HotSpot 17 adds a word to these six fields, and its histograms show 48 bytes.
    for (const [step, size] of [
      [56, 48],
      [40, 40],
    ]) {
      const dump = new DumpWriter({ jdk: 17 });
      dump.define(
        "java.lang.invoke.MemberName",
        "Object clazz; Object name; Object type; int flags; Object method; Object resolution",
      );
      dump.step = step;
      times(2, () => dump.object("java.lang.invoke.MemberName"));
      assert.deepEqual(totalsOf(await dumpHeap(dump.bytes()), "java.lang.invoke.MemberName"), [2, 2 * size]);
    }
  });

  it("count what Android invents as part of its owner", async () => {
    const dump = new DumpWriter({ jdk: "android" });
    dump.raw(0xfe, 1, 1);
    dump.define("java.lang.Class");
    const id = dump.address();
    const statics = { "Object $classOverhead": dump.array("byte", Buffer.alloc(100), id + 1), "int COUNT": 3 };
    dump.define("app.Note", "Object text; boolean read", { size: 13, statics, id });
    for (const text of ["", "hello", "hello", "€uro €uro"]) dump.object("app.Note", { text: dump.string(text) });
    const loader = dump.object("java.lang.Object");
    dump.array("java.lang.Object", [id], loader + 4);
    dump.array("byte", Buffer.alloc(5));
    [0x89, 0x8b, 0x8d].forEach((tag) => dump.raw(tag, 1));
    dump.raw(0x8e, 1, 2);

    const heap = await dumpHeap(dump.bytes());
    const totals = ["app.Note", "java.lang.String", "byte[]", "char[]", "java.lang.Object[]"].map((name) =>
      totalsOf(heap, name),
    );
    assert.deepEqual(totals, [[4, 64], [4, 16 + 24 + 24 + 40], [1, 24], [], []]);
    assert.deepEqual([heap.profile.id, heap.notes().length], ["art", 1]);
    assert.match(heap.notes()[0], /not tried on a real device/);
    const { empty, distinct, meanLength } = heap.contents.fields.find(({ name }) => name === "text");
    assert.deepEqual([empty, distinct, meanLength], [1, 3, 4.75]);
    assert.equal(heap.contents.waste.find(({ kind }) => kind === "duplicate-strings").bytes, 24);
  });
});

describe("reading a dump", () => {
  const dump = ordersDump(8);
  dump.raw(0xff, 1);
  dump.raw(0x01, 2);
  dump.raw(0x08, 1, 2);
  dump.map([[dump.string("€"), dump.object("java.lang.Long", { value: 5 })]], 16);
  const bytes = dump.bytes({ perSegment: 20 });
  const report = async (input, options?) => heapReport("json", await dumpHeap(input, options), { targets: [] });

  it("gives the same however the bytes arrive", async () => {
    const long = ordersDump(8);
    const text = "x".repeat(70_001);
    long.define("a.Texts", "", {
      statics: {
        "Object ALL": long.list(
          [text, text, `${text}y`].map((each) => long.string(each)),
          9000,
        ),
      },
    });
    const whole = await report(long.bytes(), { piece: Infinity });
    assert.equal(
      JSON.parse(whole).waste.find(({ kind, field }) => kind === "duplicate-strings" && field === "ALL").count,
      1,
    );
    for (const piece of [7, 1001, 70_000]) assert.equal(await report(long.bytes(), { piece }), whole);
  });

  it("gives what there is of one that is cut short, and says so", async () => {
    let before = 0;
    for (let length = bytes.length % 97; length < bytes.length; length += length > bytes.length - 100 ? 11 : 97) {
      const heap = await dumpHeap(bytes.subarray(0, length)).catch((error) =>
        assert.ok(error instanceof InputError && !before),
      );
      if (!heap) continue;
      const objects = sum(heap.totals().map(({ instances }) => instances));
      assert.ok(objects >= before && heap.contents);
      assert.match(heap.notes()[0], /cut short/);
      before = objects;
    }
    assert.equal(before, JSON.parse(await report(bytes)).instances);
  });

  it("reads a last segment whose length a killed JDK 8 never filled in", async () => {
    const whole = ordersDump(8, { jdk: 8 }).bytes({ perSegment: Infinity });
    const cut = whole.subarray(0, -9);
    cut.writeUInt32BE(0, cut.indexOf(Buffer.of(0x1c, 0, 0, 0, 0, 0, 0)) + 5);
    const heap = await dumpHeap(cut);
    assert.deepEqual(totalsOf(heap, "shop.Order"), [8, 320]);
    assert.match(heap.notes()[0], /cut short/);
  });

  it("stops at a record that it does not know", async () => {
    const damaged = ordersDump(3);
    damaged.raw(0x77, 1);
    damaged.object("shop.Order");
    const heap = await dumpHeap(damaged.bytes());
    assert.deepEqual(totalsOf(heap, "shop.Order"), [3, 120]);
    assert.match(heap.notes()[0], /damaged: at byte [\d,]+, a record has the unknown tag 119/);
  });

  it("gives the totals where memory or a second pass is lacking", async () => {
    for (const [options, note] of [
      [{ memory: 1000 }, /Only totals.*need 1 MB of memory/],
      [{ canReread: false }, /Only totals.*not a pipe/],
    ] as const) {
      const heap = await dumpHeap(bytes, options);
      assert.deepEqual([totalsOf(heap, "shop.Order"), heap.contents], [[8, 320], undefined]);
      assert.match(heap.notes().join(), note);
    }
  });

  it("does not let scattered addresses outgrow the memory", async () => {
    const scattered = new DumpWriter();
    scattered.step = 2 ** 20 + 8;
    times(2000, () => scattered.array("int", []));
    const heap = await dumpHeap(scattered.bytes(), { memory: 2 ** 20 });
    assert.deepEqual([totalsOf(heap, "int[]"), heap.contents], [[2000, 32_000], undefined]);
  });

  it("allocates nothing for a length that the bytes do not bear out", async () => {
    const claiming = ordersDump(2);
    claiming.array("a.Huge", [0]);
    const input = claiming.bytes();
    input.writeInt32BE(2 ** 31 - 1, input.length - 9 - 8 - 8 - 4);
    const heap = await dumpHeap(input, { memory: 2 ** 20 });
    assert.deepEqual([totalsOf(heap, "a.Huge[]"), heap.contents.fields.length > 0], [[], true]);
  });

  it("passes over an array of 4 GiB in pieces, and says that a VM would have cut it", async () => {
    const start = ordersDump(1);
    start.array("long", []);
    const head = start.bytes({ perSegment: 1 }).subarray(0, -9);
    const length = 2 ** 29 - 3;
    head.writeUInt32BE(length, head.length - 5);
    head.writeUInt32BE(18 + 8 * length, head.length - 18 - 4);
    const zeros = Buffer.alloc(2 ** 20);
    async function* read() {
      yield head;
      for (let left = 8 * length; left > 0; left -= zeros.length) yield zeros.subarray(0, left);
      yield bytes.subarray(-9);
    }
    const { notes, populations } = await readDump(
      { read, canReread: true },
      { jdk: packagedJdk, memory: 0, totalsOnly: true },
    );
    assert.deepEqual([notes.length, populations.find(({ name }) => name === "long[]").instances], [1, 1]);
    assert.match(notes[0], /fills the 4 GiB/);
  });

  it("gives a report or a plain refusal for any damage", async function () {
    const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
    this.timeout(Math.max(this.timeout(), numRuns * 100));
    const inputs = [bytes, ordersDump(4, { jdk: "android" }).bytes(), ordersDump(4, { jdk: 8 }).bytes()];
    const word = fc.constantFrom(
      [0xff, 0xff, 0xff, 0xff],
      [0x7f, 0xff, 0xff, 0xff],
      [0, 0, 0, 0],
      [0x21],
      [0x22],
      [0x20],
      [2],
    );
    // Copying bytes from elsewhere makes ids that exist, and so cycles and objects of the wrong class.
    const edit = fc.tuple(fc.nat(9000), fc.oneof(word, fc.array(fc.nat(255), { maxLength: 2 }), fc.nat(9000)));
    const check = async (original, edits) => {
      const input = Buffer.from(original);
      for (const [at, put] of edits) {
        const from = typeof put === "number" ? original.subarray(put % input.length).subarray(0, 8) : Buffer.from(put);
        from.copy(input, at % input.length);
      }
      try {
        const heap = await dumpHeap(input, { memory: 2 ** 20, showValues: true });
        assert.doesNotMatch(heapReport("text", heap, { targets: [] }), /NaN|Infinity|undefined|Only totals/);
      } catch (error) {
        assert.ok(error instanceof InputError, error);
      }
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...inputs), fc.array(edit, { maxLength: 6 }), check), {
      seed: 1,
      numRuns,
    });
  });

  it("survives classes that extend each other, and wrappers that wrap each other", async () => {
    const cyclic = new DumpWriter();
    const [first, second, own] = times(3, () => cyclic.address());
    cyclic.define("java.util.HashSet", "Object map");
    cyclic.object("java.util.HashSet", { map: second }, first);
    cyclic.object("java.util.HashSet", { map: first }, second);
    cyclic.define("a.Own", "", { id: own });
    cyclic.object("a.Own");
    const input = cyclic.bytes();
    const id = Buffer.alloc(8);
    id.writeBigInt64BE(BigInt(own));
    id.copy(input, input.indexOf(Buffer.concat([Buffer.of(0x20), id])) + 13);
    assert.match((await dumpHeap(input)).notes().join(), /lacks the record of their class: 1 object, such as a\.Own/);
  });
});
