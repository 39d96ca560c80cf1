import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { labelsOf } from "./support/check-hints";
import { withServer, type TestServer } from "./support/server";

const NODE = "class Node {\n Node next;\n}";
const COMPRESSED = ["16 B", "@12 · 4 B"];
const UNCOMPRESSED = ["24 B (4 B padding)", "@16 · 8 B · after a 4 B hole"];
const NARROW = ["16 B (4 B padding)", "@8 · 4 B"];

async function hintsOfNode(server: TestServer, file = "Node.java") {
  await server.open(file, NODE);
  return labelsOf(server, file);
}

describe("settings", () => {
  for (const settings of [
    { wordSize: 32 },
    { wordSize: "32" },
    { javaLayout: { wordSize: 32 } },
    { "javaLayout.wordSize": 32 },
  ]) {
    it(`come as the initializationOptions ${JSON.stringify(settings)}`, () =>
      withServer({ settings }, async (server) => assert.deepEqual(await hintsOfNode(server), NARROW)));
  }

  it("apply at once when pushed, and an empty push keeps the initializationOptions", () =>
    withServer({ settings: { wordSize: 32 } }, async (server) => {
      assert.deepEqual(await hintsOfNode(server), NARROW);
      await server.configure({ wordSize: 64, vmOptions: ["-server", "-Xmx64g"] });
      assert.deepEqual(await labelsOf(server, "Node.java"), UNCOMPRESSED);
      await server.until(() => server.paramsOf("workspace/inlayHint/refresh").length > 0);
      await server.notify("workspace/didChangeConfiguration", { settings: null });
      assert.deepEqual(await labelsOf(server, "Node.java"), NARROW);
    }));

  it("are asked for folder by folder, also for a folder that is added later", () => {
    const byFolder: Record<string, object> = { server: { vmOptions: "-Xmx64g" }, device: { wordSize: 32 } };
    const configuration = ({ scopeUri = "" }) => byFolder[scopeUri.replace(/.*\//, "")];
    const capabilities = { workspace: { configuration: true, workspaceFolders: true } };
    return withServer({ folders: ["server", "plain"], configuration, capabilities }, async (server) => {
      assert.deepEqual(await hintsOfNode(server, "server/Node.java"), UNCOMPRESSED);
      assert.deepEqual(await hintsOfNode(server, "plain/Node.java"), COMPRESSED);
      const added = [{ name: "device", uri: server.uriOf("device") }];
      await server.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed: [] } });
      assert.deepEqual(await hintsOfNode(server, "device/Node.java"), NARROW);

      byFolder.server = {};
      await server.notify("workspace/didChangeConfiguration", { settings: null });
      assert.deepEqual(await labelsOf(server, "server/Node.java"), COMPRESSED);
    });
  });

  it("leave the VM to the build file by default", () => {
    const files = { "build.gradle": "plugins { id 'com.android.application' }" };
    return withServer({ files, settings: { vm: "auto", wordSize: "auto", release: null } }, async (server) => {
      assert.deepEqual(await hintsOfNode(server, "src/main/java/Node.java"), NARROW);
    });
  });

  it("take relative paths from the workspace folder", () => {
    const files = { "shared/lib/Base.java": "package lib; public class Base { int a; }" };
    return withServer(
      { files, folders: ["app"], settings: { sourcepath: ["${workspaceFolder}/../shared"] } },
      async (server) => {
        await server.open("app/Sub.java", "class Sub extends lib.Base {}");
        assert.deepEqual(await labelsOf(server, "app/Sub.java"), ["16 B"]);
      },
    );
  });

  it("switch each kind of hint, and hovers, off", () =>
    withServer({ settings: { hints: { fields: false } } }, async (server) => {
      assert.deepEqual(await hintsOfNode(server), ["16 B"]);
      assert.ok(await server.hover("Node.java", "next"));
      await server.configure({ hints: { fields: true, classes: false }, hover: false });
      assert.deepEqual(await labelsOf(server, "Node.java"), ["@12 · 4 B"]);
      assert.equal(await server.hover("Node.java", "next"), undefined);
    }));

  const BAD: [object, RegExp][] = [
    [{ vm: "hotspot-99" }, /hotspot-99/],
    [{ vm: "[a](command:b)" }, /"\[a\] \(command:b\)"/],
    [{ vm: "dalvik", wordSize: 64 }, /64-bit Dalvik/],
    [{ vmOptions: "-XX:ObjectAlignmentInBytes=12" }, /12/],
    [{ wordSize: 48 }, /javaLayout\.wordSize must be one of 32, 64, not 48/],
    [{ wordSize: 32, classpath: [1] }, /javaLayout\.classpath must be a list of paths/],
    [{ wordSize: 32, diagnostics: { "padding-hole": "loud" } }, /diagnostics\.padding-hole/],
    [{ wordSize: 32, jdk: "no-such-jdk" }, /no-such-jdk/],
  ];
  for (const [bad, message] of BAD) {
    it(`give one message for ${JSON.stringify(bad)}, and keep the last good profile`, () =>
      withServer({}, async (server) => {
        await server.configure({ wordSize: 32 });
        assert.deepEqual(await hintsOfNode(server), NARROW);
        for (const cacheLineSize of [64, 128]) {
          await server.configure({ ...bad, cacheLineSize });
          assert.deepEqual(await labelsOf(server, "Node.java"), NARROW);
        }
        assert.equal(server.messages().length, 1);
        assert.match(server.messages()[0], message);
      }));
  }

  it("fall back on the default when the first ones are bad", () =>
    withServer({ settings: { vm: "nonsense" } }, async (server) => {
      assert.deepEqual(await hintsOfNode(server), COMPRESSED);
      assert.equal(server.messages().length, 1);
    }));

  it("hold requests back while they are on their way, and a request that is cancelled meanwhile is dropped", () => {
    let answer = (settings: object): void => assert.fail(`too early for ${settings}`);
    const answered = new Promise<object>((resolve) => (answer = resolve));
    const capabilities = { workspace: { configuration: true } };
    return withServer({ capabilities, configuration: () => answered }, async (server) => {
      await server.open("Node.java", NODE);
      const hints = labelsOf(server, "Node.java");
      const source = new CancellationTokenSource();
      const cancelled = server.connection.sendRequest("javaLayout/vms", {}, source.token);
      source.cancel();
      answer({ wordSize: 32 });
      await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
      assert.deepEqual(await hints, NARROW);
    });
  });
});
