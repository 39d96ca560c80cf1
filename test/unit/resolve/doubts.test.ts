import assert from "node:assert/strict";
import { join } from "node:path";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder } from "../../support/project";
import { ownFields, resolveSources } from "../../support/resolve";

const certainties = (source, options?) =>
  Object.fromEntries(resolveSources(source, options).map(({ name, certainty }) => [name, certainty]));
const estimates = (source, options?) =>
  resolveSources(source, options).flatMap(({ name, certainty }) => (certainty === "exact" ? [] : name));
const named = (source, name, options?) => resolveSources(source, options).find((each) => each.name === name)!;

const NESTED = `class A {
  int n;
  static class Fixed {}
  class Idle {}
  class Heir extends Idle { int get() { return n; } }
  class Busy { int get() { return n; } }
  static Object flat(long p) { return new Object() { long get() { return p; } }; }
  static Object deep(long p) {
    return new Object() { Object in() { return new Object() { long get() { return p + toString().length(); } }; } };
  }
}`;

describe("a compiler that nothing names", () => {
  it("leaves in doubt only the classes on which the possible javacs disagree", () => {
    assert.deepEqual(estimates(NESTED, { release: 17 }), ["A$2$1"]);
    assert.match(named(NESTED, "A$2$1", { release: 17 }).reasons[0].message, /javac 25 .* javac 21 .*--compiler/);
  });

  it("is the VM's own where the release is, and leaves no doubt once it is named", () => {
    assert.deepEqual(estimates(NESTED), []);
    assert.deepEqual(estimates(NESTED, { vm: "hotspot-21", release: 11 }), []);
    for (const compiler of ["javac-17", "javac-25", "ecj"])
      assert.deepEqual(estimates(NESTED, { release: 17, compiler }), []);
  });

  it("may be newer than a VM that was only derived from the build's release", () => {
    const pom = "<project><properties><maven.compiler.release>17</maven.compiler.release></properties></project>";
    const file = join(tempFolder({ "pom.xml": pom, "src/main/java/A.java": NESTED }), "src/main/java/A.java");
    const estimatesWith = (settings) =>
      new LayoutService({ settings })
        .layoutsOf(file)
        .classes.flatMap(({ name, reasons }) => (reasons.length ? name : []));
    assert.deepEqual([{}, { vm: "hotspot-17" }, { compiler: "javac-17" }].map(estimatesWith), [["A$2$1"], [], []]);
  });
});

describe("a named javac", () => {
  it("targets its own version unless a release is given", () => {
    assert.equal(ownFields(named(NESTED, "A$Idle", { compiler: "javac-17" })), "this$0");
    assert.equal(ownFields(named(NESTED, "A$Idle", { compiler: "javac-21" })), "");
  });
});

describe("a release that could not be read", () => {
  const releaseDoubt = "build.gradle computes it.";

  it("makes estimates of the classes that depend on it, and of their subclasses", () => {
    assert.deepEqual(estimates(NESTED, { releaseDoubt }), ["A$Idle", "A$Heir", "A$2$1"]);
    assert.match(
      named(NESTED, "A$Idle", { releaseDoubt }).reasons[0].message,
      /assumed to be 25\. build\.gradle computes it\.$/,
    );
    assert.deepEqual(estimates(NESTED, { releaseDoubt, release: 11, compiler: "javac-21" }), ["A$Idle", "A$Heir"]);
  });

  it("does no harm where the compiler always stores the enclosing instance", () => {
    for (const compiler of ["javac-17", "ecj"]) assert.deepEqual(estimates(NESTED, { releaseDoubt, compiler }), []);
  });
});

describe("an anonymous class of a missing type", () => {
  const bell = (proof, created = "new Chime() { int rings; }") =>
    `import org.acme.Chime; class Bell { static Object quiet() { return ${created}; } ${proof} }`;

  it("is exact where the file proves an interface", () => {
    for (const proof of [
      "static class Loud implements Runnable, Chime {}",
      "interface Soft<T> extends org.acme.Chime {}",
      "static void m() { class Local implements Chime {} }",
      "Chime silent = () -> {};",
      "void m() { Chime each = this::m; }",
      "Object cast = (Chime) x -> {};",
    ]) {
      const { certainty, chain } = named(bell(proof), "Bell$1");
      assert.deepEqual([certainty, chain.map(({ name }) => name)], ["exact", ["java.lang.Object", "Bell$1"]], proof);
    }
  });

  it("is otherwise an estimate that takes it for one", () => {
    for (const noProof of [
      "",
      "/* implements Chime */",
      "static class Loud implements other.Chime {}",
      "Chime c = (null);",
    ]) {
      const { certainty, reasons } = named(bell(noProof), "Bell$1");
      assert.equal(certainty, "estimate", noProof);
      assert.match(reasons[0].message, /^org\.acme\.Chime was not found, and is assumed to be an interface/);
    }
  });

  it("has no size where the file proves a class", () => {
    for (const source of [
      bell("", "new Chime(1) {}"),
      bell("", "new Chime() { @Override protected void ring() {} }"),
      bell("static class Loud extends Chime {}"),
      bell("Object plain = new Chime();"),
    ]) {
      assert.equal(certainties(source)["Bell$1"], "incomplete", source);
    }
  });
});

describe("the message about a missing class", () => {
  it("ends with the build's own advice", () => {
    const source =
      "import x.Gone; class A extends Gone { static Object o = new x.Lost() {}; class B implements x.Mark {} }";
    const classes = resolveSources(source, { adviceOnMissing: (name) => `Download ${name}.` });
    assert.deepEqual(
      classes.map(({ reasons }) => /Download .*$/.exec(reasons[0].message)?.[0]),
      ["Download x.Gone.", "Download x.Lost.", "Download x.Mark."],
    );
  });
});
