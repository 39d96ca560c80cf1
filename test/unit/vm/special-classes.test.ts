import assert from "node:assert/strict";
import { chainOf, profile } from "./support";

const offsets = (layout) => layout.fields.map(({ field, offset }) => `${field.name}@${offset}`).join(" ");

function library(spec, name) {
  const vm = profile(spec);
  return offsets(vm.layOut([vm.libraryClass("java.lang.Object"), vm.libraryClass(name)]));
}

function named(spec, extra, fields) {
  const [root, subject] = chainOf(fields);
  return offsets(profile(spec).layOut([root, { ...subject, ...extra }]));
}

describe("classes that a VM treats specially", () => {
  it("Enum has a hash from HotSpot 21", () => {
    assert.equal(library("hotspot-17", "java.lang.Enum"), "ordinal@12 name@16");
    assert.equal(library("hotspot-21", "java.lang.Enum"), "ordinal@12 hash@16 name@20");
  });

  it("Android's Enum and Dalvik's String are known", () => {
    for (const vm of ["dalvik", "art", "art-7"]) assert.equal(library(vm, "java.lang.Enum"), "name@8 ordinal@12");
    assert.equal(library("dalvik", "java.lang.String"), "value@8 hashCode@12 offset@16 count@20");
  });

  it("HotSpot 8 puts the references of some JDK classes first", () => {
    assert.equal(named("hotspot-8", { name: "java.lang.String" }, "Object value; int hash"), "value@12 hash@16");
    assert.equal(named("hotspot-8", {}, "Object value; int hash"), "hash@12 value@16");
  });

  it("HotSpot honours @Contended in the JDK without a flag", () => {
    assert.equal(named("hotspot-17", { privileged: true }, "@! long value"), "value@144");
    assert.equal(named("hotspot-17 -XX:-EnableContended", { privileged: true }, "@! long value"), "value@16");
  });

  it("HotSpot 15 and later pad below a class with a static @Contended field", () => {
    const [root, parent, child] = chainOf("byte a; long b", "byte c");
    const layout = profile("hotspot-17 -XX:-RestrictContended").layOut([
      root,
      { ...parent, hasContendedStatics: true },
      child,
    ]);
    assert.deepEqual([offsets(layout), layout.size], ["a@12 b@16 c@152", 160]);
  });

  it("HotSpot fills the hole after the header even under -XX:-UseEmptySlotsInSupers", () => {
    assert.equal(
      named("hotspot-17 -XX:-UseEmptySlotsInSupers -XX:-UseCompressedOops", {}, "int a; long b"),
      "a@12 b@16",
    );
  });

  it("HotSpot 27 only appends contended fields when their padding has no width", () => {
    const vm = profile("hotspot-27 -XX:-RestrictContended -XX:ContendedPaddingWidth=0");
    assert.equal(offsets(vm.layOut(chainOf("byte a; byte b", "@! short c; double d"))), "a@8 b@9 d@16 c@24");
  });

  it("JNode leaves @NoFieldAlignments classes in order, unaligned", () => {
    assert.equal(named("jnode-upstream", { unaligned: true }, "byte a; long b; short c"), "a@0 b@4 c@12");
  });

  it("OpenJ9 pads a class that is contended as a whole, which is not modelled", () => {
    const doubts = (spec, fields) => profile(spec).doubtsAbout(chainOf(fields, "int below"));
    assert.match(doubts("openj9 -XX:-RestrictContended", "@! long hits").join(), /OpenJ9 pads A/);
    assert.deepEqual(doubts("openj9 -XX:-RestrictContended", "@ long hits"), []);
    assert.deepEqual(doubts("openj9", "@! long hits"), []);
  });

  it("OpenJ9's String has no lock word", () => {
    assert.equal(named("openj9", { name: "java.lang.String" }, "Object value; int hash"), "hash@4 value@8");
  });
});
