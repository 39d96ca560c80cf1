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

  it("holds the other hints still while a class is typed key by key", async () => {
    const file = "Account.java";
    let text = "";
    /** The sets of hints that are seen, one after the other, as the keys are typed in front of `rest`. */
    const type = async (keys: string, rest: string) => {
      const seen: string[] = [];
      for (const key of keys) {
        await server.replace(file, server.textOf(file), (text += key) + rest);
        const labels = (await labelsOf(server, file)).join(" | ");
        if (labels !== seen.at(-1)) seen.push(labels);
      }
      return seen;
    };
    await server.open(file, "");
    await type("class Account {\n", "");
    const last = "\n  String owner;\n}";
    await type("  ", last);
    const [one, two] = ["16 B | @12 · 4 B", "24 B | @16 · 8 B | @12 · 4 B"];
    assert.deepEqual(await type("private long id;", last), [one, two]);
    for (const member of [
      "\n  private static final Map<String, Account> BY_OWNER = new HashMap<>();",
      '\n  @Override\n  public String toString() {\n    if (id > 0) {\n      int n = 0;\n    }\n    return "";\n  }',
      "\n  // Says what it is.\n  public String describe(int depth) throws Fault { return owner; }",
    ]) {
      assert.deepEqual(await type(member, last), [two]);
    }
    assert.deepEqual(server.messages(), []);
  });
});
