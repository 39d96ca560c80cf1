import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { CodeAction, Diagnostic, TextDocumentEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ALL_RULES } from "../../server/src/advice/codes";
import { withServer, type TestServer } from "./support/server";

const IN_ORDER = { vm: "electrical-fire", wordSize: 32 };
const SCATTERED = "class P {\r\n  byte a; // é😀\r\n  long b;\r\n  byte c;\r\n}\r\n";

const codesAre =
  (...codes: string[]) =>
  (diagnostics: Diagnostic[]) =>
    String(diagnostics.map(({ code }) => code)) === String(codes);

function actionsAt(server: TestServer, file: string, text: string, only?: string[]) {
  const start = server.positionOf(file, text);
  const params = {
    textDocument: { uri: server.uriOf(file) },
    range: { start, end: start },
    context: { diagnostics: [], only },
  };
  return server.request<CodeAction[]>("textDocument/codeAction", params);
}

describe("diagnostics", () => {
  it("sit on the field's name, and link to a section of the shipped page", () =>
    withServer({}, async (server) => {
      await server.open("P.java", "class P {\n  long id;\n}");
      const [{ range, severity, codeDescription }] = (await server.diagnostics("P.java", codesAre("padding-hole"))) as [
        Diagnostic,
      ];
      assert.deepEqual([range, severity], [{ start: { line: 1, character: 7 }, end: { line: 1, character: 9 } }, 3]);
      const link = new URL(codeDescription!.href);
      assert.equal(link.hash, "#padding-hole");
      const page = readFileSync(fileURLToPath(link), "utf8");
      for (const code of Object.keys(ALL_RULES)) assert.match(page, new RegExp(`^## ${code}$`, "m"));
    }));

  it("follow edits to a superclass and the settings, and go when the file is closed", () =>
    withServer(
      { files: { "A.java": "class A { int x; }", "B.java": "class B extends A { long y; }" } },
      async (server) => {
        await server.open("A.java");
        await server.open("B.java");
        await server.diagnostics("B.java", codesAre());
        await server.replace("A.java", "int x;", "");
        await server.diagnostics("B.java", codesAre("padding-hole"));
        await server.configure({ holeWarningBytes: 4 });
        await server.diagnostics("B.java", ([first]) => first?.severity === 2);
        await server.configure({ diagnostics: { "padding-hole": "off" } });
        await server.diagnostics("B.java", codesAre());
        await server.configure({ diagnostics: { "padding-hole": "error" } });
        await server.diagnostics("B.java", ([first]) => first?.severity === 1);
        await server.close("B.java");
        await server.diagnostics("B.java", codesAre());
      },
    ));
});

describe("code actions", () => {
  it("list a shared fix once and first, then suppressions, then a budget", () =>
    withServer({ settings: IN_ORDER }, async (server) => {
      await server.open("P.java", SCATTERED);
      const actions = await actionsAt(server, "P.java", "P {");
      assert.deepEqual(
        actions.map(({ title }) => title),
        [
          "Reorder the fields of P (saves 8 bytes)",
          "Suppress field-order for P",
          "Suppress all layout findings for P",
          "Add a size budget of 32 bytes to P",
        ],
      );
      const edits = actions[0]!.edit!.changes![server.uriOf("P.java")]!;
      const text = TextDocument.applyEdits(TextDocument.create("", "java", 1, SCATTERED), edits);
      assert.equal(text, "class P {\r\n  byte a; // é😀\r\n  byte c;\r\n  long b;\r\n}\r\n");
      assert.deepEqual(await actionsAt(server, "P.java", "P {", ["source"]), []);
    }));

  it("turn a code off, in a client that has the command", () =>
    withServer({ settings: { client: { hasCommands: true } } }, async (server) => {
      await server.open("P.java", "class P {\n  long id;\n}");
      const { title, command } = (await actionsAt(server, "P.java", "id")).at(-1)!;
      assert.deepEqual(
        [title, command?.command, command?.arguments],
        [
          "Turn off padding-hole in the settings",
          "javaLayout.turnOffFinding",
          ["padding-hole", server.uriOf("P.java")],
        ],
      );
    }));

  it("are for the present text, and carry its version", () =>
    withServer(
      { settings: IN_ORDER, capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } },
      async (server) => {
        await server.open("P.java", SCATTERED);
        await server.replace("P.java", "class", "\r\nclass");
        const [action] = await actionsAt(server, "P.java", "b;");
        const [{ textDocument, edits }] = action!.edit!.documentChanges as [TextDocumentEdit];
        assert.deepEqual([textDocument.version, edits[0]?.range.start.line], [2, 3]);
      },
    ));

  it("make a class static only while no other file needs it to be inner", () => {
    const files = {
      "main/a/O.java": "package a; public class O { class Node { int n; } }",
      "test/a/User.java": "package a; class User { Object o = new O().new Node(); }",
      "main/b/Other.java": "package b; class Other { class Node {} Object o = this.new Node(); }",
    };
    return withServer({ files, settings: { vm: "hotspot-17" } }, async (server) => {
      const isOffered = async () =>
        (await actionsAt(server, "main/a/O.java", "Node")).some(
          ({ title }) => title === "Make Node static (saves 8 bytes)",
        );
      await server.open("main/a/O.java");
      assert.equal(await isOffered(), false);
      await server.open("test/a/User.java");
      await server.replace("test/a/User.java", ".new Node()", "");
      assert.equal(await isOffered(), true);
    });
  });
});
