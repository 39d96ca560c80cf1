import assert from "node:assert/strict";
import { labelsOf } from "./support/check-hints";
import { startTestServer, type TestServer } from "./support/server";

const INTACT = `class Account {
  long id;
  void close() {
    /*body*/
  }
  int cents;
  /*member*/
  String owner;
}`;
const FIELD_HINTS = ["@16 · 8 B", "@12 · 4 B", "@24 · 4 B"];

const EDITS: Record<string, [before: string, after: string]> = {
  "a member access": ["/*body*/", "foo."],
  "an open call": ["/*body*/", "log(id, "],
  "an open block": ["/*body*/", "if (id > 0) {"],
  "an open string": ["/*body*/", 'String s = "a {'],
  "an open character": ["/*body*/", "char c = '"],
  "an open comment": ["/*member*/", "/* to do"],
  "a missing semicolon": ["int cents;", "int cents"],
  "a missing last brace": ["owner;\n}", "owner;\n"],
  "an open initialiser": ["int cents;", "int cents = id."],
  "a lone modifier": ["/*member*/", "private"],
  "an open annotation": ["/*member*/", "@SuppressWarnings("],
  "half a method": ["/*member*/", "void open("],
};

describe("half-typed code", () => {
  let server: TestServer;
  before(async () => void (server = await startTestServer()));
  after(() => server.stop());

  Object.entries(EDITS).forEach(([name, [before, after]], at) => {
    it(`keeps the hints of the intact fields with ${name}`, async () => {
      const file = `p${at}/Account.java`;
      await server.open(file, INTACT);
      await server.replace(file, before, after);
      const labels = await labelsOf(server, file);
      assert.deepEqual(
        labels.slice(1).map((label) => label.replace("≈", "")),
        FIELD_HINTS,
      );
      await server.close(file);
    });
  });

  it("is answered at every keystroke of a class, with no complaint about syntax", async () => {
    await server.open("Account.java", "$");
    for (const character of INTACT) {
      await server.replace("Account.java", "$", `${character}$`);
      await server.hints("Account.java");
    }
    await server.replace("Account.java", "$", "");
    assert.deepEqual(await labelsOf(server, "Account.java"), ["32 B · 4 padding", ...FIELD_HINTS]);
    assert.deepEqual(server.messages(), []);
  });
});
