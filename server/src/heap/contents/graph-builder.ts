import type { Census } from "../hprof/census";
import { FIRST_OBJECT, MISSING, type ObjectIndex } from "../hprof/object-index";
import type { ClassRecord, RecordVisitor } from "../hprof/records";
import { TYPE, type Window } from "../hprof/window";
import type { Graph } from "./graph";
import { ARRAY, arrayWords, type Shape } from "./shapes";

/** The second pass: fills the graph, and notes the least and greatest value of each primitive field. */
export class GraphBuilder implements RecordVisitor {
  private readonly window: Window;
  /** The array being read: its type, or 0 to pass over it, and where its next word goes. */
  private element = 0;
  private next = 0;
  private hashA = 0;
  private hashB = 0;

  constructor(
    private readonly census: Census,
    private readonly index: ObjectIndex,
    private readonly graph: Graph,
  ) {
    this.window = census.window;
  }

  /** The last shape is for `Class` objects, which have no instance record. */
  class({ idAt }: ClassRecord): void {
    const object = this.objectAt(idAt);
    if (this.isNew(object)) this.graph.types[object] = this.graph.shapes.length - 1;
  }

  instance(idAt: number, classAt: number, valuesAt: number, length: number): void {
    const { graph, window } = this;
    const type = this.census.classes.ofInstance(classAt).index;
    const shape = graph.shapes[type]!;
    const object = this.objectAt(idAt);
    if (length !== shape.valueBytes || !this.isNew(object)) return;
    const row = this.place(object, type, shape.stride);
    const { references, primitives, lows, highs, isBackReference } = shape;
    for (let column = 0; column < references.length; column++) {
      const target = this.objectAt(valuesAt + references[column]!.offset);
      graph.words[row + column] = target;
      if (target > MISSING && target !== object && !isBackReference[column]) graph.hold(target);
    }
    for (let column = 0; column < primitives.length; column++) {
      const slot = primitives[column]!;
      const value = window.value(slot.type, valuesAt + slot.offset);
      if (value < lows[column]! && value !== -Infinity) lows[column] = value;
      if (value > highs[column]! && value !== Infinity) highs[column] = value;
    }
    if (shape.number) this.keepNumber(shape, valuesAt + shape.number.offset, row + references.length);
    if (shape.coder)
      graph.words[row + references.length + shape.numberWords] = window.bytes[valuesAt + shape.coder.offset]! & 1;
  }

  startArray(idAt: number, element: number, classAt: number, length: number): void {
    const object = this.objectAt(idAt);
    this.element = this.isNew(object) ? element : 0;
    if (this.element === 0) return;
    const row = this.place(object, this.census.classes.ofArray(element, classAt).index, arrayWords(element, 1, length));
    this.graph.words[row + ARRAY.length] = length;
    this.next = row + ARRAY.elements;
    this.hashA = length;
    this.hashB = element;
  }

  elements(start: number, end: number): void {
    if (this.element === TYPE.byte || this.element === TYPE.char) this.hash(start, end);
    else if (this.element === TYPE.reference) {
      const { graph } = this;
      for (let at = start; at < end; at += this.window.idSize) {
        const target = this.objectAt(at);
        graph.words[this.next++] = target;
        if (target > MISSING) graph.hold(target);
      }
    }
  }

  endArray(): void {
    if (this.element !== TYPE.byte && this.element !== TYPE.char) return;
    this.graph.words[this.next] = this.hashA;
    this.graph.words[this.next + 1] = this.hashB;
  }

  private objectAt(at: number): number {
    return this.index.numberOf(this.window.high(at), this.window.low(at));
  }

  /** Of two objects with one id, as in a damaged dump, the first counts. */
  private isNew(object: number): boolean {
    return object >= FIRST_OBJECT && this.graph.types[object] === 0;
  }

  private place(object: number, type: number, words: number): number {
    const shape = this.graph.shapes[type]!;
    const row = shape.end;
    shape.end += words;
    shape.count++;
    this.graph.types[object] = type;
    this.graph.rows[object] = row;
    return row;
  }

  /** Its low word, then its high one. */
  private keepNumber({ number }: Shape, at: number, word: number): void {
    const { window } = this;
    const { words } = this.graph;
    const size = window.sizeOf(number!.type);
    words[word] = size < 4 ? window.value(number!.type, at) : window.view.getInt32(at + size - 4);
    if (size === 8) words[word + 1] = window.view.getInt32(at);
  }

  /** Two lanes of 32 bits that feed each other. Each step can be undone, so texts that differ in one word never meet. */
  private hash(start: number, end: number): void {
    const { view } = this.window;
    let { hashA: a, hashB: b } = this;
    for (let at = start; at < end; at += 4) {
      let word = 0;
      if (at + 4 <= end) word = view.getInt32(at);
      else for (let last = at; last < end; last++) word = (word << 8) | view.getUint8(last);
      a = Math.imul(a ^ word, 0xcc9e2d51);
      a ^= a >>> 15;
      b = Math.imul((b + a) | 0, 0x85ebca6b);
      b ^= b >>> 13;
      a = (a + b) | 0;
    }
    this.hashA = a;
    this.hashB = b;
  }
}
