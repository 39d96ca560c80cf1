import assert from "node:assert/strict";
import { findJdk } from "../../server/src/verify/find-jdk";
import { jlayout } from "../cli/run";
import { sourceArchiveOf } from "../conformance/java-base";
import { unpackSources } from "../conformance/suite";
import { tempFolder } from "../support/project";

const ABOUT_PADDING = ["padding-hole", "padding-waste", "size-step", "field-order"];
/** JDK 25's java.base declares about 6,400. */
const LEAST_CLASSES = 6000;

describe("the default advice on java.base's sources", () => {
  let root, files;

  before(async () => {
    const { home } = await findJdk({ oldest: 25, newest: 25 });
    root = tempFolder({});
    const archive = sourceArchiveOf(home) ?? assert.fail(`${home} has no src.zip.`);
    files = unpackSources(archive, root, (name) => name.startsWith("java.base/")).length;
  });

  for (const vm of ["hotspot-25", "hotspot-27", "art"]) {
    it(`warns of at most 1% of the classes on ${vm}, and of no padding that saves nothing`, () => {
      const { findings } = JSON.parse(jlayout(root, ["check", "java.base", "--vm", vm, "--format", "json"]).stdout);
      const warnings = findings.filter(({ severity }) => severity === "warning");
      const warned = new Set(warnings.map((warning) => warning.class)).size;
      console.log(`      ${warned} classes in ${files} files`);
      assert.ok(findings.length > 100 && warned <= 0.01 * LEAST_CLASSES, `${warned} classes`);
      assert.deepEqual(
        warnings.filter(({ code, savedBytes }) => ABOUT_PADDING.includes(code) && savedBytes === 0),
        [],
      );
    });
  }
});
