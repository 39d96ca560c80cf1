import fc from "fast-check";
import assert from "node:assert/strict";
import { readEdited } from "../../server/src/java/edits/begun-member";
import { readSource } from "../../server/src/java/read-source";
import { anyHistory } from "../support/edits";
import { startTestServer, type TestServer } from "./support/server";

describe("the hints after any sequence of edits", () => {
  let typing: TestServer;
  let fresh: TestServer;
  before(async () => void ([typing, fresh] = await Promise.all([startTestServer(), startTestServer()])));
  after(() => Promise.all([typing.stop(), fresh.stop()]));

  it("are those of the same text when it is opened afresh, unless a member is being typed", async function () {
    if (process.env.FUZZ_RUNS) this.timeout(0);
    const file = "untitled:Outer";
    const property = fc.asyncProperty(anyHistory, async (texts) => {
      await typing.open(file, texts[0]);
      let unit = readSource(file, texts[0]);
      for (const text of texts) {
        await typing.replace(file, typing.textOf(file), text);
        const hints = await typing.hints(file);
        unit = readEdited(unit, text);
        if (unit.begun) continue;
        await fresh.open(file, text);
        const unchanged = hints.map((it) => ({ ...it, label: String(it.label).replace(/ · \S+ B since opened/, "") }));
        assert.deepEqual(unchanged, await fresh.hints(file));
        await fresh.close(file);
      }
      await typing.close(file);
    });
    await fc.assert(property, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
  });

  const SOURCE = `class Outer {
    static class Base { byte tag; }
    static class Leaf extends Base { int value; }
    static final boolean ON = false;
    int shared;
    class Inner { int read() { return ON ? shared : 0; } }
    static class OuterBuilder { int part; }
    static class Part { int n; }
    static class Whole { final Part part = new Part(); }
  }`;
  const CASES = {
    "a superclass's fields": ["byte tag;", "long a, b;", "Leaf", "32 B · +8 B since opened"],
    "a class that an initialiser makes": ["int n;", "long n;", "Whole", "16 B · 40 B with values · +8 B since opened"],
    "the class that a name means": ["class Base", "class Old", "Leaf", "size unknown · missing Base"],
    "a constant of the enclosing class": ["false", "true", "Inner", "16 B · hidden field this$0"],
    "an annotation on the enclosing class's constructor": [
      "int shared;",
      "int shared; @lombok.Builder Outer(long size) {}",
      "OuterBuilder",
      "24 B · hidden field size · +8 B since opened",
    ],
  };
  for (const [what, [before, after, name, label]] of Object.entries(CASES)) {
    it(`follow ${what} in a class whose own text stays`, async () => {
      await typing.open("Outer.java", SOURCE);
      await typing.hints("Outer.java");
      await typing.replace("Outer.java", before, after);
      const { line } = typing.positionOf("Outer.java", `class ${name}`);
      assert.equal((await typing.hints("Outer.java")).find(({ position }) => position.line === line)?.label, label);
      await typing.close("Outer.java");
    });
  }
});
