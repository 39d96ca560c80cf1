import fc from "fast-check";
import assert from "node:assert/strict";
import { oddsInWords, oddsOfSharing } from "../../../server/src/report/cache-lines";

const long = (offset) => ({ offset, size: 8 });
const told = (a, b, grid = {}) =>
  oddsInWords(oddsOfSharing(a, b, { lineSize: 64, objectAlignment: 8, origin: 0, ...grid }));

describe("two fields share a cache line", () => {
  it("mostly, even where line numbers from the object's start differ", () => {
    assert.equal(told(long(56), long(64)), "in 7 of 8 placements");
    assert.equal(told(long(56), long(64), { lineSize: 128 }), "in 15 of 16 placements");
  });

  it("always within one word, and never a whole line apart", () => {
    assert.equal(told({ offset: 16, size: 4 }, { offset: 20, size: 4 }), "always");
    assert.equal(told(long(16), long(72)), "in 1 of 8 placements");
    assert.equal(told(long(80), long(16)), "never");
  });

  it("as their offsets say where objects are aligned to lines, counted from the object's first byte", () => {
    assert.equal(told(long(56), long(64), { objectAlignment: 128 }), "never");
    assert.equal(told(long(56), long(64), { objectAlignment: 64, origin: -16 }), "always");
  });

  it("as often as a walk over the bytes of objects at each address finds", () => {
    const extent = fc.record({ offset: fc.nat(200), size: fc.constantFrom(1, 2, 4, 8, 16) });
    const property = fc.property(extent, extent, fc.constantFrom(4, 8, 16, 256), (a, b, objectAlignment) => {
      const addresses = Array.from({ length: 1024 / objectAlignment }, (_, at) => at * objectAlignment);
      const linesOf = ({ offset, size }, address) =>
        Array.from({ length: size }, (_, i) => (address + offset + i) >> 6);
      const sharing = addresses.filter((at) => linesOf(a, at).some((line) => linesOf(b, at).includes(line)));
      const { shared, placements } = oddsOfSharing(a, b, { lineSize: 64, objectAlignment, origin: 0 });
      assert.equal(shared / placements, sharing.length / addresses.length);
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });
});
