import assert from "node:assert/strict";
import { headroomOf } from "../../../server/src/advice/headroom";
import { findingsIn, IN_ORDER, layoutsOf, told, type Setup } from "./support";

describe("padding-hole", () => {
  const holes = (source: string, setup?: Setup) => told("padding-hole", source, setup);

  it("says how many bytes, why, and what fits there", () => {
    assert.deepEqual(holes("class P { long id; }"), [
      "warning at id: 4 bytes of padding before 'id': a long is aligned to 8 bytes. An int would fit there for free.",
    ]);
  });

  it("is information below the threshold, and does not advise an order where the VM sorts", () => {
    assert.deepEqual(holes("class P { byte flag; long id; }"), [
      "information at id: 3 bytes of padding before 'id': a long is aligned to 8 bytes. " +
        "A short would fit there for free. No other field order makes P smaller.",
    ]);
    assert.match(holes("class P { byte flag; long id; }", { holeWarningBytes: 3 })[0]!, /^warning/);
  });

  it("says where to declare the filler on a VM that keeps source order", () => {
    assert.match(
      holes("class P { byte a; long b; byte c; }", IN_ORDER)[0]!,
      /7 bytes.*An int declared just before 'b'.*order saves 8 bytes/,
    );
  });

  it("reports an inherited hole once, also when part of it is filled", () => {
    const source = "class A { long a; } class B extends A { long b; } class C extends A { byte c; }";
    assert.deepEqual(
      findingsIn(source, {}, "padding-hole").map(({ className }) => className),
      ["A"],
    );
  });

  it("knows that only the superclass can fill its own end before HotSpot 15", () => {
    assert.deepEqual(holes("class A { byte a; } class B extends A { byte b; }", { vm: "hotspot-11" }), [
      "information at b: 3 bytes of padding before 'b': this VM does not use the padding at the end of a superclass. " +
        "A short declared in A would fit there for free.",
    ]);
  });

  it("warns of an abstract class's hole only where subclasses cannot fill it", () => {
    assert.match(holes("abstract class A { long a; }")[0]!, /^information.*subclasses can fill it/);
    assert.match(holes("abstract class A { long a; }", { vm: "hotspot-8" })[0]!, /^warning/);
  });

  it("goes on the field before a hole that a hidden field follows", () => {
    assert.match(
      holes("class O { class I { byte b; O o() { return O.this; } } }")[0]!,
      /at b: 3 bytes of padding before 'this\$0'/,
    );
  });
});

describe("padding-waste and size-step", () => {
  it("each add their own fact", () => {
    const source = "class P { int count; boolean done; }";
    assert.deepEqual(told("padding-waste", source), [
      "warning at P: 7 of the 24 bytes of P (29%) are padding. Shed 1 byte of fields to reach 16 bytes. 7 bytes of new fields would cost nothing.",
    ]);
    assert.deepEqual(told("size-step", source), [
      "hint at P: Shedding 1 byte takes P from 24 to 16 bytes: for instance, drop 'done' or pack it into another field.",
    ]);
    assert.deepEqual(
      findingsIn(source).map(({ savedBytes }) => savedBytes),
      [8, 8],
    );
  });

  it("start at exactly a quarter, and at two bytes", () => {
    const codes = (source: string) => findingsIn(source).map(({ code }) => code);
    assert.deepEqual(codes("class P { int a; short b; }"), ["padding-waste", "size-step"]);
    assert.deepEqual(codes("class P { int a; short b; byte c; }"), []);
  });

  it("suggest a narrower type where that is the way down", () => {
    assert.match(
      told("size-step", "class A { byte a; } class B extends A { int b; }")[0]!,
      /2 bytes.*make 'b' a short/,
    );
  });

  it("leave alone classes without fields of their own, abstract classes and enums", () => {
    const source =
      "class Empty {} abstract class A { int a; byte b; } class B extends A {} enum E { X; long a; byte b; }";
    assert.deepEqual(findingsIn(source), []);
  });

  it("do not count @Contended padding", () => {
    const source = "class P { @jdk.internal.vm.annotation.Contended long a; int b; }";
    assert.deepEqual(findingsIn(source, { vmOptions: "-XX:-RestrictContended" }), []);
  });

  it("do not ask for a field where another order does as much", () => {
    assert.deepEqual(told("size-step", "class P { byte a; long b; byte c; }", IN_ORDER), []);
  });
});

describe("headroom", () => {
  const headroom = (source: string, setup?: Setup) => {
    const { classes, profile } = layoutsOf(source, setup);
    return headroomOf(classes.at(-1)!, profile);
  };

  it("counts holes and tail, and the bytes to the next size down", () => {
    assert.deepEqual(headroom("class P { long a; }"), { free: 4, nextSizeDown: { bytes: 4, size: 16 } });
    assert.deepEqual(headroom("class P { byte a; long b; byte c; }", IN_ORDER)?.free, 14);
    assert.deepEqual(headroom("class P { byte a; }"), { free: 3, nextSizeDown: undefined });
  });

  it("does not count a hole that the VM never reuses", () => {
    const source = "class A { long a; } class B extends A { long b; }";
    assert.equal(headroom(source, { vm: "hotspot-17" })?.free, 4);
    assert.equal(headroom(source, { vm: "hotspot-11" })?.free, 0);
  });

  it("counts slots on Dalvik, and whole steps under a large alignment", () => {
    assert.deepEqual(headroom("class P { byte a; }", { vm: "dalvik" }), {
      free: 4,
      nextSizeDown: { bytes: 4, size: 8 },
    });
    const wide = headroom("class P { long a, b, c, d, e, f, g, h; int i; }", {
      vmOptions: "-XX:ObjectAlignmentInBytes=64",
    });
    assert.deepEqual(wide, { free: 48, nextSizeDown: { bytes: 16, size: 64 } });
  });

  it("is unknown for an incomplete class", () =>
    assert.equal(headroom("class P extends Missing { int a; }"), undefined));
});
