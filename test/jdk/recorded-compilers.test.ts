import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findJdk } from "../../server/src/verify/find-jdk";
import { ECJ, LOMBOK, build, fetchJar } from "../conformance/tools";
import { tempFolder } from "../support/project";
import { RECORDED, compiledFields } from "../support/resolve";

// With RECORD=1, this writes the recordings anew.
describe("the recordings of real compilers", () => {
  let tools;
  before(() => (tools = tempFolder({})));

  for (const { sources, compiler, release, folder, recording } of RECORDED) {
    it(`are true for ${sources} by ${compiler}`, async () => {
      const version = compiler === "ecj" ? 25 : release;
      const output = tempFolder({});
      build(await findJdk({ oldest: version, newest: version }), {
        sources: readdirSync(folder, { recursive: true, encoding: "utf8" })
          .filter((file) => file.endsWith(".java"))
          .map((file) => join(folder, file)),
        output,
        release,
        ecj: compiler === "ecj" ? fetchJar(ECJ, tools) : undefined,
        lombok: sources === "lombok" ? fetchJar(LOMBOK, tools) : undefined,
      });
      if (process.env.RECORD) writeFileSync(recording, `${JSON.stringify(compiledFields(output), null, 2)}\n`);
      assert.deepEqual(compiledFields(output), JSON.parse(readFileSync(recording, "utf8")));
    });
  }
});
