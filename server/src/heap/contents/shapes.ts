import type { DefinedClass, DumpClass } from "../hprof/classes";
import { TYPE, type Window } from "../hprof/window";
import { STRING } from "../names";
import { collectionRuleOf, isBackReference, isContainer, type CollectionRule } from "./collections";

const BOX = /^java\.lang\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double)$/;
const COUNTER_CELL = "java.util.concurrent.ConcurrentHashMap$CounterCell";

/** One field of an instance. */
export interface Slot {
  readonly owner: DefinedClass;
  readonly name: string;
  readonly type: number;
  /** Among the instance's values in the dump. */
  readonly offset: number;
}

/** The words of an array's row. A reference array's elements follow its length; text has a hash there. */
export const ARRAY = { length: 0, elements: 1, hash: 1 };

export function arrayWords(element: number, arrays: number, length: number): number {
  if (element === TYPE.reference) return arrays + length;
  return element === TYPE.byte || element === TYPE.char ? 3 * arrays : arrays;
}

/**
 * What is kept of each object of a class: a row of 4-byte words. First come its references, as object numbers. Then,
 * where a rule needs one, a number of one or two words. Then a text's coder. Last, in a String or box, the first
 * object of the same value.
 */
export class Shape {
  readonly references: readonly Slot[];
  readonly primitives: readonly Slot[];
  /** The bytes of an instance's values in the dump. */
  readonly valueBytes: number = 0;
  readonly isString: boolean;
  readonly isBox: boolean;
  readonly rule: CollectionRule | undefined;
  /** A box's value, a collection's count. */
  readonly number: Slot | undefined;
  readonly numberWords: number;
  /** 1 where a String or builder has two bytes a character. */
  readonly coder: Slot | undefined;
  /** Columns, or -1: a String's or collection's array; a concurrent map's counters; the first of the same value. */
  readonly store: number;
  readonly cells: number;
  readonly sameValue: number;
  readonly stride: number;
  /** The columns through which an object holds on behalf of its own holder. */
  readonly innerColumns: readonly number[];
  readonly isBackReference: readonly boolean[];

  /** Where the rows start and, so far, end. */
  start = 0;
  end = 0;
  count = 0;
  /** Of each primitive. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;

  /** With no lineage, nothing is kept of the instances. */
  constructor(
    readonly name: string,
    /** The type of an array's elements, or 0. */
    readonly element: number,
    lineage: readonly DefinedClass[] = [],
    sizeOf: (type: number) => number = () => 0,
  ) {
    const slots: Slot[] = [];
    for (const owner of lineage) {
      for (const field of owner.definition.fields) {
        slots.push({ owner, ...field, offset: this.valueBytes });
        this.valueBytes += sizeOf(field.type);
      }
    }
    this.references = slots.filter(({ type }) => type === TYPE.reference);
    this.primitives = slots.filter(({ type }) => type !== TYPE.reference);
    this.lows = new Float64Array(this.primitives.length).fill(Infinity);
    this.highs = new Float64Array(this.primitives.length).fill(-Infinity);

    // A subclass may have a field of the same name as the JDK's.
    const jdks = (wanted?: string) => (slot: Slot) => slot.name === wanted && slot.owner.name.startsWith("java.");
    const column = (wanted?: string): number => this.references.findIndex(jdks(wanted));
    const primitive = (wanted?: string): Slot | undefined => this.primitives.find(jdks(wanted));
    // The fields differ between versions: `Properties` has a map of its own from 9.
    this.rule = lineage
      .map((type) => collectionRuleOf(type.name))
      .find((rule) => rule && (!rule.count || primitive(rule.count)) && (!rule.store || column(rule.store) >= 0));
    this.isString = name === STRING && column("value") >= 0;
    this.isBox = BOX.test(name) && primitive("value") !== undefined;
    this.number = primitive(this.isBox || name === COUNTER_CELL ? "value" : this.rule?.count);
    this.store = column(this.isString ? "value" : this.rule?.store);
    this.cells = this.rule?.by === "cells" ? column("counterCells") : -1;
    this.numberWords = !this.number ? 0 : sizeOf(this.number.type) === 8 ? 2 : 1;
    this.coder = this.store < 0 ? undefined : primitive("coder");
    const kept = this.references.length + this.numberWords + (this.coder ? 1 : 0);
    this.sameValue = this.isString || this.isBox ? kept : -1;
    this.stride = this.sameValue < 0 ? kept : kept + 1;
    this.innerColumns = this.references.flatMap(({ owner }, index) => (isContainer(owner.name) ? [index] : []));
    this.isBackReference = this.references.map((slot) => isBackReference(slot.owner.name, slot.name));
  }

  static of(type: DumpClass, window: Window): Shape {
    const lineage = type.element === 0 && type.instances > 0 ? type.lineage() : undefined;
    const sizeOf = (field: number): number => window.sizeOf(field);
    const bytes = lineage
      ?.flatMap(({ definition }) => definition.fields)
      .reduce((sum, field) => sum + sizeOf(field.type), 0);
    // Rows are allocated only for values that were really there.
    const agrees = bytes !== undefined && bytes * type.instances === type.length;
    return new Shape(type.name, type.element, agrees ? lineage : [], sizeOf);
  }
}
