import type { Profile } from "../../vm/types";
import { ArraySizes } from "../array-sizes";
import type { Instances, Population, Populations } from "../dump/populations";
import type { Contents } from "../heap";
import type { Census } from "../hprof/census";
import type { ObjectIndex } from "../hprof/object-index";
import type { RecordVisitor } from "../hprof/records";
import { CLASS } from "../names";
import { fieldsOf, FieldSurvey } from "./field-facts";
import { Graph } from "./graph";
import { GraphBuilder } from "./graph-builder";
import { HeldWaste } from "./held-waste";
import { holdersInOrder, staticHolders } from "./holders";
import { layoutWaste } from "./layout-waste";
import { linkSameValues, slotsFor } from "./same-values";
import { arrayWords, Shape } from "./shapes";
import { Repeats } from "./shown-values";

/** The walk's stack and the sorting of what no field holds, at their worst. */
const WALK_BYTES_PER_OBJECT = 8;

export interface Described {
  readonly profile: Profile;
  readonly describer: Populations;
  /** In the order of the census's classes. */
  readonly byClass: readonly (Population | undefined)[];
}

/** Looks into the objects that a census has counted. What that takes is known before anything is allocated. */
export class ContentsReader {
  private readonly shapes: Shape[];
  private words = 0;
  /** Strings and boxes. */
  private values = 0;

  constructor(
    private readonly census: Census,
    private readonly index: ObjectIndex,
    private readonly described: Described,
    private readonly showValues: boolean,
  ) {
    if (!index.isOverBudget) index.seal();
    this.shapes = census.classes.all.map((type) => {
      const shape = Shape.of(type, census.window);
      const { instances = 0, length = 0 } = census.invented.get(type) ?? {};
      shape.start = shape.end = this.words;
      this.words +=
        type.element === 0
          ? type.instances * shape.stride
          : arrayWords(type.element, type.instances + instances, type.length + length);
      if (shape.sameValue >= 0) this.values += type.instances;
      return shape;
    });
    this.shapes.push(new Shape(CLASS, 0));
  }

  /** `Infinity` where the indexes cannot hold the dump at all. */
  bytesNeeded(): number {
    const { index, shapes, words } = this;
    if (index.isOverBudget || index.size >= 2 ** 31 || words >= 2 ** 32) return Infinity;
    const perObject =
      FieldSurvey.BYTES_PER_OBJECT + WALK_BYTES_PER_OBJECT + (this.showValues ? Repeats.BYTES_PER_OBJECT : 0);
    return (
      index.bytes +
      Graph.bytesFor(shapes.length, index.size, words) +
      4 * slotsFor(this.values) +
      perObject * index.size
    );
  }

  /** `undefined` if the memory cannot be had after all. */
  async read(reread: (visitor: RecordVisitor) => Promise<unknown>): Promise<Contents | undefined> {
    try {
      return await this.analyse(reread);
    } catch (error) {
      if (error instanceof RangeError && /allocation failed|array length/i.test(error.message)) return undefined;
      throw error;
    }
  }

  private async analyse(reread: (visitor: RecordVisitor) => Promise<unknown>): Promise<Contents> {
    const { census, index } = this;
    const { profile, describer, byClass } = this.described;
    const graph = new Graph(this.shapes, index.size, this.words);
    await reread(new GraphBuilder(census, index, graph));
    const statics = staticHolders(graph, census.classes, index);
    linkSameValues(graph, this.values);

    const allFields = fieldsOf(graph, describer);
    const survey = new FieldSurvey(graph);
    const fields = allFields.map((field) => survey.factsOf(field));

    const classes = byClass.map((population) => (population && "chain" in population ? population : undefined));
    const sizeOf = (type?: Instances): number => (type ? profile.layOut(type.chain).size + type.excess : 0);
    const instances = [...classes.map(sizeOf), 0];
    const repeats = this.showValues ? new Repeats(graph, index, census.window) : undefined;
    const held = new HeldWaste(
      graph,
      { arrays: new ArraySizes(profile), instances, inlinesText: census.window.isAndroid },
      repeats,
    );
    for (const holder of holdersInOrder(graph, allFields, statics)) held.charge(holder);
    if (repeats) await reread(repeats);
    const isBigEndian = census.classes.staticValue("java.lang.StringUTF16", "HI_BYTE_SHIFT") === 8;

    // The first is only in the JDK's objects and in arrays, and the second only in the program's objects.
    const waste = [
      ...[...held.found].map(([key, entry]) => repeats?.withValues(key, entry, isBigEndian) ?? entry),
      ...layoutWaste(
        classes.filter((type) => type !== undefined),
        fields,
        profile,
      ),
    ];
    return { fields, waste: waste.sort((a, b) => b.bytes - a.bytes) };
  }
}
