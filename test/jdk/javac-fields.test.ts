import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { findJdk, type Jdk } from "../../server/src/verify/find-jdk";
import { compile } from "../../server/src/verify/javac";
import { tempFolder } from "../support/project";
import { ANNOTATED, compiledFields, ownFields, resolveSources } from "../support/resolve";
import { nestedProgram, SUPPORT } from "./nested-programs";

async function javacFields(jdk: Jdk, sources: string[]) {
  const output = tempFolder({});
  const result = await compile(jdk, { sources, output });
  assert.ok(result.ok, result.output);
  return compiledFields(output);
}

describe("the fields that javac adds", () => {
  for (const { file, javac, path, expected } of ANNOTATED) {
    it(`are those that ${file} states for javac ${javac}`, async () => {
      const jdk = await findJdk({ oldest: javac, newest: javac });
      assert.deepEqual(await javacFields(jdk, [path]), expected);
    });
  }

  it("are predicted for seeded programs of deeply nested classes", async () => {
    const jdk = await findJdk({ oldest: 25, newest: 25 });
    // In the last four, inference checks a conditional's second branch first.
    const seeds = [...Array(60).keys(), 205, 240, 821, 979];
    const programs = Object.fromEntries(
      seeds.map((seed) => [`P${seed}.java`, nestedProgram(`P${seed}`, seed, jdk.version)]),
    );
    const folder = tempFolder({ ...programs, "Base.java": SUPPORT });
    const real = await javacFields(
      jdk,
      readdirSync(folder).map((file) => join(folder, file)),
    );
    const predicted = Object.values(programs).flatMap((text) =>
      resolveSources([text, SUPPORT], { vm: `hotspot-${jdk.version}` }),
    );
    const exact = predicted.filter(({ certainty }) => certainty === "exact");
    assert.ok(
      exact.length > 1000 && exact.length > 0.85 * predicted.length,
      `${exact.length} of ${predicted.length} are exact`,
    );
    for (const each of exact) assert.equal(ownFields(each), real[each.name], each.name);
  });
});
