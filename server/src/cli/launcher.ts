import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

// This is dist/jlayout.js. It runs the bundle of main.ts with the bytecode that an earlier run of the same command
// left, so a start compiles nothing and does not pay for code that only other commands run.

const BUNDLE = join(__dirname, "server.js");

/** Beside the bundle, so that whoever can write bytecode there could as well change the source. */
function cacheFileOf(command: string): string {
  return join(__dirname, "cache", `${command}-${process.arch}-${process.versions.v8}.bin`);
}

/** V8 takes bytecode for any source of the same length, so a cache file starts with this. */
function stampOfBundle(): Buffer {
  const { size, mtimeMs } = statSync(BUNDLE);
  return Buffer.from(`${size} ${mtimeMs}`.padEnd(64));
}

function readCache(file: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    return stamp.equals(bytes.subarray(0, stamp.length)) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, stamp: Buffer, script: Script): void {
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    try {
      // V8 does not check bytecode for damage, so the file appears whole or not at all.
      writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]), { flush: true });
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // A read-only installation compiles at every start.
  }
}

/**
 * V8 would learn from the first file that declarations live long, and make those of each edit among its old objects.
 * There they keep that edit's text and classes alive, which triples the pauses while typing.
 */
function keepEditsYoung(): void {
  (module.require("node:v8") as typeof import("node:v8")).setFlagsFromString("--no-allocation-site-pretenuring");
}

function launch(): void {
  const command = process.argv[2] ?? "";
  // Before the bundle is compiled, since bytecode is tied to V8's flags.
  if (command === "lsp") keepEditsYoung();
  const file = cacheFileOf(/^[a-z-]+$/.test(command) ? command : "other");
  const stamp = stampOfBundle();
  const cachedData = readCache(file, stamp);
  const source = `(function (require, __dirname) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    // Status 2 is wrong usage or input: such a run has compiled little of what the command needs.
    process.once("exit", (status) => status < 2 && writeCache(file, stamp, script));
  }
  (script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
}

launch();
