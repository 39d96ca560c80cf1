import { inflateRawSync } from "node:zlib";
import { InputError } from "../errors";
import { expand, ExpansionBudget, readExactly, type Archive, type ByteSource } from "./archive";

// The zip libraries on npm are either asynchronous or read the whole file. A lookup here reads the directory and one entry.

const END = { signature: Buffer.from("PK\x05\x06"), size: 22 };
const END_64 = { signature: 0x06064b50, size: 56 };
const LOCATOR_64 = { signature: 0x07064b50, size: 20 };
const CENTRAL = { signature: 0x02014b50, size: 46 };
const LOCAL = { signature: 0x04034b50, size: 30 };
const LONGEST_COMMENT = 0xffff;
const SEE_ZIP64 = 0xffffffff;
const ZIP64_EXTRA = 1;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;

interface Directory {
  readonly bytes: Buffer;
  /** What offsets count from: past the header of a jmod, or the script in front of an executable jar. */
  readonly base: number;
}

interface Entry {
  /** Where its record starts in the directory. */
  readonly at: number;
}

export function openZip(source: ByteSource, budget = new ExpansionBudget()): Archive {
  const directory = readDirectory(source);
  const entries = indexEntries(directory.bytes);
  return {
    names: () => entries.keys(),
    read(name) {
      const entry = entries.get(name);
      return entry && readEntry(source, directory, entry, budget);
    },
  };
}

function damaged(): InputError {
  return new InputError("it is cut short, damaged or not a zip archive");
}

function readDirectory(source: ByteSource): Directory {
  const tailStart = Math.max(0, source.size - END_64.size - LOCATOR_64.size - END.size - LONGEST_COMMENT);
  const tail = readExactly(source, tailStart, source.size - tailStart);
  let end = findEndRecord(tail);
  let size = tail.readUInt32LE(end + 12);
  let offset = tail.readUInt32LE(end + 16);
  const end64 = end - LOCATOR_64.size - END_64.size;
  if (end64 >= 0 && tail.readUInt32LE(end - LOCATOR_64.size) === LOCATOR_64.signature) {
    if (tail.readUInt32LE(end64) !== END_64.signature) throw damaged();
    end = end64;
    size = Number(tail.readBigUInt64LE(end + 40));
    offset = Number(tail.readBigUInt64LE(end + 48));
  }
  const start = tailStart + end - size;
  if (start < offset) throw damaged();
  return { bytes: readExactly(source, start, size), base: start - offset };
}

/** The record that ends the file with its comment. One in mid-file belongs to a jar stored inside a truncated one. */
function findEndRecord(tail: Buffer): number {
  for (let at = tail.length - END.size; at >= 0; at--) {
    at = tail.lastIndexOf(END.signature, at);
    if (at < 0) break;
    const commentEnd = at + END.size + tail.readUInt16LE(at + 20);
    if (commentEnd <= tail.length && !tail.includes("PK", commentEnd)) return at;
  }
  throw damaged();
}

function indexEntries(directory: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let at = 0; at < directory.length;) {
    if (at + CENTRAL.size > directory.length || directory.readUInt32LE(at) !== CENTRAL.signature) throw damaged();
    const nameEnd = at + CENTRAL.size + directory.readUInt16LE(at + 28);
    entries.set(directory.toString("utf8", at + CENTRAL.size, nameEnd), { at });
    at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
  }
  return entries;
}

function readEntry(source: ByteSource, { bytes, base }: Directory, entry: Entry, budget: ExpansionBudget): Buffer {
  const record = bytes.subarray(entry.at);
  const method = record.readUInt16LE(10);
  if (record.readUInt16LE(8) & ENCRYPTED) throw new InputError("it is encrypted");
  if (method !== STORED && method !== DEFLATED)
    throw new InputError(`its compression method ${method} is not supported`);
  const [size, storedSize, offset] = extentOf(record);
  budget.spend(entry, Math.max(size, storedSize));
  const local = readExactly(source, base + offset, LOCAL.size);
  if (local.readUInt32LE(0) !== LOCAL.signature) throw damaged();
  const dataStart = base + offset + LOCAL.size + local.readUInt16LE(26) + local.readUInt16LE(28);
  const stored = readExactly(source, dataStart, storedSize);
  return method === STORED ? stored : expand(inflateRawSync, stored, size);
}

/** Zip64 moves each value that does not fit in four bytes to an extra field, in this order. */
function extentOf(record: Buffer): [size: number, storedSize: number, offset: number] {
  const extraStart = CENTRAL.size + record.readUInt16LE(28);
  let extra = record.subarray(extraStart, extraStart + record.readUInt16LE(30));
  while (extra.length >= 4 && extra.readUInt16LE(0) !== ZIP64_EXTRA) extra = extra.subarray(4 + extra.readUInt16LE(2));
  let next = 4;
  const valueAt = (position: number): number => {
    const value = record.readUInt32LE(position);
    if (value !== SEE_ZIP64) return value;
    next += 8;
    if (next > extra.length) throw damaged();
    return Number(extra.readBigUInt64LE(next - 8));
  };
  return [valueAt(24), valueAt(20), valueAt(42)];
}
