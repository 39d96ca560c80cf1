import { bitCount, MISSING } from "../hprof/object-index";
import { TYPE } from "../hprof/window";
import { ARRAY, type Shape } from "./shapes";

/** The bits of `Graph.flags`. */
export const FLAG = { held: 1, shared: 2, visited: 4, valueSeen: 8, counted: 16 };
export const NO_LENGTH = -1;
/** Wrappers around wrappers end here, should they form a cycle. */
const DEEPEST_WRAPPING = 16;

const bits = new DataView(new ArrayBuffer(8));

/** The objects of a dump and the references between them, in typed arrays. An object is its number in the index. */
export class Graph {
  /** Each object's place in `shapes`. */
  readonly types: Uint16Array | Uint32Array;
  /** Where its row starts in `words`. */
  readonly rows: Uint32Array;
  readonly flags: Uint8Array;
  readonly words: Int32Array;

  constructor(
    readonly shapes: readonly Shape[],
    readonly size: number,
    words: number,
  ) {
    this.types = shapes.length <= 2 ** 16 ? new Uint16Array(size) : new Uint32Array(size);
    this.rows = new Uint32Array(size);
    this.flags = new Uint8Array(size);
    this.words = new Int32Array(words);
  }

  static bytesFor(shapes: number, size: number, words: number): number {
    return size * (shapes <= 2 ** 16 ? 7 : 9) + words * 4;
  }

  shapeOf(object: number): Shape {
    return this.shapes[this.types[object]!]!;
  }

  word(object: number, column: number): number {
    return this.words[this.rows[object]! + column]!;
  }

  /** Notes one more reference to the object. */
  hold(object: number): void {
    const flags = this.flags[object]!;
    this.flags[object] = flags | FLAG.held | ((flags & FLAG.held) << 1);
  }

  has(object: number, flag: number): boolean {
    return (this.flags[object]! & flag) !== 0;
  }

  /** Sets a flag, and says whether it is new. */
  mark(object: number, flag: number): boolean {
    const flags = this.flags[object]!;
    this.flags[object] = flags | flag;
    return (flags & flag) === 0;
  }

  /** The value of the shape's `number`, or 0 if it has none. */
  numberOf(object: number): number {
    const { number, references } = this.shapeOf(object);
    if (!number) return 0;
    const low = this.word(object, references.length);
    if (number.type === TYPE.long) return this.word(object, references.length + 1) * 2 ** 32 + (low >>> 0);
    if (number.type !== TYPE.float && number.type !== TYPE.double) return low;
    bits.setInt32(4, low);
    if (number.type === TYPE.float) return bits.getFloat32(4);
    bits.setInt32(0, this.word(object, references.length + 1));
    return bits.getFloat64(0);
  }

  /** 1 for text with two bytes a character, else 0. */
  coderOf(object: number): number {
    const { coder, references, numberWords } = this.shapeOf(object);
    return coder ? this.word(object, references.length + numberWords) : 0;
  }

  /** The array that a String or collection keeps its elements in. `MISSING` if it has none. */
  arrayOf(object: number): number {
    const { store } = this.shapeOf(object);
    const array = store < 0 ? MISSING : this.word(object, store);
    return this.shapeOf(array).element === 0 ? MISSING : array;
  }

  /** The elements of an array or a collection, the characters of a String, or `NO_LENGTH`. */
  lengthOf(object: number, depth = 0): number {
    const shape = this.shapeOf(object);
    if (shape.element !== 0) return this.word(object, ARRAY.length);
    if (shape.isString) {
      const array = this.arrayOf(object);
      return array === MISSING ? NO_LENGTH : this.word(array, ARRAY.length) >> this.coderOf(object);
    }
    if (!shape.rule || depth > DEEPEST_WRAPPING) return NO_LENGTH;
    const { by } = shape.rule;
    if (typeof by === "number") return by;
    switch (by) {
      case undefined:
        return Math.max(this.numberOf(object), NO_LENGTH);
      case "length":
        return this.lengthOf(this.word(object, shape.store), depth + 1);
      case "used":
        return this.sumOver(this.arrayOf(object), () => 1);
      case "cells": {
        const cells = shape.cells < 0 ? MISSING : this.word(object, shape.cells);
        return Math.max(this.numberOf(object) + this.sumOver(cells, (cell) => this.numberOf(cell)), NO_LENGTH);
      }
      case "bits":
        return bitCount(this.word(object, shape.references.length)) + bitCount(this.word(object, shape.stride - 1));
      case "pair": {
        // The second is null, or from JDK 15 a plain Object, where there is only one.
        const second = this.word(object, shape.store);
        return second === 0 || this.shapeOf(second).name === "java.lang.Object" ? 1 : 2;
      }
    }
  }

  private sumOver(array: number, valueOf: (element: number) => number): number {
    if (this.shapeOf(array).element !== TYPE.reference) return 0;
    let sum = 0;
    for (let index = this.word(array, ARRAY.length) - 1; index >= 0; index--) {
      const element = this.word(array, ARRAY.elements + index);
      if (element !== 0) sum += valueOf(element);
    }
    return sum;
  }
}
