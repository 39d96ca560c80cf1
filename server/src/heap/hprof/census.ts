import { LIKE_LENGTHS, likeLength } from "../array-sizes";
import { STACK_CHUNK, STRING } from "../names";
import { ClassTable, type DumpClass } from "./classes";
import type { ObjectIndex } from "./object-index";
import type { ClassRecord, RecordVisitor } from "./records";
import { VersionFinder } from "./version-finder";
import { TYPE, type Window } from "./window";

/** Android's String has its characters this far from its start, or nearer if it has none. */
const INLINE_CHARACTERS = 16;

/** A field that is read while objects are counted. */
interface Watched {
  readonly type: DumpClass;
  readonly offset: number;
}

/** The first pass: counts the objects of each class, in memory that does not grow with their number. */
export class Census implements RecordVisitor {
  readonly classes: ClassTable;
  readonly versionFinder: VersionFinder;
  objects = 0;
  /** How many objects lie before the one that came before them. */
  stepsBack = 0;
  /** The bytes that the longest array takes in the dump. */
  longestArray = 0;
  /** The low halves of all addresses, or-ed together. */
  addressBits = 0;
  /** How many stack chunks have each number of words of frames. */
  readonly frameWords = new Map<number, number>();
  /** How many of Android's Strings have each number of bytes of characters. */
  readonly inlineBytes = new Map<number, number>();
  /** By class, the bytes of Android's method table. */
  readonly classOverhead = new Map<DumpClass, number>();
  /** By their class, the arrays that Android invents. They count as part of another object, or not at all. */
  readonly invented = new Map<DumpClass, { instances: number; length: number }>();

  private string: Watched | undefined = undefined;
  private stackChunk: Watched | undefined = undefined;
  private previous: DumpClass;
  private previousAddress = 0;
  private readonly array: { type: DumpClass; high: number; low: number; address: number; length: number };

  constructor(
    readonly window: Window,
    private readonly index: ObjectIndex | undefined,
  ) {
    this.classes = new ClassTable(window);
    this.versionFinder = new VersionFinder(window);
    this.previous = this.classes.unnamed;
    this.array = { type: this.previous, high: 0, low: 0, address: 0, length: 0 };
  }

  name(idAt: number, start: number, end: number): void {
    this.classes.addName(idAt, start, end);
    this.versionFinder.considerName(start, end);
  }

  loadClass(idAt: number, nameAt: number): void {
    this.classes.load(idAt, nameAt);
  }

  class(record: ClassRecord): void {
    const { window, array } = this;
    const type = this.classes.define(record);
    if (type.name === STRING) this.string = this.watch(type, "value", TYPE.reference);
    if (type.name === STACK_CHUNK) this.stackChunk = this.watch(type, "size", TYPE.int);
    if (type.name === "java.lang.VersionProps") {
      this.versionFinder.string = this.classes.staticValue(type.name, "VERSION_NUMBER") ?? -1;
    }
    const overhead = type.definition?.statics.find(({ name }) => name === "$classOverhead");
    if (overhead?.type === TYPE.reference && overhead.value === array.address && this.previous === array.type) {
      this.classOverhead.set(type, array.length);
      this.countArray(-1);
      this.invent();
    }
    this.previous = this.classes.unnamed;
    this.index?.add(window.high(record.idAt), window.low(record.idAt));
  }

  instance(idAt: number, classAt: number, valuesAt: number, length: number): void {
    const { window, string, stackChunk } = this;
    const type = this.classes.ofInstance(classAt);
    const address = window.address(idAt);
    type.instances++;
    type.length += length;
    this.meet(type, address, window.high(idAt), window.low(idAt));
    if (address === this.versionFinder.string && type === string?.type && string.offset < length) {
      this.versionFinder.pointsTo(window.address(valuesAt + string.offset));
    } else if (type === stackChunk?.type && stackChunk.offset < length) {
      tally(this.frameWords, window.view.getUint32(valuesAt + stackChunk.offset));
    }
  }

  startArray(idAt: number, element: number, classAt: number, length: number): void {
    const { window, array } = this;
    array.type = this.classes.ofArray(element, classAt);
    array.high = window.high(idAt);
    array.low = window.low(idAt);
    array.address = window.address(idAt);
    array.length = length;
  }

  elements(start: number, end: number): void {
    const { versionFinder, array } = this;
    if (versionFinder.version === undefined) versionFinder.consider(array.address, array.type.element, start, end);
  }

  endArray(): void {
    const { type, address, high, low, length } = this.array;
    const distance = address - this.previousAddress;
    if (this.window.isAndroid && distance > 0 && this.previous.element === 0) {
      const isCharacters = this.previous.name === STRING && distance <= INLINE_CHARACTERS;
      if (isCharacters) tally(this.inlineBytes, length * this.window.sizeOf(type.element));
      // The other is a class loader's `runtimeInternalObjects`.
      if (isCharacters || (type.element === TYPE.reference && distance === 4)) {
        this.invent();
        this.previous = this.classes.unnamed;
        return this.index?.add(high, low);
      }
    }
    this.countArray(1);
    this.longestArray = Math.max(this.longestArray, length * this.window.sizeOf(type.element));
    this.meet(type, address, high, low);
  }

  private countArray(count: number): void {
    const { type, length } = this.array;
    type.instances += count;
    type.length += count * length;
    (type.lengths ??= new Float64Array(LIKE_LENGTHS))[likeLength(length)]! += count;
  }

  private invent(): void {
    const { instances, length } = this.invented.get(this.array.type) ?? { instances: 0, length: 0 };
    this.invented.set(this.array.type, { instances: instances + 1, length: length + this.array.length });
  }

  private meet(type: DumpClass, address: number, high: number, low: number): void {
    const { previous } = this;
    const distance = address - this.previousAddress;
    if (distance <= 0) this.stepsBack++;
    else if (distance === previous.leastDistance) previous.atLeastDistance++;
    else if (distance < previous.leastDistance) {
      previous.leastDistance = distance;
      previous.atLeastDistance = 1;
    }
    this.previous = type;
    this.previousAddress = address;
    this.addressBits |= low;
    this.objects++;
    this.index?.add(high, low);
  }

  /** A class's own values come first. */
  private watch(type: DumpClass, name: string, fieldType: number): Watched | undefined {
    let offset = 0;
    for (const field of type.definition?.fields ?? []) {
      if (field.name === name && field.type === fieldType) return { type, offset };
      offset += this.window.sizeOf(field.type);
    }
    return undefined;
  }
}

function tally(counts: Map<number, number>, key: number): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
