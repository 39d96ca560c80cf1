import fc from "fast-check";
import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempProject, writeFiles } from "../../support/project";
import { dependencies, modules, pom, properties, useTempHome } from "../../support/project-builds";

const ROOTS = ["a/src/main/java", "a/src/test/java", "b/src/main/java", "a/target/generated-sources/x"];
const FOLDERS = ROOTS.flatMap((root) => [`${root}/p`, `${root}/q`]);
const NAMES = ["A", "B", "Number"];
const FILES = FOLDERS.flatMap((folder) => NAMES.map((name) => `${folder}/${name}.java`));

const anyName = fc.constantFrom(...NAMES);
const anyFile = fc.constantFrom(...FILES);
const anyFolder = fc.constantFrom(...FOLDERS, ...ROOTS, "b");
const anyClass = fc
  .tuple(
    anyName,
    fc.constantFrom("", "p.", "q."),
    fc.constantFrom("Object", ...NAMES),
    fc.constantFrom("byte", "int", "long"),
    fc.nat(999),
  )
  .map(
    ([name, from, parent, type, id]) =>
      `public class ${name} extends ${parent === "Object" ? "" : from}${parent} { ${type} f${id}; }`,
  );
const anyText = fc
  .tuple(
    fc.constantFrom("p", "q"),
    fc.array(anyClass, { minLength: 1, maxLength: 2 }),
    fc.constantFrom("", "", "", " class", " /* open"),
  )
  .map(([packageName, classes, end]) => `package ${packageName};\n${classes.join("\n")}${end}`);
const anyPom = fc
  .tuple(fc.constantFrom(8, 17, 25), fc.boolean())
  .map(([release, usesB]) =>
    pom("g:a:1", properties({ "maven.compiler.release": release }), usesB ? dependencies("g:b:1") : ""),
  );

const anyStep = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constant("write"), anyFile, anyText) },
  { weight: 3, arbitrary: fc.tuple(fc.constant("edit"), anyFile, anyText) },
  fc.tuple(fc.constant("close"), fc.nat()),
  fc.tuple(fc.constant("remove"), fc.oneof(anyFile, anyFolder, fc.constant("a/pom.xml"))),
  fc.tuple(fc.constant("rename"), anyFile, anyFile),
  fc.tuple(fc.constant("rename"), fc.constantFrom(...FOLDERS), fc.constantFrom(...FOLDERS)),
  fc.tuple(fc.constant("write"), fc.constant("a/pom.xml"), anyPom),
  fc.tuple(fc.constant("writeUnwatched"), anyFile, anyText),
  fc.tuple(fc.constant("removeUnwatched"), fc.oneof(anyFile, anyFolder)),
);

function everything(service: LayoutService, open: Map<string, string>) {
  return [...service.sourcesUnder(), ...open.keys()].map((file) => {
    const { profile, release, classes } = service.layoutsOf(file);
    const described = classes.map(({ name, certainty, layout }) => [
      name,
      certainty,
      layout?.fields.map(({ offset, field }) => `${field.name}@${offset}`),
    ]);
    return { file, vm: profile.id, release, described };
  });
}

describe("any sequence of edits and file changes", () => {
  useTempHome();

  it("gives what a fresh service gives", () => {
    const start = fc.array(fc.tuple(anyFile, anyText), { minLength: 4, maxLength: 10 });
    const property = fc.property(start, fc.array(anyStep, { minLength: 5, maxLength: 15 }), (files, steps) => {
      const project = tempProject({
        "pom.xml": pom("g:root:1", modules("a", "b")),
        "b/pom.xml": pom("g:b:1"),
        ...Object.fromEntries(files),
      });
      const { service, path, root } = project;
      const open = new Map<string, string>();
      const actions = {
        write: project.write,
        remove: project.remove,
        rename: (from, to) => existsSync(path(from)) && !existsSync(path(to)) && project.rename(from, to),
        edit(name, text) {
          open.set(path(name), text);
          service.setDocument(path(name), text);
        },
        close(index) {
          const file = [...open.keys()][index % open.size];
          if (open.delete(file)) service.closeDocument(file);
        },
        writeUnwatched(name, text) {
          writeFiles(root, { [name]: text });
          service.refresh();
        },
        removeUnwatched(name) {
          rmSync(path(name), { recursive: true, force: true });
          service.refresh();
        },
      };

      everything(service, open);
      for (const [action, ...operands] of steps) {
        actions[action](...operands);
        const fresh = new LayoutService();
        fresh.configure({}, [{ path: root }]);
        for (const [file, text] of [...open].reverse()) fresh.setDocument(file, text);
        assert.deepEqual(everything(service, open), everything(fresh, open));
      }
    });
    fc.assert(property, { seed: 20261221, numRuns: 30 });
  });
});
