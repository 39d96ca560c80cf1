import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { findJdk } from "../../server/src/verify/find-jdk";
import { measure } from "../../server/src/verify/measure";
import { LayoutService } from "../../server/src/service/layout-service";
import { tempFolder } from "../support/project";

const FIXTURES = join(__dirname, "../fixtures/added-fields");
const OPTIONS = "-XX:-RestrictContended";

describe("the fields of Flight Recorder, and unusual uses of @Contended", () => {
  for (const version of [17, 25]) {
    it(`lie where a real JDK ${version} puts them`, async () => {
      const jdk = await findJdk({ oldest: version, newest: version });
      const output = tempFolder({});
      execFileSync(
        jdk.javac,
        [
          ...["-nowarn", "-d", output],
          "--add-exports=java.base/jdk.internal.vm.annotation=ALL-UNNAMED",
          ...readdirSync(FIXTURES).map((file) => join(FIXTURES, file)),
        ],
        { stdio: "pipe" },
      );

      const service = new LayoutService({ settings: { vm: `hotspot-${jdk.version}`, vmOptions: OPTIONS } });
      const classes = service.addInputs([FIXTURES]).flatMap((file) => service.layoutsOf(file).classes);
      const exact = classes.filter(({ certainty }) => certainty === "exact");
      assert.deepEqual(
        classes.filter((each) => !exact.includes(each)).map(({ name }) => name),
        ["ByConstant"],
      );

      const measured = await measure(jdk, {
        classes: exact.map(({ name }) => name),
        classpath: [output],
        vmOptions: [OPTIONS],
      });
      assert.deepEqual(
        exact.map(({ name, layout }) => [
          name,
          layout!.size,
          layout!.fields.map(({ field, offset }) => [field.name, offset]),
        ]),
        measured.map((real) => {
          assert.ok("size" in real, real.name);
          return [
            real.name,
            real.size,
            real.fields.toSorted((a, b) => a.offset - b.offset).map(({ name, offset }) => [name, offset]),
          ];
        }),
      );
    });
  }
});
