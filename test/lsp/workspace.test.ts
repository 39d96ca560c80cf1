import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FileChangeType } from "vscode-languageserver";
import { labelsOf } from "./support/check-hints";
import { writeFiles } from "./support/files";
import { withServer, type TestServer } from "./support/server";

const BASE = "src/lib/Base.java";
const SUB = "src/app/Sub.java";
const base = (fields: string) => `package lib; public class Base { ${fields} }`;
const files = { [BASE]: base("int a;"), [SUB]: "package app; import lib.Base; class Sub extends Base { int n; }" };

const AFTER_ONE_INT = ["24 B (4 B padding)", "n @16 · 4 B"];
const AFTER_TWO_INTS = ["24 B", "n @20 · 4 B"];
const MISSING = /^size unknown · missing Base$/;

function report(server: TestServer, changes: Record<string, FileChangeType>) {
  return server.notify("workspace/didChangeWatchedFiles", {
    changes: Object.entries(changes).map(([file, type]) => ({ uri: server.uriOf(file), type })),
  });
}

/** Waits until the server has asked for a refresh that brings these hints. */
async function refreshedTo(server: TestServer, expected: string[]) {
  const refreshes = () => server.paramsOf("workspace/inlayHint/refresh").length;
  for (let seen = refreshes(); ; seen = refreshes()) {
    await server.until(() => refreshes() > seen);
    if (String(await labelsOf(server, SUB)) === String(expected)) return;
  }
}

describe("a superclass in another file", () => {
  it("counts with its unsaved edits, until it is closed", () =>
    withServer({ files }, async (server) => {
      await server.open(SUB);
      await server.open(BASE);
      assert.deepEqual(await labelsOf(server, SUB), AFTER_ONE_INT);
      await server.replace(BASE, "int a;", "int a, b;");
      await refreshedTo(server, AFTER_TWO_INTS);
      await server.close(BASE);
      await refreshedTo(server, AFTER_ONE_INT);
    }));

  it("is followed as it is changed, deleted and created on disk", () =>
    withServer({ files }, async (server) => {
      await server.open(SUB);
      assert.deepEqual(await labelsOf(server, SUB), AFTER_ONE_INT);

      writeFiles(server.folder, { [BASE]: base("int a, b;") });
      await report(server, { [BASE]: FileChangeType.Changed });
      assert.deepEqual(await labelsOf(server, SUB), AFTER_TWO_INTS);

      rmSync(join(server.folder, BASE));
      await report(server, { [BASE]: FileChangeType.Deleted });
      assert.match(String(await labelsOf(server, SUB)), MISSING);

      writeFiles(server.folder, { [BASE]: base("int a;") });
      await report(server, { [BASE]: FileChangeType.Created });
      await refreshedTo(server, AFTER_ONE_INT);
    }));

  for (const [from, to] of [
    [BASE, "src/lib/Base.txt"],
    ["src/lib", "../moved-away"],
  ]) {
    it(`is lost and found again as ${from} is renamed`, () =>
      withServer({ files: prefixed("root", files), folders: ["root"] }, async (server) => {
        const rename = (source: string, target: string) => {
          renameSync(join(server.folder, "root", source), join(server.folder, "root", target));
          return report(server, {
            [`root/${source}`]: FileChangeType.Deleted,
            [`root/${target}`]: FileChangeType.Created,
          });
        };
        await server.open(`root/${SUB}`);
        assert.deepEqual(await labelsOf(server, `root/${SUB}`), AFTER_ONE_INT);
        await rename(from, to);
        assert.match(String(await labelsOf(server, `root/${SUB}`)), MISSING);
        await rename(to, from);
        assert.deepEqual(await labelsOf(server, `root/${SUB}`), AFTER_ONE_INT);
      }));
  }

  it("is followed for a client that cannot watch files", () =>
    withServer({ files, capabilities: { workspace: { inlayHint: { refreshSupport: true } } } }, async (server) => {
      await server.open(SUB);
      assert.deepEqual(await labelsOf(server, SUB), AFTER_ONE_INT);
      writeFiles(server.folder, { [BASE]: base("int a, b;") });
      await refreshedTo(server, AFTER_TWO_INTS);
      assert.deepEqual(server.paramsOf("client/registerCapability"), []);
    }));

  it("is found below a folder with spaces, accents, # and % in its name", () => {
    const folder = "my café #1 100%25";
    return withServer({ files: prefixed(folder, files), folders: [folder] }, async (server) => {
      await server.open(`${folder}/${SUB}`);
      await server.open(`${folder}/${BASE}`);
      await server.replace(`${folder}/${BASE}`, "int a;", "int a, b;");
      assert.deepEqual(await labelsOf(server, `${folder}/${SUB}`), AFTER_TWO_INTS);
    });
  });
});

describe("a document that is no file here", () => {
  const uris = [
    "untitled:Untitled-1",
    "jdt://contents/app.jar/app/A.class",
    "git:/repo/A.java?%7B%22ref%22%3A%22HEAD%22%7D",
    "file:///c%3A/My%20Work/A.java",
  ];
  for (const uri of uris) {
    it(`gets hints as ${uri}`, () =>
      withServer({ files }, async (server) => {
        await server.open(uri, "class A extends lib.Base { int n; }");
        assert.deepEqual(await labelsOf(server, uri), AFTER_ONE_INT);
        assert.deepEqual(server.messages(), []);
      }));
  }

  it("is not taken for the file of which it is an old revision", () =>
    withServer({ files }, async (server) => {
      await server.open(SUB);
      await server.open(server.uriOf(BASE).replace("file:", "git:") + "?HEAD", base("long a, b, c;"));
      assert.deepEqual(await labelsOf(server, SUB), AFTER_ONE_INT);
    }));

  it("gets hints with no workspace folder", () =>
    withServer({ folders: [] }, async (server) => {
      await server.open("untitled:A", "class A { int n; }");
      assert.deepEqual(await labelsOf(server, "untitled:A"), ["16 B", "n @12 · 4 B"]);
    }));
});

function prefixed(folder: string, contents: Record<string, string>) {
  return Object.fromEntries(Object.entries(contents).map(([path, text]) => [`${folder}/${path}`, text]));
}
