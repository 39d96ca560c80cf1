import fc from "fast-check";
import assert from "node:assert/strict";
import { sourceOfBuffer, type Archive } from "../../../server/src/classfile/archive";
import { openJimage } from "../../../server/src/classfile/jimage";
import { readClass } from "../../../server/src/classfile/read-class";
import { readModule } from "../../../server/src/classfile/read-module";
import { restoreSharedStrings } from "../../../server/src/classfile/shared-strings";
import { openZip } from "../../../server/src/classfile/zip";
import { InputError } from "../../../server/src/errors";
import { jimage, zip } from "../../support/archives";
import { annotated, classFile, innerClasses, moduleInfo, throwing, u2, u4 } from "../../support/class-files";

const CLASS = classFile("p.A$B", {
  interfaces: ["p.I"],
  fields: [["a", "[Lp/A;", 0, annotated("sun.misc.Contended", "é")]],
  methods: [["m", "(I[J)Lp/A;", 1, throwing("Stub!")]],
  attributes: [innerClasses(["p.A$B", "p.A", "B", 8]), annotated("sun.misc.Contended")],
});
const ENTRIES = { "m/p/A$B.class": CLASS, "m/module-info.class": moduleInfo("m", ["p"]) };
const STRINGS = ["name", "(LI)L;", "java/lang", "String", ""].map((text) => Buffer.from(text));
const SHARED = Buffer.concat([
  u4(0xcafebabe),
  u2(0, 53, 4),
  Buffer.of(23, 0xa0, 25, 0xa1, 0xa4, 0xa2, 0xa3, 0xa4, 0xa0, 7, 0, 1),
]);

const readAll = (archive: Archive) => [...archive.names()].map((name) => archive.read(name));
const readZip = (bytes: Buffer) => readAll(openZip(sourceOfBuffer(bytes)));
const readImage = (bytes: Buffer) => readAll(openJimage(sourceOfBuffer(bytes)));

const READERS: Record<string, [sample: Buffer, read: (bytes: Buffer) => unknown]> = {
  "class file": [CLASS, readClass],
  "module-info": [moduleInfo("m", ["p", "q to n"], ["transitive n"]), readModule],
  zip: [zip(ENTRIES, { comment: "PK" }), readZip],
  zip64: [zip(ENTRIES, { zip64: true, stored: true }), readZip],
  jimage: [jimage(ENTRIES), readImage],
  "compressed jimage": [jimage(ENTRIES, true), readImage],
  "class with shared strings": [SHARED, (bytes) => restoreSharedStrings(bytes, (at) => STRINGS[at] ?? Buffer.of())],
};

/** Overwrites, removes or inserts a few bytes, with a liking for the values that break lengths. */
function damaged(sample: Buffer) {
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const place = fc.noBias(fc.nat(sample.length));
  const edit = fc.tuple(place, fc.array(byte, { maxLength: 4 }), fc.option(fc.nat(8), { freq: 2 }));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = [...sample];
    for (const [at, inserted, removed] of edits) bytes.splice(at, removed ?? inserted.length, ...inserted);
    return Buffer.from(bytes);
  });
}

describe("fuzzing the binary readers", () => {
  it("starts from samples that they read in full", () => {
    for (const name of ["zip", "zip64", "jimage", "compressed jimage"]) {
      const [sample, read] = READERS[name]!;
      assert.deepEqual(read(sample), Object.values(ENTRIES), name);
    }
  });

  for (const [name, [sample, read]] of Object.entries(READERS)) {
    it(`reads a damaged ${name}, or refuses it with an InputError`, () => {
      let refusals = 0;
      const attempt = (bytes: Buffer) => {
        try {
          read(bytes);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refusals++;
        }
      };
      attempt(sample);
      assert.equal(refusals, 0);
      for (let length = 0; length < sample.length; length++) attempt(sample.subarray(0, length));
      fc.assert(fc.property(damaged(sample), attempt), { seed: 20261, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) });
      assert.ok(refusals > sample.length);
    });
  }
});
