import { memo } from "../../caching";
import type { Populations } from "../dump/populations";
import type { FieldEntry } from "../heap";
import { MISSING, NULL } from "../hprof/object-index";
import { TYPE } from "../hprof/window";
import { NO_LENGTH, type Graph } from "./graph";
import type { Shape, Slot } from "./shapes";

/** A field, over all class loaders, with its column in each class that has it. */
export interface Field {
  readonly slot: Slot;
  readonly columns: { readonly shape: Shape; readonly column: number }[];
}

/** Every field of an object in the dump. Those of a class are together, in the order of its source. */
export function fieldsOf({ shapes }: Graph, describer: Populations): Field[] {
  const byClass = new Map<string, Map<string, Field | undefined>>();
  for (const shape of shapes.filter(({ count }) => count > 0)) {
    const add = (slot: Slot, column: number): void => {
      const inOrder = (): Map<string, undefined> =>
        new Map(describer.fieldNamesOf(slot.owner).map((name) => [name, undefined]));
      const fields = memo(byClass, slot.owner.name, inOrder);
      const field = fields.get(slot.name) ?? { slot, columns: [] };
      fields.set(slot.name, field);
      // Another loader's version of the class may have changed the field's type.
      if (field.slot.type === slot.type) field.columns.push({ shape, column });
    };
    shape.references.forEach(add);
    shape.primitives.forEach(add);
  }
  return [...byClass.values()].flatMap((fields) => [...fields.values()].filter((field) => field !== undefined));
}

/** Works out what fields hold, one at a time. */
export class FieldSurvey {
  static readonly BYTES_PER_OBJECT = 4;
  /** For each object, the last field in which it was met, and in which its value was. */
  private readonly metIn: Uint16Array;
  private readonly valueMetIn: Uint16Array;
  private stamp = 0;
  private readonly timesByType: Float64Array;

  constructor(private readonly graph: Graph) {
    this.metIn = new Uint16Array(graph.size);
    this.valueMetIn = new Uint16Array(graph.size);
    this.timesByType = new Float64Array(graph.shapes.length);
  }

  factsOf(field: Field): FieldEntry {
    const { slot, columns } = field;
    const instances = columns.reduce((sum, { shape }) => sum + shape.count, 0);
    const entry = { class: slot.owner.name, name: slot.name, instances };
    if (slot.type === TYPE.reference) return { ...entry, ...this.ofReferences(field) };
    const min = columns.reduce((least, { shape, column }) => Math.min(least, shape.lows[column]!), Infinity);
    const max = columns.reduce((most, { shape, column }) => Math.max(most, shape.highs[column]!), -Infinity);
    return { ...entry, ...bounds(min, max, slot.type === TYPE.float) };
  }

  private ofReferences({ columns }: Field): Partial<FieldEntry> {
    const { graph, metIn, valueMetIn, timesByType } = this;
    const { words, types, shapes } = graph;
    const stamp = this.nextStamp();
    const typesMet: number[] = [];
    let [nulls, objects, measured, empty, length, distinct, min, max] = [0, 0, 0, 0, 0, 0, Infinity, -Infinity];
    // Many holders of one deque must not each count its elements.
    let [last, lastLength] = [NULL, NO_LENGTH];
    for (const { shape: holder, column } of columns) {
      for (let at = holder.start + column; at < holder.end; at += holder.stride) {
        const object = words[at]!;
        if (object === NULL) nulls++;
        else if (object === MISSING) objects++;
        if (object <= MISSING) continue;
        const type = types[object]!;
        if (timesByType[type]!++ === 0) typesMet.push(type);
        if (object !== last) lastLength = graph.lengthOf((last = object));
        if (lastLength !== NO_LENGTH) {
          measured++;
          length += lastLength;
          if (lastLength === 0) empty++;
        }
        if (metIn[object] === stamp) continue;
        metIn[object] = stamp;
        objects++;
        const { sameValue, isBox } = shapes[type]!;
        const first = sameValue < 0 ? NULL : graph.word(object, sameValue);
        if (first === NULL || valueMetIn[first] === stamp) continue;
        valueMetIn[first] = stamp;
        distinct++;
        const value = isBox ? graph.numberOf(object) : NaN;
        if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
      }
    }
    const usual = typesMet.reduce(
      (best, type) => (timesByType[type]! > timesByType[best]! ? type : best),
      typesMet[0] ?? 0,
    );
    for (const type of typesMet) timesByType[type] = 0;
    const usualClass = usual === 0 ? undefined : shapes[usual]!.name;
    return {
      nulls,
      objects,
      ...(measured > 0 && { empty, meanLength: Math.round((100 * length) / measured) / 100 }),
      ...(distinct > 0 && { distinct }),
      ...(typesMet.every((type) => shapes[type]!.isBox) && bounds(min, max, usualClass === "java.lang.Float")),
      ...(usualClass && { usualClass }),
    };
  }

  private nextStamp(): number {
    if (this.stamp === 0xffff) {
      this.metIn.fill(0);
      this.valueMetIn.fill(0);
      this.stamp = 0;
    }
    return ++this.stamp;
  }
}

function bounds(min: number, max: number, isFloat: boolean): Pick<FieldEntry, "min" | "max"> {
  if (min > max) return {};
  return isFloat ? { min: shortestFloat(min), max: shortestFloat(max) } : { min, max };
}

/** 0.1, and not the 0.10000000149 that the `float` is as a `double`. */
function shortestFloat(value: number): number {
  const rounded = Array.from({ length: 9 }, (_, digits) => Number(value.toPrecision(digits + 1)));
  return rounded.find((candidate) => Math.fround(candidate) === value) ?? value;
}
