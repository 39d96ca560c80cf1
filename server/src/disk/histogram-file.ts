import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../errors";
import { readHistogram, type Histogram } from "../heap/histogram";
import { cannotRead } from "./containers/file-source";
import { decode } from "./decode";

const LARGEST_MIB = 64;
const CHUNK_BYTES = 64 * 1024;

/** Reads a histogram from a file or a pipe, or for `-` from standard input. Throws `InputError`. */
export function loadHistogram(file: string): Histogram {
  const name = file === "-" ? "standard input" : file;
  let text: string;
  try {
    const descriptor = file === "-" ? 0 : openSync(file, "r");
    try {
      text = decode(readToEnd(descriptor)).text;
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(cannotRead(name, error));
  }
  return readHistogram(name, text);
}

/** A pipe has no size to check beforehand. */
function readToEnd(descriptor: number): Buffer {
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= LARGEST_MIB * 2 ** 20;) {
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    if (total === 0 && chunk.toString("latin1").startsWith("JAVA PROFILE")) {
      throw new InputError("it is a heap dump; make a histogram with `jcmd PID GC.class_histogram`");
    }
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
  }
  throw new InputError(`it is larger than ${LARGEST_MIB} MiB, which no class histogram is`);
}
