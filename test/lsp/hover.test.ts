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
      /^\*\*Entity\*\* · 24 bytes · 3 of padding\n\n3 bytes free · 5 bytes to the next size down \(16\)/,
    );
    assert.match(
      text,
      /12 +1 +boolean +Entity\.deleted\n +13 +3 +\(alignment\/padding gap\)\n +16 +8 +long +Entity\.id/,
    );
    assert.match(await hover("Arrays"), /4 bytes free · no next size down/);
  });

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
      assert.ok(text.startsWith("_A_$B$ · 16 bytes"), text);
      assert.doesNotMatch(text, /```|\*\*/);
    }));
});
