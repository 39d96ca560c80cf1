// Loaded into the server by the benchmark. It answers an empty file with the size of the heap after a collection.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { setInterval } from "node:timers";

const file = process.env.JLAYOUT_HEAP_PROBE;

setInterval(() => {
  if (!existsSync(file) || readFileSync(file, "utf8") !== "") return;
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  writeFileSync(file, String(heapUsed + external));
}, 100).unref();
