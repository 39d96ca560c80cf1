import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LayoutService } from "../../../server/src/service/layout-service";
import { RECORDED, fieldsByClass } from "../../support/resolve";

/** The classes in which inference decides a type or a number. */
const IN_DOUBT = /^(Lambdas\$Unknown|Orders\$Generic)\$\d$/;

describe("the fields and classes that compilers and Lombok add", () => {
  for (const { sources, compiler, release, folder, recording } of RECORDED) {
    it(`are those recorded for ${sources} by ${compiler}`, () => {
      const service = new LayoutService({ settings: { vm: "hotspot-25", compiler, release } });
      const classes = service.addInputs([folder]).flatMap((file) => service.layoutsOf(file).classes);
      const recorded = Object.entries(JSON.parse(readFileSync(recording, "utf8")));
      assert.equal(classes.length, recorded.length);
      assert.deepEqual(
        fieldsByClass(classes.filter(({ certainty }) => certainty === "exact")),
        Object.fromEntries(recorded.filter(([name]) => !IN_DOUBT.test(name))),
      );
    });
  }
});
