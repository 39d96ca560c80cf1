import assert from "node:assert/strict";
import path from "node:path";
import { nodesOf, totalOf } from "../../../server/src/footprint/tree";
import { footprintOf } from "../../../server/src/service/footprint";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder } from "../../support/project";
import { loadVectors } from "../../vectors/load";

describe("footprints measured on real JVMs", () => {
  const { files, cases } = loadVectors("footprints");

  for (const { vm, bits, options, sources, footprints } of cases) {
    it(`match on ${vm} ${options}, with no assumption`, () => {
      const root = tempFolder(files);
      const service = new LayoutService({ settings: { vm, wordSize: bits, vmOptions: options } });
      const [near] = service.addInputs(sources.map((folder) => path.join(root, folder)));
      assert.ok(footprints.length > 300);
      const wrong = footprints.flatMap(({ type, given, bytes, objects }) => {
        const found = footprintOf(service, { type, givens: given, near });
        const doubts = [...found.assumptions, ...found.misfits, ...found.reasons];
        assert.equal(totalOf(found.split), found.bytes);
        assert.equal(new Set([...nodesOf(found.tree)].map((node) => node.path)).size, [...nodesOf(found.tree)].length);
        const isRight = found.bytes === bytes && found.objects === objects && doubts.length === 0;
        return isRight
          ? []
          : [`${type} ${given}: ${found.bytes}/${found.objects}, not ${bytes}/${objects} ${JSON.stringify(doubts)}`];
      });
      assert.deepEqual(wrong, []);
    });
  }
});
