import assert from "node:assert/strict";
import { join } from "node:path";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder } from "../../support/project";
import { loadVectors } from "../../vectors/load";

describe("the compilers vectors", () => {
  const { files, cases } = loadVectors("compilers");
  let folder;
  before(() => (folder = tempFolder(files)));

  /** Fails on a class that is exact and wrong, and returns the share that is exact. */
  function exactShare(settings, { sources, classes }) {
    const service = new LayoutService({ settings, onProblem: ({ message }) => assert.fail(message) });
    const inputs = service.addInputs(sources.map((source) => join(folder, source)));
    const actual = new Map(inputs.flatMap((file) => service.layoutsOf(file).classes).map((one) => [one.name, one]));
    assert.deepEqual([...actual.keys()].sort(), classes.map(({ name }) => name).sort());
    const exact = classes.filter(({ name }) => actual.get(name)!.certainty === "exact");
    for (const expected of exact) {
      const { name, layout } = actual.get(expected.name)!;
      const fields = layout!.fields.map(({ owner, field, offset, size }) => [owner, field.name, offset, size]);
      assert.deepEqual({ name, size: layout!.size, fields }, expected);
    }
    return exact.length / classes.length;
  }

  for (const each of cases) {
    const { vm, compiler, release, sources } = each;
    it(`${sources} on ${vm}, release ${release}, with ${compiler} named`, () => {
      assert.ok(exactShare({ vm, release, compiler }, each) >= (sources[0] === "plain" ? 0.75 : 1));
    });

    const runtime = Number(vm.replace("hotspot-", ""));
    if (release < runtime) {
      it(`${sources} on ${vm}, release ${release}, with ${compiler} not named`, () => {
        assert.ok(exactShare({ vm, release }, each) >= 0.65);
      });
    }
  }
});
