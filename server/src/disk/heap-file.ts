import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { constants, createGunzip } from "node:zlib";
import { InputError } from "../errors";
import { readDump, type Dump, type DumpOptions } from "../heap/dump/read-dump";
import { readHistogram, type Histogram } from "../heap/histogram/read-histogram";
import { DUMP_MAGIC } from "../heap/hprof/records";
import { cannotRead } from "./containers/file-source";
import { decode } from "./decode";

const LARGEST_HISTOGRAM_MIB = 64;
const CHUNK_BYTES = 2 ** 20;
const GZIP_MAGIC = 0x1f8b;

export type HeapData = { readonly histogram: Histogram } | { readonly dump: Dump };

/** `pass` counts from 1, and `share` is how far into the file it has come. */
export type HeapProgress = (pass: number, share: number) => void;

/** Reads a histogram or a dump, plain or gzipped, from a file, a pipe, or for `-` standard input. Throws `InputError`. */
export async function readHeapFile(file: string, options: DumpOptions, onProgress?: HeapProgress): Promise<HeapData> {
  const name = file === "-" ? "standard input" : file;
  let text: string;
  let input: Input | undefined;
  try {
    input = new Input(file === "-" ? 0 : openSync(file, "r"), onProgress);
    const { head, all } = await peek(input.read(), DUMP_MAGIC.length);
    if (head.toString("latin1", 0, DUMP_MAGIC.length) === DUMP_MAGIC) {
      const [opened, passes] = [input, [all]];
      const dump = await readDump({ read: () => passes.pop() ?? opened.read(), canReread: input.canReread }, options);
      return { dump: { ...dump, notes: [...input.notes, ...dump.notes] } };
    }
    text = decode(await readToEnd(all)).text;
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall)
      throw new InputError(cannotRead(name, error));
    throw error;
  } finally {
    input?.close();
  }
  const histogram = readHistogram(name, text);
  return { histogram: { ...histogram, notes: [...input.notes, ...histogram.notes] } };
}

/** An open file, which is unpacked as it is read. */
class Input {
  readonly canReread: boolean;
  readonly notes = new Set<string>();
  private readonly size: number;
  private passes = 0;
  private isOpen = true;

  constructor(
    private readonly descriptor: number,
    private readonly onProgress?: HeapProgress,
  ) {
    const stats = fstatSync(descriptor);
    this.canReread = stats.isFile();
    this.size = stats.size;
  }

  async *read(): AsyncGenerator<Buffer, void> {
    const { head, all } = await peek(this.chunks(++this.passes), 2);
    if (head.length < 2 || head.readUInt16BE() !== GZIP_MAGIC) return yield* all;
    // What a file that was cut short holds is still unpacked.
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES / 4, finishFlush: constants.Z_SYNC_FLUSH });
    const unpacked = pipeline(Readable.from(copies(all), { objectMode: false }), gunzip, () => {});
    let hasGivenSome = false;
    try {
      for await (const chunk of unpacked) {
        hasGivenSome = true;
        yield chunk as Buffer;
      }
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
      if (!hasGivenSome) throw new InputError("its gzip data is damaged");
      this.notes.add("The file's gzip data is damaged, so what was read of it may be wrong.");
    }
  }

  close(): void {
    this.isOpen = false;
    if (this.descriptor !== 0) closeSync(this.descriptor);
  }

  /** All in one buffer. */
  private *chunks(pass: number): Generator<Buffer> {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let position = 0; this.isOpen;) {
      const length = readSync(this.descriptor, buffer, 0, CHUNK_BYTES, this.canReread ? position : null);
      if (length === 0) return;
      position += length;
      if (this.canReread) this.onProgress?.(pass, Math.min(position / this.size, 1));
      yield buffer.subarray(0, length);
    }
  }
}

async function* copies(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

/** At least the first `length` bytes, if there are so many, and then all from the start: a pipe cannot go back. */
async function peek(
  chunks: Generator<Buffer> | AsyncGenerator<Buffer>,
  length: number,
): Promise<{ head: Buffer; all: AsyncIterable<Buffer, void> }> {
  let head = Buffer.of();
  while (head.length < length) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return { head, all: all() };
}

/** A pipe has no size to check beforehand. */
async function readToEnd(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of copies(chunks)) {
    pieces.push(piece);
    if ((total += piece.length) > LARGEST_HISTOGRAM_MIB * 2 ** 20) {
      throw new InputError(`it is no .hprof heap dump, and at over ${LARGEST_HISTOGRAM_MIB} MiB no class histogram`);
    }
  }
  return Buffer.concat(pieces);
}
