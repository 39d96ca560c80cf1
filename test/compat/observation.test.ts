import assert from "node:assert/strict";
import { breaks, observeJson } from "./observation";

describe("a change to a released answer", () => {
  const hole = { kind: "hole", size: 4, note: "a" };
  const tail = { kind: "tail", size: 2 };
  const released = { gaps: [hole, tail], notes: ["b"] };
  const breaksOf = (change: object) => breaks(observeJson(released), observeJson({ ...released, ...change }));

  it("may add members and keywords, and change wording and numbers", () => {
    const gaps = [tail, { ...hole, size: 8, note: "c", more: 1 }, { kind: "new", size: 1 }];
    assert.deepEqual(breaksOf({ gaps, notes: [], added: true }), []);
  });

  it("may not remove a member, not even from some entries", () => {
    assert.deepEqual(breaksOf({ gaps: [{ kind: "hole", size: 4 }, tail] }), ["$.gaps[].note is gone"]);
    assert.deepEqual(breaksOf({ gaps: [hole, { kind: "tail" }] }), [
      "$.gaps[].size was number, and is number|undefined",
    ]);
  });

  it("may not change a type or rename a keyword", () => {
    assert.deepEqual(breaksOf({ notes: [{ text: "b" }] }), ["$.notes[] was string, and is object"]);
    assert.deepEqual(breaksOf({ gaps: [hole, { ...tail, kind: "end" }] }), ["$.gaps[].kind = tail is gone"]);
  });

  it("may not hide a list's members by emptying it", () => {
    assert.ok(breaksOf({ gaps: [] }).includes("$.gaps[].size is gone"));
  });
});
