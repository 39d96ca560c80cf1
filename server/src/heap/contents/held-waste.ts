import { counted } from "../../words";
import type { Waste, WasteKind } from "../facts";
import { FIRST_OBJECT, MISSING } from "../hprof/object-index";
import { KIND_OF_TYPE, TYPE } from "../hprof/window";
import type { ArraySizes } from "../array-sizes";
import { isPlatforms } from "../names";
import { FLAG, type Graph } from "./graph";
import { ARRAY, type Shape } from "./shapes";
import type { Repeats } from "./shown-values";

/** Whom waste is charged to. */
export interface Holder {
  readonly class: string;
  readonly field?: string;
  /** Calls `visit` with each object that it holds. */
  each(visit: (object: number) => void): void;
}

export interface Sizes {
  readonly arrays: ArraySizes;
  /** Of an instance of each shape. */
  readonly instances: readonly number[];
  /** On Android, a String's array is no object: its bytes lie in the String. */
  readonly inlinesText: boolean;
}

type HeldKind = Extract<WasteKind, `duplicate-${string}` | "empty-collections" | "spare-capacity">;

const MESSAGES: Readonly<Record<HeldKind, (count: number) => string>> = {
  "duplicate-strings": (count) =>
    `${counted(count, "String is a copy", "Strings are copies")} of another. Intern them, or use an enum.`,
  "duplicate-boxes": (count) =>
    `${counted(count, "box is a copy", "boxes are copies")} of another. Use a primitive, or share them.`,
  "empty-collections": (count) =>
    `${counted(count, "collection or array is", "collections or arrays are")} empty. Create them on first use, or share an empty one.`,
  "spare-capacity": (count) =>
    `${counted(count, "collection has", "collections have")} unused capacity. Give the right size at creation, or trim them.`,
};

/**
 * Finds the waste in what fields hold, directly or through collections and arrays. An object goes to the first holder
 * that reaches it and is flagged, so no byte is counted twice.
 */
export class HeldWaste {
  /** By kind and place. Class loaders may repeat a place. */
  readonly found = new Map<string, Waste>();
  private readonly isJdks: readonly boolean[];
  private pending = new Int32Array(1024);
  private depth = 0;
  private readonly tallies = {
    "duplicate-strings": { count: 0, bytes: 0 },
    "duplicate-boxes": { count: 0, bytes: 0 },
    "empty-collections": { count: 0, bytes: 0 },
    "spare-capacity": { count: 0, bytes: 0 },
  };

  constructor(
    private readonly graph: Graph,
    private readonly sizes: Sizes,
    private readonly repeats?: Repeats,
  ) {
    this.isJdks = graph.shapes.map(({ name, element }) => element !== 0 || isPlatforms(name));
  }

  charge(holder: Holder): void {
    holder.each((object) => {
      this.reach(object);
      while (this.depth > 0) this.visit(this.pending[--this.depth]!);
    });
    for (const [kind, tally] of Object.entries(this.tallies) as [HeldKind, { count: number; bytes: number }][]) {
      const key = `${kind} ${holder.class} ${holder.field}`;
      const earlier = this.found.get(key);
      const [count, bytes] = [tally.count + (earlier?.count ?? 0), tally.bytes + (earlier?.bytes ?? 0)];
      // One empty collection is the one that others should share.
      if (tally.bytes > 0 && (kind !== "empty-collections" || count > 1)) {
        this.found.set(key, {
          kind,
          class: holder.class,
          field: holder.field,
          count,
          bytes,
          message: MESSAGES[kind](count),
        });
        if (kind === "duplicate-strings") this.repeats?.closeFor(key);
      }
      tally.count = tally.bytes = 0;
    }
  }

  private reach(object: number): void {
    if (object < FIRST_OBJECT || !this.graph.mark(object, FLAG.visited)) return;
    if (this.depth === this.pending.length) {
      const full = this.pending;
      (this.pending = new Int32Array(2 * full.length)).set(full);
    }
    this.pending[this.depth++] = object;
  }

  private visit(object: number): void {
    const { graph } = this;
    const shape = graph.shapeOf(object);
    if (shape.sameValue >= 0) return this.visitValue(object, shape);
    const length = shape.rule || shape.element !== 0 ? graph.lengthOf(object) : -1;
    if (length === 0 && this.isRemovable(object)) return this.add("empty-collections", this.takeWithParts(object));
    if (length > 0 && shape.rule?.needs) this.visitStore(object, shape.rule.needs(length));
    if (shape.element === TYPE.reference) {
      // From the last, so that they come off the stack in order.
      for (let index = length - 1; index >= 0; index--) this.reach(graph.word(object, ARRAY.elements + index));
    }
    for (const column of shape.innerColumns) this.reach(graph.word(object, column));
  }

  private visitValue(object: number, { isString, sameValue }: Shape): void {
    const { graph, sizes } = this;
    const array = graph.arrayOf(object);
    // Strings may share an array, as after the collector's deduplication.
    const hasOwnArray = array !== MISSING && graph.mark(array, FLAG.visited);
    const first = graph.word(object, sameValue);
    if (graph.mark(first, FLAG.valueSeen)) return;
    let bytes = this.take(object);
    if (hasOwnArray && !sizes.inlinesText) bytes += this.take(array);
    else if (hasOwnArray)
      bytes += (graph.word(array, ARRAY.length) * (graph.shapeOf(array).element === TYPE.char ? 2 : 1) + 7) & ~7;
    this.add(isString ? "duplicate-strings" : "duplicate-boxes", bytes);
    if (isString) this.repeats?.add(first);
  }

  private visitStore(collection: number, needed: number): void {
    const { graph, sizes } = this;
    const array = graph.arrayOf(collection);
    if (array === MISSING || graph.has(array, FLAG.shared)) return;
    const { element } = graph.shapeOf(array);
    const kind = KIND_OF_TYPE[element]!;
    const used = needed << graph.coderOf(collection);
    const length = graph.word(array, ARRAY.length);
    const spare = used < length ? sizes.arrays.sizeOf(kind, length) - sizes.arrays.sizeOf(kind, used) : 0;
    if (spare > 0 && graph.mark(array, FLAG.counted)) this.add("spare-capacity", spare);
  }

  /** A subclass of a collection may be there for its other fields. */
  private isRemovable(object: number): boolean {
    return this.isJdks[this.graph.types[object]!]! && !this.graph.has(object, FLAG.shared | FLAG.counted);
  }

  /** The bytes of an empty collection with the table, lock and views that only it has. */
  private takeWithParts(collection: number): number {
    const { graph } = this;
    const parts = [collection];
    let bytes = 0;
    for (const part of parts) {
      bytes += this.take(part);
      for (const column of graph.shapeOf(part).innerColumns) {
        const inner = graph.word(part, column);
        const isPart = inner >= FIRST_OBJECT && graph.shapeOf(inner).sameValue < 0 && this.isRemovable(inner);
        if (isPart && graph.mark(inner, FLAG.visited)) parts.push(inner);
      }
    }
    return bytes;
  }

  private take(object: number): number {
    const { graph, sizes } = this;
    const type = graph.types[object]!;
    const { element } = graph.shapes[type]!;
    graph.mark(object, FLAG.counted);
    return element === 0
      ? sizes.instances[type]!
      : sizes.arrays.sizeOf(KIND_OF_TYPE[element]!, graph.word(object, ARRAY.length));
  }

  private add(kind: HeldKind, bytes: number): void {
    const tally = this.tallies[kind];
    tally.count++;
    tally.bytes += bytes;
  }
}
