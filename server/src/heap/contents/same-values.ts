import { FIRST_OBJECT, MISSING } from "../hprof/object-index";
import { TYPE } from "../hprof/window";
import type { Graph } from "./graph";
import { ARRAY } from "./shapes";

/** The slots of the table for so many Strings and boxes. */
export function slotsFor(values: number): number {
  return 2 ** Math.max(Math.ceil(Math.log2(values * 1.4 + 1)), 4);
}

/** Writes into each String and box the first object with its value. Texts are compared by a 64-bit hash. */
export function linkSameValues(graph: Graph, values: number): void {
  const { words, rows, types } = graph;
  const table = new Int32Array(slotsFor(values));
  const shift = 32 - Math.log2(table.length);
  /** Two words, and what tells a Latin-1 String from a UTF-16 one, or one kind of box from another. */
  const [mine, theirs] = [new Int32Array(3), new Int32Array(3)];

  /** False for a String whose text the dump lacks. */
  function readKey(object: number, key: Int32Array): boolean {
    const { isString, references, numberWords } = graph.shapeOf(object);
    const array = isString ? graph.arrayOf(object) : MISSING;
    const { element } = graph.shapeOf(array);
    if (isString && element !== TYPE.byte && element !== TYPE.char) return false;
    const at = isString ? rows[array]! + ARRAY.hash : rows[object]! + references.length;
    key[0] = words[at]!;
    key[1] = isString || numberWords === 2 ? words[at + 1]! : 0;
    key[2] = isString ? ~graph.coderOf(object) : types[object]!;
    return true;
  }

  function firstLike(object: number): number {
    if (!readKey(object, mine)) return object;
    const mixed = Math.imul(mine[0]! ^ Math.imul(mine[1]! + mine[2]!, 0x85ebca6b), 0xcc9e2d51);
    for (let slot = Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1) >>> shift; ; slot = (slot + 1) & (table.length - 1)) {
      const other = table[slot]!;
      if (other === 0) return (table[slot] = object);
      readKey(other, theirs);
      if (mine[0] === theirs[0] && mine[1] === theirs[1] && mine[2] === theirs[2]) return other;
    }
  }

  // The count bounds the table's load, even if the file has changed between the passes.
  for (let object = FIRST_OBJECT, left = values; object < graph.size && left > 0; object++) {
    const { sameValue } = graph.shapeOf(object);
    if (sameValue < 0) continue;
    words[rows[object]! + sameValue] = firstLike(object);
    left--;
  }
}
