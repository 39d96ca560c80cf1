import assert from "node:assert/strict";
import { headroomOf } from "../../../server/src/advice/headroom";
import { findingsIn, IN_ORDER, layoutsOf, told, type Setup } from "./support";

describe("padding-hole", () => {
  const holes = (source: string, setup?: Setup) => told("padding-hole", source, setup);

  it("says how many bytes, why, and what fits there", () => {
    assert.deepEqual(holes("class P { long id; }"), [
      "information at id: 4 bytes of padding before 'id': a long is aligned to 8 bytes. An int would fit there for free.",
    ]);
  });

  it("is a warning where bytes can be won in a class with many instances", () => {
    assert.deepEqual(holes("class Node { long due; Node next; boolean done; }"), [
      "warning at due: 3 bytes of padding before 'due': a long is aligned to 8 bytes. " +
        "Keeping 'done' in a spare bit of 'due' takes Node from 32 to 24 bytes. There may be many: it links to its own type.",
    ]);
    assert.match(
      holes("class Job { long due; Object task; boolean done; void run() {} }")[0]!,
      /^information.*32 to 24/,
    );
    assert.match(holes("record Point(double x, double y) {}")[0]!, /^information/);
  });

  it("goes by its size alone for a user who sets a size or a severity", () => {
    const severity = (source: string, setup: Setup) => findingsIn(source, setup, "padding-hole")[0]?.severity;
    assert.equal(severity("class P { long id; }", { holeWarningBytes: 4 }), "warning");
    assert.equal(severity("class P { long id; }", { diagnostics: { "padding-hole": "warning" } }), "warning");
    assert.equal(severity("class N { long due; N next; boolean done; }", { holeWarningBytes: 4 }), "information");
    assert.equal(
      severity("class N { long due; N next; boolean done; }", { diagnostics: { "padding-hole": "error" } }),
      "error",
    );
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

  it("warns by size of an abstract class's hole only where subclasses cannot fill it", () => {
    assert.match(
      holes("abstract class A { long a; }", { holeWarningBytes: 4 })[0]!,
      /^information.*subclasses can fill it/,
    );
    assert.match(holes("abstract class A { long a; }", { vm: "hotspot-8", holeWarningBytes: 4 })[0]!, /^warning/);
  });

  it("goes on the field before a hole that a hidden field follows", () => {
    assert.match(
      holes("class O { class I { byte b; O o() { return O.this; } } }")[0]!,
      /at b: 3 bytes of padding before 'this\$0'/,
    );
  });
});

describe("padding-waste and size-step", () => {
  const codes = (source: string, setup?: Setup) =>
    findingsIn(source, setup).map(({ severity, code, savedBytes }) => `${severity} ${code} ${savedBytes}`);
  const COUNTER = "class P { int count; boolean done; }";

  it("tell one cause once", () => {
    assert.deepEqual(told("padding-waste", COUNTER), [
      "warning at P: 7 of the 24 bytes of P (29%) are padding. " +
        "Keeping 'done' in a spare bit of 'count' takes P from 24 to 16 bytes. There may be many: it is plain data.",
    ]);
    assert.deepEqual(codes(COUNTER), ["warning padding-waste 8"]);
    assert.deepEqual(codes("class P { byte a; long b; byte c; }", IN_ORDER), [
      "warning field-order 8",
      "information padding-hole 0",
    ]);
  });

  it("each tell it to a user who sets their severity", () => {
    assert.deepEqual(codes(COUNTER, { diagnostics: { "size-step": "error" } }), [
      "warning padding-waste 8",
      "error size-step 8",
    ]);
    assert.deepEqual(
      told("padding-waste", "class P { int a; short b; }", { diagnostics: { "padding-waste": "hint" } }),
      [
        "hint at P: 6 of the 24 bytes of P (25%) are padding. Shed 2 bytes of fields to reach 16 bytes. 6 bytes of new fields would cost nothing.",
      ],
    );
  });

  it("warn of the one byte that takes a class from 24 to 32", () => {
    assert.deepEqual(codes("record P(long a, int b, boolean c) {}"), ["warning size-step 8"]);
    assert.match(
      told("size-step", "class P { long a; int b; byte c; }")[0]!,
      /^warning.*'c' in 8 spare bits of 'a' or 'b'/,
    );
  });

  it("pack flags together before they ask a number for its bits, and never a volatile one", () => {
    const flags = "boolean a, b, c, d, e;";
    assert.match(told("padding-waste", `class P { ${flags} }`)[0]!, /'d' and 'e' into the bits of one byte/);
    assert.deepEqual(codes("class P { int count; volatile boolean done; }"), ["hint size-step 8"]);
  });

  it("only hint at a change that loses data, or that wins less than a fifth", () => {
    assert.deepEqual(told("size-step", "class P { int a; short b; }"), [
      "hint at P: Shedding 2 bytes takes P from 24 to 16 bytes: for instance, drop 'b' or pack it into another field.",
    ]);
    assert.deepEqual(codes("class P { int a; short b; byte c, d; }"), []);
    assert.deepEqual(codes("record P(long a, long b, long c, int d, boolean e) {}"), ["hint size-step 8"]);
  });

  it("never ask for a class's only field", () => {
    for (const vm of ["art", "hotspot-27"]) {
      assert.deepEqual(codes("class Greeter { final String name; Greeter(String n) { name = n; } }", { vm }), []);
      assert.deepEqual(codes("class Flag { boolean on; }", { vm }), []);
    }
  });

  it("suggest a narrower type where that is the way down", () => {
    assert.match(
      told("size-step", "class A { byte a; } class B extends A { int b; }", {
        diagnostics: { "size-step": "hint" },
      })[0]!,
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
