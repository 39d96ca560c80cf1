import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { JLAYOUT } from "../../scripts/paths";
import { tempFolder, writeFiles } from "../support/project";

const check = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [JLAYOUT, "check", ...args], { cwd, encoding: "utf8" });

describe("jlayout check", () => {
  const FILES = {
    "src/app/Ticket.java": "package app;\nclass Ticket {\n  long id;\n}\n",
    "src/app/Lost.java": "package app;\nclass Lost extends Missing { long id; }\n",
    "my tests #1/Größe.java": "// layout: max 16\nclass Größe { int a; boolean b; }\n",
  };
  let folder: string;
  before(() => (folder = tempFolder(FILES)));

  it("prints a line a finding, and says what it skipped", () => {
    const { stdout, stderr, status } = check(folder, "src");
    assert.deepEqual(stdout.split("\n").slice(2), [
      "src/app/Ticket.java:3:8: information: 4 bytes of padding before 'id': a long is aligned to 8 bytes. An int would fit there for free. [padding-hole]",
      "1 class checked: 1 information.",
      "",
    ]);
    assert.match(stderr, /skipped 1 class with an incomplete layout\. app\.Lost: .*Missing/);
    assert.equal(status, 0);
  });

  it("fails from the chosen severity up", () => {
    const status = (...args: string[]) => check(folder, ...args).status;
    assert.equal(status("."), 1);
    assert.equal(status(".", "--fail-on", "never"), 0);
    assert.equal(status("src", "--fail-on", "warning"), 0);
    assert.equal(status("src", "--fail-on", "warning", "--hole-warning-bytes", "4"), 1);
    assert.equal(status("src", "--fail-on", "warning", "--hole-warning-bytes", "5"), 0);
    assert.equal(status("src", "--severity", "padding-hole=error"), 1);
  });

  it("fails on a budget that it cannot check", () => {
    const lost = tempFolder({ "Lost.java": "// layout: max 16\nclass Lost extends Missing {}" });
    const { stdout, status } = check(lost, ".");
    assert.match(
      stdout,
      /^Lost.java:2:7: error: The size budget of Lost cannot be checked.*Missing.*\[size-budget\]$/m,
    );
    assert.deepEqual([status, check(lost, ".", "--severity", "size-budget=off").status], [1, 0]);
  });

  it("weighs findings by a heap", () => {
    const job = "class Job { int count; boolean done; void run() {} }";
    const project = tempFolder({ "Job.java": job, "heap.txt": "   1:  5000  120000  Job\n" });
    assert.match(check(project, ".").stdout, /: information: /);
    assert.match(check(project, ".", "--heap", "heap.txt").stdout, /: warning: .*would save 40,000 bytes/);
  });

  it("refuses wrong usage with one line", () => {
    for (const args of [["--severity", "holes=off"], ["--severity", "size-step"], ["--update-baseline"], ["nowhere"]]) {
      const { status, stdout, stderr } = check(folder, "src", ...args);
      assert.deepEqual([status, stdout, stderr.trim().split("\n").length], [2, "", 1], stderr);
    }
  });

  it("writes JSON", () => {
    const { findings, ...rest } = JSON.parse(check(folder, ".", "--format", "json").stdout);
    assert.deepEqual(rest, { schemaVersion: 1, vm: { id: "hotspot-25", bits: 64, options: "" } });
    const { message, ...step } = findings.find(({ code }: { code: string }) => code === "padding-waste");
    assert.match(message, /^7 of the 24 bytes/);
    const place = { file: "my tests #1/Größe.java", line: 2, column: 7 };
    assert.deepEqual(step, { code: "padding-waste", severity: "warning", class: "Größe", ...place, savedBytes: 8 });
  });

  it("writes SARIF that its schema accepts", () => {
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(sarifSchema);
    const log = JSON.parse(check(folder, ".", "--format", "sarif").stdout);
    const [{ results, tool }] = log.runs;
    assert.ok(validate(log), JSON.stringify(validate.errors));
    assert.deepEqual(
      results.map(
        ({ ruleIndex, level }: { ruleIndex: number; level: string }) => `${tool.driver.rules[ruleIndex].id} ${level}`,
      ),
      ["padding-waste warning", "size-budget error", "padding-hole note"],
    );
    assert.equal(
      results[0].locations[0].physicalLocation.artifactLocation.uri,
      "my%20tests%20%231/Gr%C3%B6%C3%9Fe.java",
    );
    results[0].level = "hint";
    assert.equal(validate(log), false);
  });
});

describe("jlayout check --baseline", () => {
  const FILES = {
    "a/A.java": "package a; public class A { int x; }",
    "b/B.java": "package b;\nclass B extends a.A {\n  long y;\n}",
  };
  const FLAG = ["--baseline", "sizes.json"];
  const RECORDED = `{
  "schemaVersion": 1,
  "vm": {"id":"hotspot-25","bits":64,"options":""},
  "classes": [
    {"name":"a.A","size":16,"fields":["int x"],"file":"a/A.java"},
    {"name":"b.B","size":24,"fields":["int A.x","long y"],"file":"b/B.java"}
  ]
}
`;
  const project = (changes = {}) => tempFolder({ ...FILES, "sizes.json": RECORDED, ...changes });
  const baselineIn = (folder: string) => readFileSync(join(folder, "sizes.json"), "utf8");
  const sizesIn = (folder: string) =>
    JSON.parse(baselineIn(folder)).classes.map(({ name, size }: { name: string; size: number }) => `${name} ${size}`);

  it("is created when missing, one class a line", () => {
    const folder = tempFolder(FILES);
    assert.equal(check(folder, ".", ...FLAG).status, 0);
    assert.equal(baselineIn(folder), RECORDED);
    assert.deepEqual(readdirSync(folder).sort(), ["a", "b", "sizes.json"]);
  });

  it("fails when a class grows, shows the field, and changes only when asked", () => {
    const folder = project({ "a/A.java": "package a;\npublic class A {\n  int x;\n  long stamp;\n}" });
    const { status, stdout } = check(folder, ".", ...FLAG);
    assert.equal(status, 1);
    assert.match(stdout, /^a\/A.java:4:8: error: A grew from 16 to 24 bytes: added 'long stamp'\..*\[size-growth\]$/m);
    assert.match(stdout, /^b\/B.java:2:7: error: B grew from 24 to 32 bytes: added 'long A.stamp'\./m);
    assert.equal(baselineIn(folder), RECORDED);
    assert.equal(check(folder, ".", ...FLAG, "--update-baseline").status, 0);
    assert.deepEqual(sizesIn(folder), ["a.A 24", "b.B 32"]);
  });

  it("passes new and smaller classes, from any working directory", () => {
    const folder = project({ "b/B.java": "package b; class B {} class New {}" });
    const { status, stderr } = check(join(folder, "b"), ".", "--baseline", "../sizes.json", "--vm-options=-Xss1m");
    assert.equal(status, 0);
    assert.match(stderr, /lacks 1 class and has a larger size for 1 class/);
  });

  it("keeps the entries of what was not checked or has no size today, and drops those that are gone", () => {
    const folder = project({ "a/A.java": "package a; public class A extends Missing {}" });
    rmSync(join(folder, "b", "B.java"));
    check(folder, "a", ...FLAG, "--update-baseline");
    assert.equal(baselineIn(folder), RECORDED);
    assert.match(check(folder, "a", ...FLAG).stderr, /a\.A could not be compared/);
    check(folder, ".", ...FLAG, "--update-baseline");
    assert.deepEqual(sizesIn(folder), ["a.A 16"]);
  });

  it("keeps the entries of a file that cannot be read", () => {
    const folder = project({ "b/B.java": `class B { int y = ${"(".repeat(5000)}` });
    assert.equal(check(folder, ".", ...FLAG, "--update-baseline").status, 2);
    assert.equal(baselineIn(folder), RECORDED);
  });

  it("compares on the recorded VM once the build selects another", () => {
    const pom = `<project><artifactId>a</artifactId><build><sourceDirectory>.</sourceDirectory></build>
      <properties><maven.compiler.release>11</maven.compiler.release></properties></project>`;
    const outer = { "a/O.java": "package a; class O { class I { int n; } }" };
    const folder = tempFolder({ ...FILES, ...outer });
    check(folder, ".", ...FLAG);
    writeFiles(folder, { "pom.xml": pom });
    const { status, stderr } = check(folder, ".", ...FLAG);
    assert.equal(status, 0);
    assert.match(stderr, /records hotspot-25, so sizes are compared on that, though hotspot-11.*--update-baseline/);
    assert.match(stderr, /lacks the enclosing instance .* in a\.O\$I/);

    // On HotSpot 11 this B would take 32 bytes.
    writeFiles(folder, {
      "a/A.java": "package a; public class A { byte x; }",
      "b/B.java": "package b; class B extends a.A { long y; byte z; }",
    });
    assert.equal(check(folder, ".", ...FLAG).status, 0);
    writeFiles(folder, { "a/A.java": "package a; public class A { long x; }" });
    assert.match(check(folder, ".", ...FLAG).stdout, /A grew from 16 to 24 bytes.*Only the instance is counted/);
  });

  it("still fails when a class becomes an inner one under the recorded release", () => {
    const source = (modifier: string) => ({ "src/main/java/O.java": `class O { ${modifier} class I { int n; } }` });
    const folder = tempFolder({ "pom.xml": "<project><artifactId>a</artifactId></project>", ...source("static") });
    check(folder, ".", ...FLAG);
    writeFiles(folder, source(""));
    assert.match(check(folder, ".", ...FLAG).stdout, /I grew from 16 to 24 bytes: added 'O this\$0'/);
  });

  it("reads one saved as UTF-16 with CRLF", () => {
    const folder = project({ "a/A.java": "package a; public class A { long x; }" });
    writeFiles(folder, { "sizes.json": Buffer.from(`\ufeff${RECORDED.replaceAll("\n", "\r\n")}`, "utf16le") });
    assert.match(check(folder, "a", ...FLAG).stdout, /changed 'int x' to 'long x'/);
  });

  for (const [what, text, args, message] of [
    [
      "a truncated one",
      RECORDED.slice(0, 150),
      ["--update-baseline"],
      /sizes.json is not a usable baseline: it is not JSON/,
    ],
    ["a newer one", RECORDED.replace(": 1,", ": 2,"), ["--update-baseline"], /version 2.*Use a newer jlayout/],
    [
      "one from another profile",
      RECORDED,
      ["--vm", "hotspot-27"],
      /records a.A for --vm hotspot-25 --bits 64, not for --vm hotspot-27/,
    ],
  ] as const) {
    it(`refuses ${what} and leaves it alone`, () => {
      const folder = project({ "sizes.json": text });
      const { status, stderr } = check(folder, ".", ...FLAG, ...args);
      assert.match(stderr, message);
      assert.deepEqual([status, baselineIn(folder)], [2, text]);
    });
  }
});
