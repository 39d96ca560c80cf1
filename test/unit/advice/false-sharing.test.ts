import assert from "node:assert/strict";
import { join } from "node:path";
import { DEFAULT_ADVICE, findingsIn } from "../../../server/src/service/findings";
import { LayoutService } from "../../../server/src/service/layout-service";
import { tempFolder } from "../../support/project";
import { told, type Setup } from "./support";

describe("contended-ignored", () => {
  const source = "import jdk.internal.vm.annotation.Contended; class P { @Contended long a; @Contended long b; }";
  const ignored = (setup: Setup, text = source) => told("contended-ignored", text, setup);

  it("names the missing flag and what it would add, once a class", () => {
    assert.deepEqual(ignored({}), [
      "warning at @Contended: @Contended on 'a' and 'b' has no effect without -XX:-RestrictContended, " +
        "which pads P from 32 to 416 bytes. Run the VM with it, and add it to the VM options here.",
    ]);
    assert.match(
      ignored({ vmOptions: "-XX:-RestrictContended -XX:-EnableContended" })[0]!,
      /without -XX:\+EnableContended,/,
    );
  });

  it("is quiet once the flag is there", () => assert.deepEqual(ignored({ vmOptions: "-XX:-RestrictContended" }), []));

  it("says so where no flag helps", () => assert.match(ignored({ vm: "art" })[0]!, /no flag turns it on/));

  it("knows that OpenJ9 pads a class that is annotated as a whole", () => {
    const tally = "@jdk.internal.vm.annotation.Contended class Tally { volatile long hits; }";
    assert.deepEqual(ignored({ vm: "openj9", vmOptions: "-XX:-RestrictContended" }, tally), []);
    assert.match(ignored({ vm: "openj9" }, tally)[0]!, /no effect without -XX:-RestrictContended\./);
    assert.match(ignored({ vm: "openj9", vmOptions: "-XX:-RestrictContended" })[0]!, /no flag turns it on/);
  });

  it("tells another version's annotation from the user's own", () => {
    assert.match(
      ignored({}, "import sun.misc.*; @Contended class P { long a; }")[0]!,
      /Use @jdk.internal.vm.annotation.Contended, and run with/,
    );
    assert.deepEqual(ignored({}, "import my.Contended; @Contended class P { long a; }"), []);
  });
});

describe("padding-defeated", () => {
  const P = "long p1, p2, p3, p4, p5, p6, p7;";
  const Q = P.replaceAll("p", "q");
  const defeated = (source: string, setup?: Setup) => told("padding-defeated", source, setup);
  const inherited = `class Pad { ${P} } class Hot extends Pad { volatile int n; }`;

  it("sees a field fill the hole ahead of inherited padding", () => {
    assert.deepEqual(defeated(inherited), [
      "warning at n: This VM puts 'n' at offset 12, ahead of the padding 'p1' to 'p7' and 12 bytes from the object's start. " +
        "It can share a cache line with another object. Add an int field to Pad to plug the gap at offset 12.",
    ]);
    assert.deepEqual(defeated(inherited.replace(P, `${P} int hole;`)), []);
  });

  it("does so on HotSpot 15 to 26 alone", () => {
    const versions = Array.from({ length: 20 }, (_, index) => index + 8);
    const affected = versions.filter((version) => defeated(inherited, { vm: `hotspot-${version}` }).length > 0);
    assert.deepEqual(
      affected,
      versions.filter((version) => version >= 15 && version <= 26),
    );
  });

  it("looks at every HotSpot from the release up, unless the user chose the VM", () => {
    const project = (release: number) =>
      tempFolder({
        "pom.xml": `<project><properties><maven.compiler.release>${release}</maven.compiler.release></properties></project>`,
        "src/main/java/Hot.java": inherited,
      });
    const messages = (release: number, vm?: string) => {
      const service = new LayoutService({ settings: { vm } });
      const layouts = service.layoutsOf(join(project(release), "src/main/java/Hot.java"));
      return findingsIn(service, layouts, DEFAULT_ADVICE).map(({ message }) => message);
    };
    assert.match(
      messages(8).join(),
      /^The padding fails on HotSpot 15 to 26, where this code also runs\. HotSpot 15 puts 'n'/,
    );
    assert.deepEqual([messages(8, "hotspot-8"), messages(27)], [[], []]);
    assert.match(messages(21).join(), /^This VM puts 'n'[^,]*, [^,]*$/);
  });

  it("takes other names for padding, and sees each class of a file", () => {
    const gauge = `class Gauge { ${P.replaceAll("p", "lp")} volatile int level; ${P.replaceAll("p", "rp")} }`;
    const slot = `class Slot { final Object turn = new Object(); ${P} Object item; ${P.replaceAll("p", "a")} }`;
    const zeroed = `${P} volatile int at; ${Q}`.replace(/\d/g, "$& = 0");
    assert.deepEqual(
      defeated(`${gauge} ${slot} class R { ${zeroed} } class W { ${zeroed} }`, { vm: "hotspot-21" }).map(
        (it) => it.split(":")[0],
      ),
      ["warning at level", "warning at item", "warning at at", "warning at at"],
    );
  });

  it("leaves the holes inside padding that holds unmarked", () => {
    const bytes = `byte ${Array.from({ length: 56 }, (_, index) => `p${index}`).join(", ")};`;
    const source = `class Front { ${bytes} } class Value extends Front { volatile long v; } class Dial extends Value { ${Q} }`;
    for (const vm of ["hotspot-11", "hotspot-21"])
      assert.deepEqual(told("padding-hole", source, { vm, holeWarningBytes: 1 }), []);
  });

  it("sees sorting by size bring two fields together, and tells it once", () => {
    const source = `class Queue { volatile Object head; ${P} volatile Object tail; int size; }`;
    assert.equal(defeated(source).length, 1);
    assert.match(defeated(source)[0]!, /'head' at offset 72 and 'tail' at 76, 0 bytes apart/);
    assert.deepEqual(defeated(source, { vm: "jnode" }), []);
  });

  it("blames the subclass whose field moves in, and not its own subclasses", () => {
    const source = `class A { volatile long v; } class Pad extends A { ${P} } class B extends Pad { int x; } class C extends B { long y; }`;
    assert.deepEqual(
      defeated(source).map((finding) => finding.split(":")[0]),
      ["warning at x"],
    );
  });

  it("is quiet where the padding holds, unless the VM sorts by name", () => {
    const source = `class Counter { ${P} volatile long value; ${Q} }`;
    assert.deepEqual(defeated(source), []);
    assert.match(defeated(source, { vm: "art" })[0]!, /behind the padding 'q1' to 'q7'/);
  });

  it("does not take data with short names for padding", () => {
    assert.deepEqual(
      defeated(`class Curve { ${P} volatile int n; void reset() { p1 = p2 = p3 = p4 = p5 = p6 = p7 = 0; } }`),
      [],
    );
    assert.deepEqual(defeated("class Line { Object p1, p2; volatile int n; }"), []);
  });
});
