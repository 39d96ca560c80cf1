import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { currentExamples, pagesWithExamples } from "../../scripts/doc-examples";

describe("the examples in the docs (`npx tsx scripts/doc-examples.ts` renews them)", () => {
  for (const page of pagesWithExamples()) {
    it(`are current in ${page}`, () => {
      for (const [path, content] of currentExamples(page)) assert.equal(readFileSync(path, "utf8"), content, path);
    });
  }
});
