import fc from "fast-check";
import assert from "node:assert/strict";
import { paddingOf } from "../../../server/src/vm/measures";
import { kindOfType } from "../../../server/src/vm/placement";
import { chainOf, profile } from "../vm/support";
import { histogramHeap } from "./support";

const profiles = fc
  .constantFrom(
    ...["hotspot-17", "hotspot-25", "hotspot-27", "hotspot-25:32", "hotspot-25 -Xmx40g"],
    ...["hotspot-25 -XX:ObjectAlignmentInBytes=32", "hotspot-25 -Xmx40g -XX:-UseCompressedClassPointers"],
  )
  .map(profile);
const types = fc.constantFrom("byte", "char", "int", "long", "Object");
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function assertWithin({ low, expected, high }, truth) {
  assert.ok(low <= truth && truth <= high && low <= expected && expected <= high, `${truth} in ${low}..${high}`);
}

describe("reweighing a heap", () => {
  it("gives a range that holds the true weight of any arrays", () => {
    const check = (source, target, type, lengths) => {
      const arraysOn = (vm) => lengths.map((length) => vm.layOutArray(kindOfType(type), length));
      const bytesOn = (vm) => sum(arraysOn(vm).map(({ size }) => size));
      const rows = [{ name: `${type}[]`, instances: lengths.length, bytes: bytesOn(source) }];
      const heap = histogramHeap({ rows, notes: [] }, source, () => undefined);
      assertWithin(heap.weighOn(target).total, bytesOn(target));
      assertWithin(heap.lostInArrays(), sum(arraysOn(source).map((array) => paddingOf(array).lost)));
    };
    const lengths = fc.array(fc.nat(70), { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(profiles, profiles, types, lengths, check), { seed: 1, numRuns: 500 });
  });

  it("gives a range that holds the true weight of a lambda", () => {
    const check = (source, target, captured) => {
      const chain = chainOf(captured.map((type, index) => `${type} arg${index}`).join("; "));
      const rows = [{ name: "A$$Lambda/0x1", instances: 3, bytes: 3 * source.layOut(chain).size }];
      const heap = histogramHeap({ rows, notes: [] }, source, () => assert.fail("a lambda cannot be looked up"));
      assertWithin(heap.weighOn(target).total, 3 * target.layOut(chain).size);
    };
    fc.assert(fc.property(profiles, profiles, fc.array(types, { maxLength: 8 }), check), { seed: 1, numRuns: 500 });
  });

  it("counts a filler as dead space that may vanish", () => {
    const rows = [{ name: "jdk.internal.vm.FillerElement[]", instances: 2, bytes: 4096 }];
    const heap = histogramHeap({ rows, notes: [] }, profile("hotspot-25"), () => undefined);
    assert.deepEqual(heap.weighOn(profile("hotspot-25 -Xmx40g")).total, { low: 0, expected: 4096, high: 4096 });
  });
});

describe("the profile that fits a histogram", () => {
  const CLASSES = [
    "",
    "int a",
    "long a",
    "Object a; Object b",
    "Object a; int b",
    "long a; int b; Object c",
    "int a; int b",
  ];
  const lookUp = (name, vm) => ({ name, file: "", layout: vm.layOut(chainOf(CLASSES[name])) });
  const heapOf = (sizes, jdkVersion) => {
    const rows = sizes.map((size, index) => ({ name: `${index}`, instances: 1, bytes: size }));
    return histogramHeap({ rows, vm: jdkVersion && `hotspot-${jdkVersion}`, notes: [] }, profile("hotspot-25"), lookUp);
  };
  const sizesOn = (spec) => CLASSES.map((_, index) => lookUp(index, profile(spec)).layout.size);

  for (const [spec, version] of [
    ["hotspot-25 -XX:+UseCompactObjectHeaders", 25],
    ["hotspot-21 -XX:-UseCompressedOops", 21],
    ["hotspot-17 -XX:ObjectAlignmentInBytes=16", 17],
    ["hotspot-17:32", 17],
    ["hotspot-27", 27],
    ["hotspot-8 -XX:-UseCompressedOops", undefined],
  ]) {
    it(`is found for ${spec}`, () => {
      assert.ok(heapOf(sizesOn(spec), version).contradiction.includes(`It fits ${spec}, on`));
    });
  }

  it("stays the selected one when only a class has changed since", () => {
    const heap = heapOf(sizesOn("hotspot-25").with(5, 400), 25);
    assert.equal(heap.contradiction, undefined);
    assert.ok(!heap.ranking().some(({ name }) => name === "5"));
  });

  it("is none for another program's sizes", () => {
    assert.match(
      heapOf(
        CLASSES.map(() => 408),
        25,
      ).contradiction,
      /No other profile fits/,
    );
  });
});
