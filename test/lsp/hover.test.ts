import assert from "node:assert/strict";
import { startTestServer, withServer, type TestServer } from "./support/server";

const SOURCE = `class Entity { long id; boolean deleted; }
class Wide { long a, b, c, d, e, f, seventh; }
class Broken extends Gone { char letter; }
class _A_$B$ { int _x_; class In {} }
class Arrays {
  static final int COUNT = 3;
  Object make(int size) { return List.of(new long[5], new String[COUNT][], new int[size], new byte[] { 1, 2 }); }
}`;

describe("a hover", () => {
  let server: TestServer;
  before(async () => {
    server = await startTestServer({ settings: { vm: "hotspot-17" } });
    await server.open("A.java", SOURCE);
  });
  after(() => server.stop());
  const hover = async (text: string) => (await server.hover("A.java", text)) ?? "";

  it("on a field gives offset, size, alignment, padding, cache line and profile", async () => {
    assert.deepEqual((await hover("id")).split("\n\n").slice(0, 3), [
      "**Entity.id** · offset 16 · size 8 bytes · alignment 8",
      "Padding before: 3 bytes. After: none.",
      "Cache line 0, if the object starts on a 64-byte line.",
    ]);
    assert.match(await hover("id"), /HotSpot 17 · 64-bit: compressed oops/);
  });

  it("counts cache lines of the size that is set", async () => {
    assert.match(await hover("seventh"), /offset 64[^]*Cache line 1, .* 64-byte/);
    await server.configure({ cacheLineSize: 128 });
    assert.match(await hover("seventh"), /Cache line 0, .* 128-byte/);
    await server.configure({});
  });

  it("on a class gives its table, the bytes free and the bytes to the next size down", async () => {
    const text = await hover("Entity");
    assert.match(
      text,
      /^\*\*Entity\*\* · instance 24 bytes \(3 of padding\)\n\n3 bytes free for new fields · shed 5 bytes to reach 16/,
    );
    assert.match(
      text,
      /12 +1 +boolean +Entity\.deleted\n +13 +3 +\(alignment\/padding gap\)\n +16 +8 +long +Entity\.id/,
    );
    assert.match(await hover("Arrays"), /4 bytes free for new fields\n/);
  });

  it("on a volatile field says how likely the others are to share its cache line", async () => {
    await server.open(
      "Ring.java",
      `class Ring { long a, b, c, d, e; volatile long head; volatile long tail; }
       class Cell { long p1, p2, p3, p4, p5, p6, p7; volatile long value; long q1, q2, q3, q4, q5, q6, q7; long far; }`,
    );
    assert.match(
      (await server.hover("Ring.java", "head")) ?? "",
      /offset 56[^]*\n- in 7 of 8 placements with e, tail \(volatile\)\n- in 6 of 8 placements with d\n/,
    );
    assert.match((await server.hover("Ring.java", "value")) ?? "", /never shares a 64-byte cache line/);
    assert.match(
      (await server.hover("Ring.java", "Cell")) ?? "",
      /116 of padding, 112 of it hand-written[^]*Cell\.value/,
    );
  });

  it("tells the instance from the footprint, and says what a reference's target adds", async () => {
    await server.open(
      "Quote.java",
      `import java.util.*;
       class Quote { Double price; String symbol; List<String> tags; long[] ticks; Kind kind; Runnable task; }
       enum Kind { BID }`,
    );
    const at = async (text: string) => (await server.hover("Quote.java", text)) ?? "";
    assert.match(await at("Quote"), /instance 40 bytes \(4 of padding\) · footprint at least 128 bytes\n\n.*price 24/);
    assert.match(await at("Quote"), /64 B with values.* only boxes/);
    assert.match(await at("price"), /Its Double adds 24 bytes/);
    assert.match(await at("symbol"), /24 bytes when empty and 48 with one character; each character adds 1 byte\./);
    assert.match(
      await at("tags"),
      /24 bytes when empty and 80 with one element; .* 4 to 6 bytes, not counting the element/,
    );
    assert.match(await at("ticks"), /16 bytes when empty; each element adds 8 bytes\./);
    assert.match(await at("kind"), /adds nothing: it is shared/);
    assert.doesNotMatch(await at("task"), /adds/);
  });

  it("on a field of a value class shows what lies in it, or why it is not flat", () =>
    withServer({ settings: { vm: "hotspot-28", vmOptions: "--enable-preview" } }, async (preview) => {
      await preview.open("A.java", "value record P(int x, int y) {}\nclass A { Integer count; P where; }");
      const flat = (await preview.hover("A.java", "count")) ?? "";
      assert.match(flat, /Flat: [^]* 8 +4 +int +├ value\n +12 +1 +├ \(null marker\)[^]*28-ea\+18/);
      assert.match((await preview.hover("A.java", "where")) ?? "", /\*\*Not flat:\*\* .*record/);
      assert.match((await preview.hover("A.java", "P(")) ?? "", /value class/);
    }));

  it("at a use is two lines with a link to the view, until it is turned off", () =>
    withServer({ settings: { client: { hasCommands: true } } }, async (editor) => {
      await editor.open("U.java", "class U { int n; int f(U u, Long boxed) { return Math.abs(u.n); } }");
      const [field, footer, ...rest] = (await editor.hover("U.java", "n);"))?.split("\n\n") ?? [];
      assert.deepEqual([field, rest], ["**U.n** · offset 12 · 4 bytes", []]);
      assert.match(footer, /^HotSpot 25 · 64-bit · \[Show Full Layout\]\(command:javaLayout.showLayout/);
      assert.match(
        (await editor.hover("U.java", "Long")) ?? "",
        /^\*\*Long\*\* · instance 24 bytes[^]*java\.lang\.Long/,
      );
      assert.equal(await editor.hover("U.java", "Math"), undefined);
      await editor.configure({ hoverAtUses: false });
      assert.equal(await editor.hover("U.java", "Long"), undefined);
      assert.match((await editor.hover("U.java", "n;")) ?? "", /offset 12/);
    }));

  it("says what a hidden field is", async () => {
    assert.match(await hover("In {"), /this\$0 \(hidden: .*enclosing/);
  });

  it("on an incomplete class says why, and gives no offset", async () => {
    assert.match(await hover("Broken"), /size unknown[^]*\*\*Incomplete:\*\* .*Gone/);
    assert.match(await hover("letter"), /offset unknown · size 2 bytes[^]*Gone/);
  });

  it("on an array creation gives its size", async () => {
    assert.match(await hover("long[5]"), /^\*\*long\\\[5\\\]\*\* · 56 bytes · no padding/);
    assert.match(await hover("String["), /· 32 bytes · 4 of padding[^]*references alone/);
    assert.match(await hover("new int["), /16 \+ 4 × n bytes, rounded up to a multiple of 8/);
    assert.match(await hover("new byte["), /24 bytes · 6 of padding/);
  });

  it("keeps names from turning into Markdown", async () => {
    assert.ok((await hover("_x_")).startsWith(String.raw`**\_A\_\$B\$.\_x\_**`));
  });

  it("is absent elsewhere, and links to no command that the client lacks", async () => {
    for (const text of ["class", "COUNT", "make"]) assert.equal(await hover(text), "");
    assert.doesNotMatch(await hover("Entity"), /command:/);
  });

  it("is cut short for a class of very many fields", async () => {
    await server.open("Big.java", `class Big { ${Array.from({ length: 2000 }, (_, n) => `int f${n};`).join(" ")} }`);
    assert.match((await server.hover("Big.java", "Big")) ?? "", /8,016 bytes[^]*and 1,943 more rows/);
  });

  it("is plain text for a client without Markdown", () =>
    withServer({ capabilities: {} }, async (plain) => {
      await plain.open("A.java", SOURCE);
      const text = (await plain.hover("A.java", "_A_")) ?? "";
      assert.ok(text.startsWith("_A_$B$ · instance 16 bytes"), text);
      assert.doesNotMatch(text, /```|\*\*/);
    }));
});
