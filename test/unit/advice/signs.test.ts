import assert from "node:assert/strict";
import { join } from "node:path";
import { DEFAULT_ADVICE, findingsIn as findingsOfFile } from "../../../server/src/service/findings";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder } from "../../support/project";
import { findingsIn, heapOf, type Setup } from "./support";

/** One flag takes such a class from 16 to 24 bytes. */
const FIELDS = "int count; boolean done;";
const BUSY = `${FIELDS} void run() {}`;

const signs = (findings: { severity: string; message: string }[]) =>
  findings
    .filter(({ severity }) => severity === "warning")
    .map(({ message }) => /many: (.*)\.$|loaded heap/.exec(message)?.[1] ?? "heap");
const signsIn = (source: string, setup?: Setup) => signs(findingsIn(source, setup));

function signsOfFirst(files: Record<string, string>) {
  const service = new LayoutService({ settings: { vm: "hotspot-25" } });
  const layouts = service.layoutsOf(join(tempFolder(files), Object.keys(files)[0]!));
  return signs(findingsOfFile(service, layouts, DEFAULT_ADVICE));
}

describe("signs of many instances", () => {
  for (const [source, sign] of [
    ["record P(int count, boolean done) {}", "it is a record"],
    [
      `class P { ${FIELDS} P() {} int getCount() { return count; } public int hashCode() { return 1; } }`,
      "it is plain data",
    ],
    [`class Base { long id; } class P extends Base { ${FIELDS} }`, "it is plain data"],
    [`class P { P left, right; ${BUSY} }`, "it links to its own type"],
    [`class P { ${BUSY} } class Grid { P[][] cells; }`, "'Grid.cells' holds them"],
    [
      `class O { java.util.Map<String, java.util.List<? extends P>> all; static class P { ${BUSY} } }`,
      "'O.all' holds them",
    ],
  ]) {
    it(`${sign}: ${source.slice(0, 40)}`, () => assert.deepEqual(signsIn(source!), [sign]));
  }

  for (const [what, source] of Object.entries({
    "a class that does work": `class P { ${BUSY} }`,
    "a subclass of one": `class Base { long id; void run() {} } class P extends Base { ${FIELDS} }`,
    "a type argument of no collection": `class P { ${BUSY} } class O { java.util.Optional<P> one; }`,
    "an element of a constant table": `class P { ${BUSY} static final P[] ALL = { new P(), new P() }; }`,
    "plain data that is kept singly, for a change by hand": `class P { ${FIELDS} } class O { P state; }`,
    "plain data that is passed singly, for a change by hand": `class P { ${FIELDS} } class O { P parse() { return null; } }`,
    "plain data that a mapper fills, for a change by hand": `import com.fasterxml.jackson.annotation.*; class P { ${FIELDS} }`,
    "a singleton": `class P { public static final P ONLY = new P(); private P() {} ${FIELDS} }`,
    "a singleton in a holder": `class P { private P() {} ${FIELDS} static class Holder { static final P IT = new P(); } }`,
    "a lazy singleton": `class P { private static P instance; ${FIELDS} }`,
    "an exception": "class P extends Exception { P other; final int code = 5; final long at = 6; }",
    "a component": `@Service class P { ${FIELDS} }`,
    "an injected class": `class P { ${FIELDS} @Inject P() {} }`,
    "a builder": `class OrderBuilder { ${FIELDS} }`,
    "a test": `class PTest { @org.junit.Test void works() {} static class P { ${FIELDS} } }`,
    "a benchmark": `import org.openjdk.jmh.annotations.*; class P { ${FIELDS} }`,
  })) {
    it(`are lacking in ${what}`, () => assert.deepEqual(signsIn(source), []));
  }

  it("ask for packing by hand only where it wins a quarter of the footprint, or of a node", () => {
    const rest = "long at; boolean done;";
    assert.deepEqual(signsIn(`class P { int count; ${rest} }`), ["it is plain data"]);
    assert.deepEqual(signsIn(`class P { String name; ${rest} }`), []);
    assert.deepEqual(signsIn(`class P { String name; ${rest} }`, { heap: heapOf({ P: 5000 }) }), ["heap"]);
    assert.deepEqual(signsIn(`class P { String key; P next; ${FIELDS} }`), ["it links to its own type"]);
  });

  it("are not taken away by a constant of the class's own type", () =>
    assert.equal(signsIn(`class P { static final P ZERO = new P(); ${FIELDS} }`).length, 1));

  it("are sought in the fields of the package, but not of its tests", () => {
    const files = (holder: string) => ({
      "a/P.java": `package a; class P { ${BUSY} }`,
      "a/Q.java": `package a; ${holder}`,
    });
    assert.deepEqual(signsOfFirst(files("class Q { java.util.List<P> all; }")), ["'Q.all' holds them"]);
    assert.deepEqual(signsOfFirst(files("import b.P; class Q { P[] all; }")), []);
    assert.deepEqual(signsOfFirst(files("import org.junit.Test; class Q { P[] all; }")), []);
  });

  it("do not count under a root of tests or benchmarks", () => {
    const warnings = (root: string) =>
      signsOfFirst({ [`${root}/a/test/P.java`]: `package a.test; class P { ${FIELDS} }` }).length;
    const roots = ["src/main/java", "src/test/java", "src/jmh/java", "javatests", "app-benchmarks/src/main/java"];
    assert.deepEqual(roots.map(warnings), [1, 0, 0, 0, 0]);
    const modules = ["testkit/src/main/java", "appTestCases/src/java17", "latestdata/src/main/java"];
    assert.deepEqual(modules.map(warnings), [0, 0, 1]);
  });

  it("come from the loaded heap, where it has the class", () => {
    assert.deepEqual(signsIn(`class P { ${BUSY} }`, { heap: heapOf({ P: 50_000 }) }), ["heap"]);
    assert.deepEqual(signsIn(`class P { ${FIELDS} }`, { heap: heapOf({ P: 3 }) }), []);
    assert.deepEqual(signsIn(`class P { ${FIELDS} }`, { heap: heapOf({ Q: 3 }) }), ["it is plain data"]);
  });

  it("let a heap's range of values narrow a field", () => {
    const heap = (max: number) => heapOf({ P: 2000 }, { P: { id: { instances: 2000, min: 1, max } } });
    const [finding] = findingsIn("class P { long id; }", { heap: heap(70_000) });
    assert.deepEqual([finding?.severity, finding?.savedBytes], ["warning", 8]);
    assert.match(finding!.message, /between 1 and 70,000\. Making it an int takes P from 24 to 16.*save 16,000 bytes/);
    assert.deepEqual(signsIn("class P { long id; }", { heap: heap(2 ** 31) }), []);
  });
});
