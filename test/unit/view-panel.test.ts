import fc from "fast-check";
import assert from "node:assert/strict";
import { filterRows, sortRows } from "../../client/src/panel/arrange-rows";
import { isPageMessage, mentions, restoredSubject } from "../../client/src/panel/validation";
import type { WorkspaceRow } from "../../server/src/protocol/view";
import { diagramOf } from "../../server/src/report/diagram/byte-map";
import { arrayDiagram } from "../../server/src/report/diagram/slots";
import { createProfile, VMS } from "../../server/src/vm/registry";
import { ELEMENT_KINDS } from "./vm/support";

const start = { line: 0, character: 0 };
const location = { uri: "file:///A.java", range: { start, end: start } };

describe("messages from the view's page", () => {
  it("are taken when well formed", () => {
    assert.ok(isPageMessage({ type: "reveal", location }));
    assert.ok(isPageMessage({ type: "ask", query: { tab: "compare", profiles: [{ vm: "art", wordSize: 32 }] } }));
  });

  it("are refused otherwise", () => {
    for (const message of [
      null,
      "ready",
      { type: "constructor" },
      { type: "remedy", remedy: "workbench.action.quit" },
      { type: "changeProfile", change: { jdk: "elsewhere" } },
      { type: "changeProfile", change: { wordSize: 16 } },
      { type: "ask", query: { tab: "layout", uri: "file:///other" } },
      { type: "reveal", location: { ...location, range: { start, end: { line: -1, character: 0 } } } },
    ]) {
      assert.equal(isPageMessage(message), false, JSON.stringify(message));
    }
  });

  it("can reveal only documents that the server named", () => {
    const answers = { layout: { view: { locations: [null, location] } } };
    assert.deepEqual([mentions(answers, location.uri), mentions(answers, "file:///B.java")], [true, false]);
  });

  it("restore a stored subject only if it is one", () => {
    assert.deepEqual(restoredSubject({ subject: { className: "A", pinned: true } }), { className: "A", pinned: true });
    assert.deepEqual([restoredSubject({ subject: { uri: 1 } }), restoredSubject(undefined)], [{}, {}]);
  });
});

describe("the workspace table's rows", () => {
  const row = (name: string, size?: number): WorkspaceRow => {
    return { name, size, location, fields: 0, certainty: size ? "exact" : "incomplete" };
  };
  const rows = [row("b.Lost"), row("b.Order", 32), row("a.Order", 32), row("a.Line", 16)];
  const arranged = (filter: string, descending: boolean) => {
    const arrangement = { filter, sortBy: "size", descending } as const;
    return filterRows(sortRows(rows, arrangement), arrangement).map(({ name }) => name);
  };

  it("put unknown sizes last either way", () => {
    assert.deepEqual(arranged("", true), ["a.Order", "b.Order", "a.Line", "b.Lost"]);
    assert.deepEqual(arranged("", false), ["a.Line", "a.Order", "b.Order", "b.Lost"]);
  });

  it("are filtered by every word, or by certainty", () => {
    assert.deepEqual(arranged(" ORDER b.", true), ["b.Order"]);
    assert.deepEqual(arranged("incomplete", true), ["b.Lost"]);
  });
});

describe("a byte map", () => {
  it("shows every byte of every slot once, and every name once", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
    const property = fc.property(sizes, fc.constantFrom(4, 8), fc.constantFrom(0, -16), (sizes, wordBytes, origin) => {
      let end = origin;
      const slots = sizes.map((size) => ({ kind: "hole" as const, name: "", size, offset: (end += size) - size }));
      const { rows } = diagramOf(slots, { wordBytes, cacheLineSize: 64 });
      const blocks = rows.flatMap(({ offset, folded = 1, blocks }) =>
        blocks.map((block) => ({ ...block, offset: offset + block.column, bytes: block.width * folded })),
      );
      let next = origin;
      for (const { offset, bytes, column, width } of blocks) {
        assert.equal(offset, next);
        assert.ok(column + width <= wordBytes);
        next += bytes;
      }
      sizes.forEach((size, index) => {
        const own = blocks.filter(({ slot }) => slot === index);
        assert.equal(
          own.reduce((sum, { bytes }) => sum + bytes, 0),
          size,
        );
        assert.equal(own.filter(({ caption }) => caption).length, 1);
      });
    });
    fc.assert(property, { seed: 5 });
  });

  it("tiles an array of any length on every VM", () => {
    const requests = VMS.flatMap(({ id, wordSizes }) => wordSizes.map((bits) => ({ vm: id, bits })));
    const choices = [fc.constantFrom(...requests), fc.constantFrom(...ELEMENT_KINDS), fc.nat(100)] as const;
    const property = fc.property(...choices, (request, element, length) => {
      const profile = createProfile(request);
      const array = profile.layOutArray(element, length);
      const { slots, size } = arrayDiagram(element, array, profile, 64);
      assert.equal(size, array.size);
      slots.reduce((before, slot) => (assert.equal(slot.offset, before.offset + before.size), slot));
      assert.ok(slots.every((slot) => slot.size > 0));
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});
