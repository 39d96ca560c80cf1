import { InputError } from "../errors";
import { LIMITS } from "../limits";

const MIB = 1024 * 1024;

/** Random access to a file or a buffer. `read` returns fewer bytes than asked for only at the end. */
export interface ByteSource {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

/** Named entries that are expanded one at a time. Faults are `InputError`s that complete "Cannot read FILE: ". */
export interface Archive {
  names(): Iterable<string>;
  read(name: string): Buffer | undefined;
}

export function sourceOfBuffer(bytes: Buffer): ByteSource {
  return { size: bytes.length, read: (position, length) => bytes.subarray(position, position + length) };
}

export function readExactly(source: ByteSource, position: number, length: number): Buffer {
  if (position < 0 || position + length > source.size) throw new InputError("it is cut short or damaged");
  checkEntrySize(length);
  const bytes = source.read(position, length);
  if (bytes.length < length) throw new InputError("it was cut short while being read");
  return bytes;
}

export function checkEntrySize(size: number): void {
  if (size > LIMITS.archiveEntryBytes) {
    throw new InputError(`it is larger than the limit of ${LIMITS.archiveEntryBytes / MIB} MiB for one entry`);
  }
}

/** Counts what one archive expands to, those inside it included. An entry that is read again counts once. */
export class ExpansionBudget {
  private readonly counted = new WeakSet<object>();
  private total = 0;

  get isSpent(): boolean {
    return this.total > LIMITS.archiveBytes;
  }

  spend(entry: object, size: number): void {
    checkEntrySize(size);
    if (this.counted.has(entry)) return;
    this.total += size;
    if (this.isSpent) {
      throw new InputError(`it expands to more than the limit of ${LIMITS.archiveBytes / MIB} MiB for one archive`);
    }
    this.counted.add(entry);
  }
}

/** Runs one of zlib's functions, and stops it at the size that the archive states. */
export function expand(
  inflate: (bytes: Buffer, options: { maxOutputLength: number }) => Buffer,
  bytes: Buffer,
  size: number,
): Buffer {
  try {
    return inflate(bytes, { maxOutputLength: Math.max(size, 1) });
  } catch {
    throw new InputError("its compressed data is damaged");
  }
}
