import { InputError } from "../errors";
import type { ByteReader } from "./byte-reader";
import { memoized } from "../caching";

export const UTF8_TAG = 1;
const LONG_TAG = 5;
const DOUBLE_TAG = 6;
const CLASS_TAG = 7;
const STRING_TAG = 8;
const MODULE_TAG = 19;
const PACKAGE_TAG = 20;

/** The bytes that follow each tag but Utf8's, by tag (JVMS 4.4). */
const PAYLOAD_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** Skips the constant whose tag has just been read, and returns how many indexes it takes up. */
export function skipConstant(reader: ByteReader, tag: number): number {
  if (tag !== UTF8_TAG && !PAYLOAD_SIZES[tag]) throw new InputError(`it has a constant of the unknown kind ${tag}`);
  reader.skip(PAYLOAD_SIZES[tag] || reader.u2());
  return tag === LONG_TAG || tag === DOUBLE_TAG ? 2 : 1;
}

/** A class file's constants. Texts are decoded on demand, since most belong to method bodies. */
export class ConstantPool {
  private readonly bytes: Buffer;
  private readonly starts: Uint32Array;
  private readonly dotted = memoized((name: string) => name.replaceAll("/", "."));

  constructor(reader: ByteReader) {
    this.bytes = reader.bytes;
    this.starts = new Uint32Array(reader.u2());
    for (let index = 1; index < this.starts.length; index += skipConstant(reader, reader.u1())) {
      this.starts[index] = reader.position;
    }
  }

  readonly text = memoized((index: number): string => {
    const start = this.payloadOf(index, UTF8_TAG) + 2;
    return decodeModifiedUtf8(this.bytes, start, start + this.bytes.readUInt16BE(start - 2));
  });

  isText(index: number): boolean {
    return this.holds(index, UTF8_TAG);
  }

  className(index: number): string {
    return this.dotted(this.textBehind(index, CLASS_TAG));
  }

  packageName(index: number): string {
    return this.dotted(this.textBehind(index, PACKAGE_TAG));
  }

  moduleName(index: number): string {
    return this.textBehind(index, MODULE_TAG);
  }

  /** Undefined when the constant is not a string. */
  stringLiteral(index: number): string | undefined {
    return this.holds(index, STRING_TAG) ? this.textBehind(index, STRING_TAG) : undefined;
  }

  private textBehind(index: number, tag: number): string {
    return this.text(this.bytes.readUInt16BE(this.payloadOf(index, tag)));
  }

  private holds(index: number, tag: number): boolean {
    const start = this.starts[index] ?? 0;
    return start > 0 && this.bytes[start] === tag;
  }

  private payloadOf(index: number, tag: number): number {
    if (!this.holds(index, tag)) throw new InputError(`its constant ${index} is missing or of the wrong kind`);
    return (this.starts[index] ?? 0) + 1;
  }
}

/** Modified UTF-8 encodes each UTF-16 unit by itself, so a standard decoder would garble astral names. */
export function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  const latin1 = bytes.toString("latin1", start, end);
  return latin1.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
    let unit = sequence.charCodeAt(0) & (sequence.length === 2 ? 0x1f : 0x0f);
    for (let at = 1; at < sequence.length; at++) unit = (unit << 6) | (sequence.charCodeAt(at) & 0x3f);
    return String.fromCharCode(unit);
  });
}
