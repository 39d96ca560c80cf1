import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { JLAYOUT } from "../../scripts/paths";
import type { ProfileChange, ProfileInfo, ProfilePlan } from "../../server/src/protocol/editor";
import { labelsOf } from "./support/check-hints";
import { startTestServer, withServer, type TestServer } from "./support/server";

describe("a change of profile", () => {
  let server: TestServer;
  before(async () => {
    const pom = "<project><properties><maven.compiler.release>11</maven.compiler.release></properties></project>";
    server = await startTestServer({ files: { "pom.xml": pom } });
  });
  after(() => server.stop());

  async function plan(from: object, change: ProfileChange) {
    await server.configure(from);
    return server.request<ProfilePlan>("javaLayout/planProfile", { uri: server.uriOf("A.java"), change });
  }

  it("starts from the build's VM", async () => {
    const profile = await server.request<ProfileInfo>("javaLayout/profile", { uri: server.uriOf("A.java") });
    assert.deepEqual([profile.label, profile.isAuto], ["HotSpot 11 · 64-bit", true]);
    assert.deepEqual(await plan({}, { wordSize: 32 }), {
      settings: { vm: "auto", wordSize: 32, vmOptions: "" },
      bits: 32,
    });
  });

  it("keeps a word size that was chosen, and no other", async () => {
    assert.equal((await plan({ wordSize: 32 }, { vm: "jnode" })).settings.wordSize, 32);
    assert.equal((await plan({ wordSize: 64 }, { vm: "dalvik" })).settings.wordSize, undefined);
    assert.equal((await plan({ vm: "dalvik" }, { vm: "auto" })).settings.wordSize, undefined);
  });

  it("toggles compressed references and leaves the other options", async () => {
    const toggled = async (vmOptions: string) =>
      (await plan({ vmOptions }, { toggleCompressedReferences: true })).settings.vmOptions;
    assert.equal(await toggled("-Xmx2g"), "-Xmx2g -XX:-UseCompressedOops");
    assert.equal(await toggled("-Xmx2g -XX:-UseCompressedOops"), "-Xmx2g");
    await assert.rejects(plan({ wordSize: 32 }, { toggleCompressedReferences: true }), /one size of reference/);
  });

  it("says when the present options rule a VM out", async () => {
    const { settings, conflict } = await plan(
      { vm: "hotspot-25", vmOptions: "-XX:+UseCompactObjectHeaders" },
      { vm: "auto" },
    );
    assert.deepEqual(settings, { vm: "auto" });
    assert.match(conflict ?? "", /compact/i);
  });

  it("is refused where no such profile exists", async () => {
    await assert.rejects(plan({ vm: "dalvik" }, { wordSize: 64 }), /no 64-bit Dalvik/);
    await assert.rejects(plan({}, { vmOptions: "-XX:ObjectAlignmentInBytes=12" }), /12/);
  });
});

describe("the text report", () => {
  it("is what jlayout show prints", () =>
    withServer(
      { files: { "src/A.java": "class A { long n; class B {} }" }, settings: { vm: "jnode" } },
      async (server) => {
        const printed = execFileSync(process.execPath, [JLAYOUT, "show", "src/A.java", "--vm", "jnode"], {
          cwd: server.folder,
        });
        await server.open("src/A.java");
        assert.equal(
          await server.request("javaLayout/textReport", { uri: server.uriOf("src/A.java") }),
          String(printed),
        );
      },
    ));
});

describe("an untrusted workspace", () => {
  const files = {
    "pom.xml": "<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>",
    mvnw: "#!/bin/sh\ntouch ran\nexit 1\n",
    "mvnw.cmd": "@echo ran> ran\r\n@exit /b 1\r\n",
    "A.java": "class A { int n; }",
  };

  it("has layouts, but its build is run only once it is trusted", () =>
    withServer({ files, settings: { client: { trusted: false } } }, async (server) => {
      chmodSync(join(server.folder, "mvnw"), 0o755);
      const params = { uri: server.uriOf("A.java") };
      await server.open("A.java");
      await server.configure({ client: { trusted: true } });
      assert.deepEqual(await labelsOf(server, "A.java"), ["16 B", "n @12 · 4 B"]);
      for (const method of ["javaLayout/askBuildTool", "javaLayout/verify"]) {
        await assert.rejects(server.request(method, params), /only in a trusted workspace/);
      }
      assert.ok(!existsSync(join(server.folder, "ran")));

      await server.notify("javaLayout/trustGranted", {});
      await assert.rejects(server.request("javaLayout/askBuildTool", params), /mvnw|Maven/);
      assert.ok(existsSync(join(server.folder, "ran")));
    }));
});
