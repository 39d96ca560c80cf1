import fc from "fast-check";
import assert from "node:assert/strict";
import type { SourceUnit } from "../../../server/src/java/declarations";
import { readEdited } from "../../../server/src/java/edits/begun-member";
import { readSource } from "../../../server/src/java/read-source";
import { anyHistory } from "../../support/edits";

const allTypes = (types) => types.flatMap((type) => [type, ...allTypes(type.memberTypes)]);

/** The instance fields as they are cut out of the text, and a `?` for each class in doubt. */
const outline = ({ types, text }: SourceUnit) =>
  allTypes(types)
    .flatMap(({ fields, unreadable }) => [
      ...fields.filter(({ isStatic }) => !isStatic).map(({ nameSpan }) => text.slice(nameSpan.start, nameSpan.end)),
      ...(unreadable.length > 0 ? ["?"] : []),
    ])
    .join(" ");

/** The outlines that the text goes through as `typed` is typed at its `|`. */
function whileTyping(text: string, typed: string): string[] {
  let unit = readSource("A.java", text.replace("|", ""));
  const seen = [outline(unit)];
  for (let length = 1; length <= typed.length; length++) {
    unit = readEdited(unit, text.replace("|", typed.slice(0, length)));
    if (seen.at(-1) !== outline(unit)) seen.push(outline(unit));
  }
  return seen;
}

describe("a member that is being typed", () => {
  const PLACES = {
    "between fields": "class A {\n  int a;\n  |\n  private Order b;\n}",
    "above a comment": "class A {\n  int a; // first\n  |\n  /** Doc. */\n  @Mark long b;\n}",
    "at the end of a nested class": "class O {\n  class A {\n    int a, b;\n    void m() {};\n    |\n  }\n}",
    "behind an enum's constants": "enum A {\n  X, Y(1) {},;\n  |\n  int a, b;\n}",
    "in a class that is not closed": "class A {\n  int a, b;\n  |",
  };
  for (const [where, text] of Object.entries(PLACES)) {
    it(`changes no field ${where}`, () => {
      for (const member of [
        "public String describe(int depth, long b) throws Fault {\n    int local = 0;\n    if (depth > 0) { run(); }\n  }",
        'private static final Map<String, int[]> NAMES = of("a;");',
        '@SuppressWarnings("all")\n  @Override\n  protected int size() { return 0; }',
        "static class Nested extends Base<String> {}",
        "static { int local; }",
      ]) {
        assert.deepEqual(whileTyping(text, member), ["a b"], member);
      }
    });
  }

  it("counts as a field from its semicolon", () => {
    assert.deepEqual(whileTyping(PLACES["between fields"], "private List<int[]> c = of(1, 2);"), ["a b", "a c b"]);
    assert.deepEqual(whileTyping("class A { int a; |}", "long b;"), ["a", "a b"]);
  });

  it("counts as a record's component from its name", () => {
    const text = "record A(int a|) { static int n; record B(int c) {} }";
    assert.deepEqual(whileTyping(text, ", Map<K, V> b"), ["a c", "a b c"]);
    assert.deepEqual(whileTyping("record A(|) {}", "long a"), ["", "a"]);
  });

  it("casts doubt once it is ended and still no member", () => {
    assert.equal(whileTyping(PLACES["between fields"], "int = 3;").at(-1), "a b ?");
  });

  it("is not text in front of a member, an annotation above it, or a comment around it", () => {
    const text = "class A {\n  int a;\n  |int b;\n  /* end */\n}";
    for (const typed of ["static ", "// ", "x\n  // ", "/*\n"])
      assert.doesNotMatch(whileTyping(text, typed).at(-1)!, /b/);
    const annotated = readEdited(readSource("A.java", text.replace("|", "")), text.replace("|", "@Contended\n"));
    assert.equal(annotated.types[0].fields[1].annotations[0].name, "Contended");
  });

  it("is not a field that has lost its semicolon", () => {
    const text = "class A {\n  int a;\n  long b;\n}";
    assert.equal(outline(readEdited(readSource("A.java", text), text.replace("a;", "a"))), "a b");
  });

  it("may be a block in a method", () => {
    assert.deepEqual(whileTyping("class A {\nint a;\nvoid m() {\n|\n}\nint b;\n}", "if (a > 0) {\nint c;\n}"), ["a b"]);
  });

  it("leaves no trace: without one, a document reads as its text does afresh", () => {
    const plain = (unit) => JSON.parse(JSON.stringify({ ...unit, settled: undefined }));
    let held = 0;
    const property = fc.property(anyHistory, ([first, ...later]) => {
      let unit = readSource("A.java", first);
      for (const text of later) {
        unit = readEdited(unit, text);
        if (unit.begun) held++;
        if (unit.begun) assert.equal(outline(unit), outline(unit.settled!));
        else assert.deepEqual(plain(unit), plain(readSource("A.java", text)));
      }
    });
    fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
    assert.ok(held > 0);
  });
});
