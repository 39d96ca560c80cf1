import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { JLAYOUT } from "../../scripts/paths";
import type { FootprintView } from "../../server/src/protocol/footprint-view";
import { EXPORT_REQUEST, viewRequest } from "../../server/src/protocol/view";
import { startTestServer, type TestServer } from "./support/server";

const FILE = "shop/Book.java";
const SOURCE = `package shop;
import java.util.*;
class Book<K> {
  final Map<Long, Line> lines = new HashMap<>(); int count;
  Object note;
  int size() { return lines.size(); }
  static class Line { String sku; Long price; }
}`;

describe("the Footprint tab's requests", () => {
  let server: TestServer;
  before(async () => {
    server = await startTestServer({ files: { [FILE]: SOURCE } });
    await server.open(FILE);
  });
  after(() => server.stop());

  const at = (line: number, text: string) => ({
    uri: server.uriOf(FILE),
    position: { line, character: SOURCE.split("\n")[line].indexOf(text) },
  });
  const view = (params: object) => server.request<FootprintView>(viewRequest("footprint"), params);
  const scenarios = [
    {
      type: "shop.Book",
      inputs: [
        { path: "$.lines", size: "1,000" },
        { path: "$.lines.value.sku", size: "8", isUtf16: true },
        { path: "$.note", holds: "Line" },
        { path: "$.note.price", holds: "shared", size: "left over" },
      ],
    },
  ];

  it("find the field that is declared or used at the cursor", async () => {
    for (const place of [at(3, "final"), at(3, "lines"), at(5, "lines")]) {
      const { type, footprint } = await view({ ...place, ofField: true });
      assert.deepEqual([type, footprint?.rows[0].size?.units], ["shop.Book#lines", "entries"]);
    }
    assert.match(
      (await view({ ...at(3, "count"), ofField: true })).problem!,
      /no field count that refers to an object/,
    );
    await assert.rejects(view({ ...at(5, "return"), ofField: true }), /Put the cursor on a field/);
  });

  it("draw a picture whose last tiles cover the whole, and compare profiles", async () => {
    const { icicle, profiles } = (await view({ ...at(2, "Book"), scenarios })).footprint!;
    const covered = icicle.tiles.reduce((sum, { use, width }) => sum + (use ? width : 0), 0);
    assert.ok(covered > 0.99 && covered < 1.000001, String(covered));
    assert.match(profiles.find(({ title }) => title === "large heap")!.change, /^\+/);
  });

  it("keep the tree when an input does not fit", async () => {
    const inputs = [
      { path: "$.gone", size: "1" },
      { path: "$.note", holds: "String", size: "1.5" },
    ];
    const { rows, misfits } = (await view({ ...at(2, "Book"), scenarios: [{ type: "shop.Book", inputs }] })).footprint!;
    assert.deepEqual(
      misfits.map(({ path }) => path),
      ["$.note", "$.gone"],
    );
    assert.equal(rows.at(-1)!.size?.units, "characters");
  });

  it("answer for a typed type with no file open", async () => {
    assert.equal((await view({ type: "ArrayList<Book.Line>" })).footprint?.total, "24 bytes");
  });

  it("copy a command that prints what they copy as text", async () => {
    const exported = (format: string) =>
      server.request<string>(EXPORT_REQUEST, { tab: "footprint", format, ...at(2, "Book"), scenarios });
    const words = (await exported("command")).match(/'[^']*'|\S+/g)!.map((word) => word.replaceAll("'", ""));
    const printed = execFileSync(process.execPath, [JLAYOUT, ...words.slice(1)], {
      cwd: server.folder,
      encoding: "utf8",
    });
    assert.equal(printed, await exported("text"));
    assert.match(printed, /8 characters, UTF-16/);
  });
});
