import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { JLAYOUT } from "../../scripts/paths";
import { tempFolder } from "../support/project";

const ORDINARY = `class Order<T> extends java.util.ArrayList<T> implements Comparable<T>, Cloneable {
  boolean paid, sent;
  byte[] digest;
  java.util.Map<String, java.util.List<T>> lines;
}`;

/** A copy of the build that has never run. */
function installation() {
  const folder = tempFolder({ "Order.java": ORDINARY, "Rare.java": "class Rare { Class<? super int[][]>[][] rare; }" });
  cpSync(dirname(JLAYOUT), folder, { recursive: true, filter: (path) => path !== join(dirname(JLAYOUT), "cache") });
  const at = (...names) => join(folder, ...names);
  const run = (...args) =>
    execFileSync(process.execPath, [at("jlayout.js"), ...args], { cwd: folder, encoding: "utf8", stdio: "pipe" });
  return { at, run, cacheFile: () => at("cache", readdirSync(at("cache"))[0]) };
}

describe("a start", () => {
  it("loads java-parser only for a rare declaration", () => {
    const { at, run } = installation();
    assert.match(run("show", "Rare.java"), /Rare\.rare/);
    writeFileSync(at("parser.js"), 'throw new Error("java-parser was loaded");');
    assert.match(run("show", "Order.java"), /Order\.lines/);
    assert.throws(() => run("show", "Rare.java"), /java-parser was loaded/);
  });

  it("leaves bytecode that the next one takes", () => {
    const { run, cacheFile } = installation();
    const first = run("show", "Order.java");
    const { mtimeMs } = statSync(cacheFile());
    assert.equal(run("show", "Order.java"), first);
    assert.equal(statSync(cacheFile()).mtimeMs, mtimeMs);
  });

  it("replaces bytecode that is cut short, or is of another bundle of the same length", () => {
    const { at, run, cacheFile } = installation();
    const help = run("--help");
    writeFileSync(cacheFile(), readFileSync(cacheFile()).subarray(0, 1000));
    assert.equal(run("--help"), help);
    assert.ok(statSync(cacheFile()).size > 1000);
    writeFileSync(at("server.js"), readFileSync(at("server.js"), "utf8").replaceAll("Examples:", "EXAMPLES:"));
    assert.match(run("--help"), /EXAMPLES:/);
  });

  it("leaves no bytecode after wrong usage, and works where none can be written", () => {
    const { at, run } = installation();
    assert.throws(() => run("show", "--wrong"), /unknown option/);
    assert.ok(!existsSync(at("cache")));
    writeFileSync(at("cache"), "not a folder");
    assert.match(run("show", "Order.java"), /Order\.lines/);
  });
});
