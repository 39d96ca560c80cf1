import { InputError } from "../../errors";
import { grouped } from "../../words";
import { TYPE, type Window } from "./window";

export const DUMP_MAGIC = "JAVA PROFILE ";
const ANDROID_VERSION = "1.0.3";
const FILE_HEADER = DUMP_MAGIC.length + ANDROID_VERSION.length + 1 + 4 + 8;
const RECORD_HEADER = 9;
const LONGEST_NAME = 65535 + 8;

const RECORD = { name: 0x01, loadClass: 0x02, heap: 0x0c, segment: 0x1c, endOfSegments: 0x2c };
const [CLASS, INSTANCE, REFERENCES, PRIMITIVES] = [0x20, 0x21, 0x22, 0x23];
/** Roots, and Android's change of heap, by the ids and the 4-byte words that each has. */
const PASSED_OVER = new Map<number, readonly [ids: number, words: number]>([
  ...[0xff, 0x05, 0x07, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x90].map((tag) => [tag, [1, 0]] as const),
  ...[0x04, 0x06, 0xfe].map((tag) => [tag, [1, 1]] as const),
  ...[0x02, 0x03, 0x08, 0x8e].map((tag) => [tag, [1, 2]] as const),
  [0x01, [2, 0]],
]);
/** Returned in place of the next offset. */
const NEEDS_MORE = -1;

/** A field of a class's record. A static one has its value right after its type. */
export interface FieldRecord {
  readonly nameAt: number;
  readonly type: number;
}

export interface ClassRecord {
  readonly idAt: number;
  readonly superclassAt: number;
  readonly size: number;
  readonly statics: readonly FieldRecord[];
  readonly fields: readonly FieldRecord[];
}

/** Each `...At` is an offset in the window, good until the call returns. */
export interface RecordVisitor {
  name?(idAt: number, start: number, end: number): void;
  loadClass?(idAt: number, nameAt: number): void;
  class?(record: ClassRecord): void;
  instance?(idAt: number, classAt: number, valuesAt: number, length: number): void;
  /** `classAt` counts for references only. The length is the dump's word alone until `endArray`. */
  startArray(idAt: number, type: number, classAt: number, length: number): void;
  /** Each piece but the last is a multiple of 8 bytes. A short array comes in one. */
  elements(start: number, end: number): void;
  endArray(): void;
}

/** Reads the records of an `.hprof` from pieces of any length, in a fixed amount of memory. */
export class RecordReader {
  /** How many bytes of the dump have been read as whole records. */
  wholeBytes = 0;
  /** What stopped the reading. */
  damage?: string;
  private isHeapClosed = false;
  /** Where in the dump the window starts, and how much of it is filled. */
  private base = 0;
  private end = 0;
  private segmentEnd = 0;
  /** What is left of the elements of an array, or of a record that is of no use. */
  private rest = 0;
  private isInArray = false;

  constructor(
    private readonly window: Window,
    private readonly visitor: RecordVisitor,
  ) {}

  /** Whether the dump has ended as it should, if it ends here. */
  get isComplete(): boolean {
    return this.isHeapClosed && this.base + this.end === this.wholeBytes && this.wholeBytes >= this.segmentEnd;
  }

  /** Throws `InputError` for a header that is not understood. Later faults set `damage`. */
  push(chunk: Uint8Array): void {
    const { bytes } = this.window;
    for (let taken = 0; taken < chunk.length && this.damage === undefined;) {
      const piece = chunk.subarray(taken, taken + bytes.length - this.end);
      bytes.set(piece, this.end);
      taken += piece.length;
      this.end += piece.length;
      const used = this.readRecords();
      if (used === 0 && this.end === bytes.length) this.fail(0, "a record is longer than any that a VM writes");
      bytes.copyWithin(0, used, this.end);
      this.base += used;
      this.end -= used;
    }
  }

  private readRecords(): number {
    let at = 0;
    while (at < this.end) {
      const position = this.base + at;
      let next: number;
      if (this.rest > 0) next = this.continueRest(at);
      else if (position < this.segmentEnd) next = this.subRecord(at);
      else next = position === 0 ? this.header() : this.record(at);
      if (next === NEEDS_MORE) break;
      at = next;
      if (this.rest === 0) this.wholeBytes = this.base + at;
    }
    return at;
  }

  private fail(at: number, problem: string): number {
    this.damage ??= `at byte ${grouped(this.base + at)}, ${problem}`;
    return NEEDS_MORE;
  }

  private header(): number {
    if (this.end < FILE_HEADER) return NEEDS_MORE;
    const { window } = this;
    const version = window.bytes.toString("latin1", DUMP_MAGIC.length, FILE_HEADER - 12);
    window.idSize = window.view.getUint32(FILE_HEADER - 12);
    window.isAndroid = version.startsWith(ANDROID_VERSION);
    if (!/^1\.0\.[123]\0$/.test(version)) throw new InputError("its version of the heap dump format is unknown");
    if (window.idSize !== 4 && window.idSize !== 8) throw new InputError("its ids have neither 4 nor 8 bytes");
    return FILE_HEADER;
  }

  private record(at: number): number {
    const body = at + RECORD_HEADER;
    if (body > this.end) return NEEDS_MORE;
    const { view, idSize } = this.window;
    const [tag, length] = [view.getUint8(at), view.getUint32(at + 5)];
    if (tag === RECORD.heap || tag === RECORD.segment) {
      // JDK 8 fills in the length afterwards, so a VM that was killed leaves 0.
      this.segmentEnd = length === 0 ? Infinity : this.base + body + length;
      this.isHeapClosed = tag === RECORD.heap;
      return body;
    }
    if (tag === RECORD.endOfSegments) this.isHeapClosed = true;
    const isName = tag === RECORD.name && length >= idSize && length <= LONGEST_NAME;
    if (!isName && !(tag === RECORD.loadClass && length === 8 + 2 * idSize)) {
      this.rest = length;
      return body;
    }
    if (body + length > this.end) return NEEDS_MORE;
    if (isName) this.visitor.name?.(body, body + idSize, body + length);
    else this.visitor.loadClass?.(body + 4, body + 8 + idSize);
    return body + length;
  }

  private subRecord(at: number): number {
    const { view, idSize } = this.window;
    const tag = view.getUint8(at);
    const afterSerial = at + 1 + idSize + 4;
    if (tag === INSTANCE) {
      const values = afterSerial + idSize + 4;
      if (values > this.end) return NEEDS_MORE;
      const length = view.getUint32(values - 4);
      if (values + length > this.end) return NEEDS_MORE;
      this.visitor.instance?.(at + 1, afterSerial, values, length);
      return values + length;
    }
    if (tag === PRIMITIVES || tag === REFERENCES) return this.array(at, tag, afterSerial);
    if (tag === CLASS) return this.classRecord(at + 1, afterSerial);
    if (this.segmentEnd === Infinity && (tag === RECORD.segment || tag === RECORD.endOfSegments)) {
      this.segmentEnd = 0;
      return at;
    }
    const [ids, words] = PASSED_OVER.get(tag) ?? [];
    if (ids === undefined || words === undefined) return this.fail(at, `a record has the unknown tag ${tag}`);
    const next = at + 1 + ids * idSize + words * 4;
    return next > this.end ? NEEDS_MORE : next;
  }

  private array(at: number, tag: number, lengthAt: number): number {
    const { window, visitor } = this;
    const start = lengthAt + 4 + (tag === REFERENCES ? window.idSize : 1);
    if (start > this.end) return NEEDS_MORE;
    const length = window.view.getInt32(lengthAt);
    const type = tag === REFERENCES ? TYPE.reference : window.view.getUint8(start - 1);
    const size = window.sizeOf(type);
    if (size === 0 || length < 0 || (tag === PRIMITIVES && type === TYPE.reference)) {
      return this.fail(at, "an array has an impossible type or length");
    }
    const end = start + size * length;
    if (end > this.end && end - start <= LONGEST_NAME) return NEEDS_MORE;
    visitor.startArray(at + 1, type, lengthAt + 4, length);
    if (end > this.end) {
      this.rest = end - start;
      this.isInArray = true;
      return start;
    }
    visitor.elements(start, end);
    visitor.endArray();
    return end;
  }

  private continueRest(at: number): number {
    const length = this.rest <= this.end - at ? this.rest : (this.end - at) & ~7;
    if (length === 0) return NEEDS_MORE;
    this.rest -= length;
    if (this.isInArray) this.visitor.elements(at, at + length);
    if (this.isInArray && this.rest === 0) {
      this.isInArray = false;
      this.visitor.endArray();
    }
    return at + length;
  }

  private classRecord(idAt: number, superclassAt: number): number {
    const { window } = this;
    const { view, idSize } = window;
    const sizeAt = superclassAt + 6 * idSize;
    let at = sizeAt + 4;
    const list = (nameSize: number, hasValues: boolean): FieldRecord[] | undefined => {
      if (at + 2 > this.end) return undefined;
      const count = view.getUint16(at);
      const entries: FieldRecord[] = [];
      for (at += 2; entries.length < count;) {
        if (at + nameSize >= this.end) return undefined;
        const type = view.getUint8(at + nameSize);
        if (window.sizeOf(type) === 0) return void this.fail(at, `a field has the unknown type ${type}`);
        entries.push({ nameAt: at, type });
        at += nameSize + 1 + (hasValues ? window.sizeOf(type) : 0);
      }
      return entries;
    };
    const statics = list(2, true) && list(idSize, true);
    const fields = statics && list(idSize, false);
    if (!statics || !fields) return NEEDS_MORE;
    this.visitor.class?.({ idAt, superclassAt, size: view.getUint32(sizeAt), statics, fields });
    return at;
  }
}
