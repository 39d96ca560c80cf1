import assert from "node:assert/strict";
import { join } from "node:path";
import { arrayOf } from "../../../server/src/service/arrays";
import { LayoutService } from "../../../server/src/service/layout-service";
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

for (const set of ["article", "hotspot", "other-vms", "language", "value-classes"]) {
  describe(`the ${set} vectors`, () => {
    const { files, cases } = loadVectors(set);
    const folders = new Map();

    for (const { vm, bits, options, release, sources, classes, arrays = [] } of cases) {
      it(
        [vm, `${bits}-bit`, options, release && `release ${release}`, sources ?? "arrays"].filter(Boolean).join(" "),
        () => {
          const folder = sources?.length > 0 ? folderOf(files, sources, folders) : undefined;
          const service = new LayoutService({
            settings: { vm, wordSize: bits, vmOptions: options, release },
            onProblem: ({ message }) => assert.fail(message),
          });
          assert.ok(classes?.length > 0 || arrays.length > 0);

          const inputs = folder ? service.addInputs(sources.map((source) => join(folder, source))) : [];
          if (classes) {
            const found = folder
              ? inputs.flatMap((file) => service.layoutsOf(file).classes)
              : classes.map(({ name }) => service.layoutOfClass(name));
            const actual = new Map(found.map((one) => [one.name, one]));
            assert.deepEqual([...actual.keys()].sort(), classes.map(({ name }) => name).sort());
            for (const expected of classes) {
              const figures = figuresOf(actual.get(expected.name));
              // An abstract class has no size in some sets.
              assert.deepEqual({ ...figures, size: expected.size && figures.size }, expected);
              if (set === "value-classes") assert.deepEqual(actual.get(expected.name).reasons, []);
            }
          }
          for (const expected of arrays) {
            const { base, size } = arrayOf(service, inputs[0], expected.element, expected.length).array;
            assert.deepEqual({ ...expected, base, size }, expected);
          }
        },
      );
    }
  });
}
