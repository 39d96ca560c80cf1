import type { ClassTable } from "../hprof/classes";
import { FIRST_OBJECT, type ObjectIndex } from "../hprof/object-index";
import { TYPE } from "../hprof/window";
import { isPlatforms } from "../names";
import { isContainer } from "./collections";
import type { Field } from "./field-facts";
import { FLAG, type Graph } from "./graph";
import type { Holder } from "./held-waste";

/** Notes the references from static fields, and returns those fields as holders. */
export function staticHolders(graph: Graph, { all }: ClassTable, index: ObjectIndex): Holder[] {
  return all.flatMap(({ name: owner, definition }) =>
    (definition?.statics ?? []).flatMap(({ name, type, value }): Holder[] => {
      const object = type === TYPE.reference ? index.numberAt(value) : 0;
      if (object < FIRST_OBJECT) return [];
      graph.hold(object);
      // The dump's own inventions, such as `<resolved_references>`, are no fields.
      return /^<|^\$class/.test(name) ? [] : [{ class: owner, field: name, each: (visit) => visit(object) }];
    }),
  );
}

/** Who may be charged, in the order of their claim: the program's fields, the JDK's, and then no field at all. */
export function* holdersInOrder(graph: Graph, fields: readonly Field[], statics: readonly Holder[]): Iterable<Holder> {
  const { words } = graph;
  const ofInstances = fields
    .filter(({ slot }) => slot.type === TYPE.reference && !isContainer(slot.owner.name))
    .map(({ slot, columns }): Holder => ({
      class: slot.owner.name,
      field: slot.name,
      each(visit) {
        for (const { shape, column } of columns) {
          for (let at = shape.start + column; at < shape.end; at += shape.stride) visit(words[at]!);
        }
      },
    }));
  const all = [...ofInstances, ...statics];
  yield* all.filter((holder) => !isPlatforms(holder.class));
  yield* all.filter((holder) => isPlatforms(holder.class));
  // What no object holds is a local variable's, and takes its parts along. Only cycles are left after that.
  yield* unvisited(graph, FLAG.visited | FLAG.held);
  yield* unvisited(graph, FLAG.visited);
}

/** The objects with none of these flags, each class as a holder of its own. */
function* unvisited(graph: Graph, flags: number): Iterable<Holder> {
  const { shapes, types } = graph;
  // A primitive array that nothing holds is the VM's: a filler, or a class's lock.
  const mayHoldWaste = shapes.map(
    (shape) => shape.element === TYPE.reference || shape.sameValue >= 0 || shape.innerColumns.length > 0,
  );
  const isLeft = (object: number): boolean => !graph.has(object, flags) && mayHoldWaste[types[object]!]!;
  const ends = new Float64Array(shapes.length + 1);
  for (let object = FIRST_OBJECT; object < graph.size; object++) if (isLeft(object)) ends[types[object]! + 1]!++;
  for (let type = 1; type < ends.length; type++) ends[type]! += ends[type - 1]!;
  const sorted = new Int32Array(ends.at(-1)!);
  for (let object = FIRST_OBJECT; object < graph.size; object++)
    if (isLeft(object)) sorted[ends[types[object]!]!++] = object;
  for (const [type, { name }] of shapes.entries()) {
    const objects = sorted.subarray(ends[type - 1] ?? 0, ends[type]);
    if (objects.length > 0) yield { class: name, each: (visit) => objects.forEach((object) => visit(object)) };
  }
}
