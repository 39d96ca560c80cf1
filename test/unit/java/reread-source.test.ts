import fc from "fast-check";
import assert from "node:assert/strict";
import { readSource } from "../../../server/src/java/read-source";
import { rereadSource } from "../../../server/src/java/edits/reread-source";
import { anyHistory } from "../../support/edits";

const plain = (value: unknown) => JSON.parse(JSON.stringify(value));

describe("reading only the members around an edit", () => {
  it("gives what reading the whole text gives, after any sequence of edits", () => {
    let [edits, partial] = [0, 0];
    const property = fc.property(anyHistory, ([first, ...later]) => {
      later.reduce(
        (previous, text) => {
          const [reread, fresh] = [rereadSource(previous, text), readSource("A.java", text)];
          edits++;
          if (reread) partial++;
          if (reread) assert.deepEqual(plain(reread), plain(fresh));
          return reread ?? fresh;
        },
        readSource("A.java", first),
      );
    });
    fc.assert(property, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
    assert.ok(partial > edits / 4, `only ${partial} of ${edits} edits were read in part`);
  });

  const SOURCE = "class A {\n  int a, b;\n  void m() { run(); }\n  int c, d;\n}";

  it("serves every key of a field that is being typed", () => {
    const typed = 'private final Map<String, int[]> names = of("x");\n  ';
    let unit = readSource("A.java", SOURCE);
    // Editors close brackets and quotes as they are opened.
    for (const prefix of ["p", "private", "private final Map<S", "private final Map<String, int[]> n", typed]) {
      unit = rereadSource(unit, SOURCE.replace("void", `${prefix}\n  void`)) ?? assert.fail(prefix);
    }
    const { fields } = unit.types[0];
    assert.deepEqual(
      fields.map(({ name }) => name),
      ["a", "b", "names", "c", "d"],
    );
    assert.equal(fields[3].statement, fields[4].statement);
  });

  it("leaves to a whole reading what reaches beyond its members", () => {
    const open = SOURCE.replace("int a", "/* int a");
    for (const [before, after] of [
      [SOURCE, SOURCE.replace("run();", "if (a) {")],
      [`${SOURCE} /* end */`, `${SOURCE.replace("run();", "/*\n")} /* end */`],
      [open, open.replace("d;", "d; /**/")],
    ]) {
      assert.equal(rereadSource(readSource("A.java", before), after), undefined, after);
    }
  });
});
