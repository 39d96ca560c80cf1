import assert from "node:assert/strict";
import { allFacts, notableFacts } from "../../../server/src/report/field-facts";

describe("what a dump shows of a field", () => {
  it("is in its hint only where a change would pay", () => {
    for (const [facts, expected] of [
      [{ instances: 1000, nulls: 980 }, ["null in 98%"]],
      [{ instances: 100_000, nulls: 99_999 }, ["null in 99%"]],
      [{ instances: 1000, nulls: 100, empty: 750 }, ["empty in 75%"]],
      [{ instances: 1000, nulls: 0, objects: 1000, distinct: 20 }, ["20 distinct"]],
      [{ instances: 1000, nulls: 0, objects: 20, distinct: 20 }, []],
      [{ instances: 1000, nulls: 300, empty: 200, objects: 700, distinct: 600 }, []],
      [{ instances: 1, nulls: 1 }, []],
    ] as const) {
      assert.deepEqual(notableFacts(facts), expected, JSON.stringify(facts));
    }
  });

  it("is all in its hover", () => {
    const list = { instances: 2000, nulls: 1, empty: 500, meanLength: 2.3456, usualClass: "java.util.ArrayList" };
    assert.equal(
      allFacts(list, "java.util.List").join(" · "),
      "2,000 instances · null in under 1% · empty in 25% · mean length 2.35 · mostly ArrayList",
    );
    assert.deepEqual(allFacts({ instances: 1, min: -5, max: 70_000 }, "long"), ["1 instance", "from -5 to 70,000"]);
    assert.deepEqual(allFacts({ instances: 9, min: 0, max: 0 }, "boolean"), ["9 instances", "always false"]);
  });
});
