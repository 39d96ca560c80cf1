import spawn from "cross-spawn";
import assert from "node:assert/strict";
import { cpSync, lstatSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/paths";
import { tempFolder } from "../support/project";

/** Under `npm run`, the checkout's own tools are on the PATH, where they would hide a missing dependency. */
function cleanEnvironment() {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^NODE_PATH$/i.test(name),
  );
  const withoutTools = (folders: string) =>
    folders
      .split(path.delimiter)
      .filter((folder) => path.basename(folder) !== ".bin")
      .join(path.delimiter);
  return Object.fromEntries(kept.map(([name, value]) => [name, /^path$/i.test(name) ? withoutTools(value) : value]));
}

function run(cwd: string, command: string, args: string[]) {
  const { status, stdout, stderr, error } = spawn.sync(command, args, {
    cwd,
    encoding: "utf8",
    env: cleanEnvironment(),
  });
  assert.equal(status, 0, `${command} ${args.join(" ")} failed: ${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** A repository of the working tree as it is now, without anything built or installed. */
function freshRepository() {
  const folder = tempFolder();
  for (const name of run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0")) {
    const file = path.join(ROOT, name);
    if (lstatSync(file, { throwIfNoEntry: false })?.isFile()) cpSync(file, path.join(folder, name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  run(folder, "git", ["init", "--quiet"]);
  run(folder, "git", ["add", "--all"]);
  run(folder, "git", [...identity, "commit", "--quiet", "--no-verify", "--message", "Snapshot"]);
  return folder;
}

function packedTarball() {
  const folder = tempFolder();
  run(ROOT, "npm", ["pack", "--pack-destination", folder]);
  return path.join(folder, readdirSync(folder)[0]);
}

const SOURCES = {
  "the packed tarball": packedTarball,
  "a local git URL": () => `git+${pathToFileURL(freshRepository()).href}`,
};

for (const [name, packageSpec] of Object.entries(SOURCES)) {
  describe(`jlayout installed from ${name}`, () => {
    let project: string;
    const jlayout = (args: string[]) => run(project, path.join(project, "node_modules", ".bin", "jlayout"), args);

    before(() => {
      project = tempFolder({
        "package.json": '{ "private": true }',
        "Names.java": "class Names extends java.util.ArrayList<String> { long id; }",
      });
      run(project, "npm", ["install", "--no-audit", "--no-fund", packageSpec()]);
    });

    it("has its version", () => assert.equal(jlayout(["--version"]).trim(), version));

    it("lays out a class, with the JDK's fields from its own tables", () => {
      const [{ certainty, size, fields }] = JSON.parse(
        jlayout(["show", "Names.java", "--vm", "hotspot-17", "--format", "json"]),
      ).classes;
      assert.deepEqual([certainty, size], ["exact", 32]);
      assert.deepEqual(
        fields.map((field) => `${field.name}@${field.offset}`),
        ["modCount@12", "size@16", "elementData@20", "id@24"],
      );
    });

    it("starts the language server", async () => {
      const message = JSON.stringify({
        jsonrpc: "2.0",
        id: 1,
        method: "initialize",
        params: { processId: null, capabilities: {} },
      });
      const server = spawn(path.join(project, "node_modules", ".bin", "jlayout"), ["lsp", "--stdio"], {
        stdio: ["pipe", "pipe", "inherit"],
      });
      server.stdin.write(`Content-Length: ${message.length}\r\n\r\n${message}`);
      let answer = "";
      for await (const chunk of server.stdout) if ((answer += chunk).includes('"result"')) server.stdin.end();
      assert.match(answer, /"inlayHintProvider"/);
    });
  });
}
