import assert from "node:assert/strict";
import { join } from "node:path";
import { LayoutService } from "../../../server/src/service/layout-service";
import { kindOfType } from "../../../server/src/vm/placement";
import { tempFolder } from "../../support/project";
import { loadVectors } from "../../vectors/load";

/** Class names repeat between files, so each set of sources gets a folder of its own. */
function folderOf(files, sources, folders) {
  const key = sources.join();
  const wanted = ([path]) => sources.some((source) => path === source || path.startsWith(`${source}/`));
  if (!folders.has(key)) folders.set(key, tempFolder(Object.fromEntries(Object.entries(files).filter(wanted))));
  return folders.get(key);
}

function figuresOf({ name, layout }) {
  const visible = layout?.fields.filter(({ field }) => field.origin !== "vm");
  return { name, size: layout?.size, fields: visible?.map((f) => [f.owner, f.field.name, f.offset, f.size]) };
}

for (const set of ["article", "hotspot", "other-vms", "language"]) {
  describe(`the ${set} vectors`, () => {
    const { files, cases } = loadVectors(set);
    const folders = new Map();

    for (const { vm, bits, options, release, sources, classes, arrays = [] } of cases) {
      it(
        [vm, `${bits}-bit`, options, release && `release ${release}`, sources ?? "arrays"].filter(Boolean).join(" "),
        () => {
          const service = new LayoutService({
            settings: { vm, wordSize: bits, vmOptions: options, release },
            onProblem: ({ message }) => assert.fail(message),
          });
          assert.ok(classes?.length > 0 || arrays.length > 0);

          if (classes) {
            const folder = folderOf(files, sources, folders);
            const inputs = service.addInputs(sources.map((source) => join(folder, source)));
            const actual = new Map(
              inputs.flatMap((file) => service.layoutsOf(file).classes).map((one) => [one.name, one]),
            );
            assert.deepEqual([...actual.keys()].sort(), classes.map(({ name }) => name).sort());
            for (const expected of classes) assert.deepEqual(figuresOf(actual.get(expected.name)), expected);
          }
          for (const expected of arrays) {
            const { base, size } = service.profileFor().layOutArray(kindOfType(expected.element), expected.length);
            assert.deepEqual({ ...expected, base, size }, expected);
          }
        },
      );
    }
  });
}
