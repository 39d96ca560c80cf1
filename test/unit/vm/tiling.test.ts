import fc from "fast-check";
import assert from "node:assert/strict";
import { paddingOf, regionsOf } from "../../../server/src/vm/measures";
import { ALL_PROFILES, chainOf, ELEMENT_KINDS, profile } from "./support";

const field = fc.record({
  name: fc.string({ unit: fc.constantFrom("a", "B", "_", "1"), minLength: 1, maxLength: 4 }),
  kind: fc.constantFrom(...ELEMENT_KINDS, "word"),
  contendedGroup: fc.option(fc.constantFrom("", "x", "y"), { nil: undefined, freq: 2 }),
});
const level = fc.record({
  fields: fc.uniqueArray(field, { maxLength: 9, selector: ({ name }) => name }),
  contended: fc.boolean(),
  privileged: fc.boolean(),
  declaresFinalizer: fc.boolean(),
  unaligned: fc.boolean(),
});
const chains = fc
  .array(level, { maxLength: 5 })
  .map((levels) => [...chainOf(), ...levels.map((one, depth) => ({ ...one, name: `C${depth}` }))]);

function assertTiles(regions, size) {
  let end = regions[0].offset;
  for (const region of regions) {
    assert.equal(region.offset, end);
    assert.ok(region.size > 0);
    end += region.size;
  }
  assert.equal(end - regions[0].offset, size);
}

describe("every layout", () => {
  for (const spec of ALL_PROFILES) {
    it(`tiles its object on ${spec}`, () => {
      const vm = profile(spec);
      const check = (chain) => {
        const layout = vm.layOut(chain);
        assertTiles(regionsOf(layout), layout.size);
        assert.equal(layout.size % vm.objectAlignment, 0);
        for (const { offset, alignment } of layout.fields) assert.equal(offset % alignment, 0);

        const own = layout.fields.filter(({ field }) => field.origin !== "vm");
        assert.deepEqual(new Set(own.map(({ field }) => field)), new Set(chain.flatMap(({ fields }) => fields)));

        // Code compiled against a superclass must find its fields in every subclass.
        const places = (fields) => fields.map(({ owner, field, offset }) => `${owner}.${field.name}@${offset}`);
        const inherited = layout.fields.filter(({ owner }) => owner !== chain.at(-1).name);
        assert.deepEqual(places(inherited), places(vm.layOut(chain.slice(0, -1)).fields));
      };
      fc.assert(fc.property(chains, check), { seed: 1, numRuns: 40 });
    });

    it(`tiles its array on ${spec}`, () => {
      const vm = profile(spec);
      for (const element of ELEMENT_KINDS) {
        for (const length of [0, 1, 2, 3, 4, 5, 8, 33, 2 ** 31 - 1]) {
          const { header, gaps, base, elementSize, size } = vm.layOutArray(element, length);
          const elements = length > 0 ? [{ offset: base, size: length * elementSize }] : [];
          assertTiles(
            [...header, ...elements, ...gaps].sort((a, b) => a.offset - b.offset),
            size,
          );
          assert.ok(header.some(({ name }) => name === "length"));
        }
      }
    });
  }
});

describe("a gap's kind", () => {
  const gaps = (spec, ...classes) =>
    profile(spec)
      .layOut(chainOf(...classes))
      .gaps.map(({ kind, offset, size }) => `${kind} ${offset}+${size}`);

  it("is hole before a field and tail after the last", () => {
    assert.deepEqual(gaps("hotspot-17", "long a; long b; byte c; Object d"), ["hole 13+3", "tail 36+4"]);
  });

  for (const vm of ["hotspot-11", "hotspot-17"]) {
    const spec = `${vm} -XX:-RestrictContended`;
    it(`is contended around padded fields on ${vm}`, () => {
      assert.deepEqual(gaps(spec, "@ int a; @ long b"), ["contended 12+128", "contended 144+128", "contended 280+128"]);
    });

    it(`is contended for inherited padding on ${vm}`, () => {
      assert.deepEqual(gaps(spec, "@ int a", "", "int b"), ["contended 12+128", "contended 144+128", "tail 276+4"]);
    });
  }

  it("keeps contended padding out of the losses", () => {
    const layout = profile("hotspot-17 -XX:-RestrictContended").layOut(chainOf("@! byte a"));
    assert.deepEqual(paddingOf(layout), { internal: 0, external: 3, contended: 256, lost: 3 });
  });
});

describe("a very large class", () => {
  for (const spec of ["hotspot-8", "hotspot-25", "dalvik", "art", "art-7", "openj9", "electrical-fire-first-fit"]) {
    it(`is laid out on ${spec} with 60,000 fields or 20,000 ancestors`, () => {
      const [root, { fields }] = chainOf("byte a; long b; Object c");
      const deep = Array.from({ length: 20_000 }, (_, depth) => ({ name: `C${depth}`, fields }));
      const wide = [{ name: "Wide", fields: deep.flatMap(({ name }) => fields.map((one) => ({ ...one, name }))) }];
      for (const chain of [deep, wide]) assert.equal(profile(spec).layOut([root, ...chain]).fields.length, 60_000);
    });
  }
});
