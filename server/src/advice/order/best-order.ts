import type { ResolvedField } from "../../resolve/resolved-class";
import { paddingOf } from "../../vm/measures";
import type { Layout } from "../../vm/types";
import type { Specimen } from "../specimen";

export type Order = readonly ResolvedField[];

export interface BestOrders {
  readonly size: number;
  /** Each of them gives that size. */
  readonly orders: readonly Order[];
}

/** Every order of seven fields. */
const MOST_TRIED = 5040;
const MOST_FIELDS_TRIED = 16;
const WIDEST = 8;

/** Undefined where no order makes the class smaller. The VM is a black box here, so this holds for a new one too. */
export function bestOrders(specimen: Specimen): BestOrders | undefined {
  const { declared, layout, level, profile } = specimen;
  const { lost, contended } = paddingOf(layout);
  // Bytes skipped for alignment next to @Contended padding are counted with it.
  const isContended = contended > 0;
  if (declared.length < 2 || (!isContended && lost < profile.objectAlignment)) return undefined;
  const largestFirst = declared.toSorted((a, b) => specimen.slotOf(b) - specimen.slotOf(a));
  const keepsShape = (order: Order): boolean => shapeOf(specimen.layOutDeclaring(order)) === shapeOf(layout);
  if (!isContended && keepsShape(largestFirst) && keepsShape(largestFirst.toReversed())) return undefined;

  // Packed orders are the best unless groups, or fields that follow the declared ones, compete for the holes.
  const isIrregular = isContended || level.fields.length > declared.length;
  const candidates = [...packedOrders(specimen, largestFirst), ...(isIrregular ? allOrders(specimen) : [])];
  const sizes = candidates.map((order) => specimen.layOutDeclaring(order).size);
  const size = Math.min(...sizes);
  return size < layout.size ? { size, orders: candidates.filter((_, index) => sizes[index] === size) } : undefined;
}

/** The same for all orders on a VM that sorts fields itself. */
function shapeOf(layout: Layout): string {
  return layout.fields.map(({ offset, size }) => `${offset}+${size}`).join();
}

/**
 * Largest first leaves no hole, except between the superclass's end and the first field. So each choice of small
 * fields that could fill that hole is tried in front, smallest first. There are at most 26, however large the class.
 */
function packedOrders(specimen: Specimen, largestFirst: Order): Order[] {
  let fronts: { fields: Order; bytes: number }[] = [{ fields: [], bytes: 0 }];
  for (const size of [1, 2, 4]) {
    const ofSize = largestFirst.filter((field) => specimen.slotOf(field) === size).slice(0, WIDEST);
    fronts = fronts.flatMap(({ fields, bytes }) =>
      Array.from({ length: ofSize.length + 1 }, (_, count) => ({
        fields: [...fields, ...ofSize.slice(0, count)],
        bytes: bytes + count * size,
      })).filter((front) => front.bytes < WIDEST),
    );
  }
  return fronts.map(({ fields }) => [...fields, ...largestFirst.filter((field) => !fields.includes(field))]);
}

/** Up to a limit. Fields that the VM cannot tell apart stay in their order. */
function allOrders(specimen: Specimen): Order[] {
  const queues = new Map<string, ResolvedField[]>();
  for (const field of specimen.declared.toReversed()) {
    const sort = JSON.stringify([specimen.slotOf(field), field.kind === "reference", field.contendedGroup]);
    const queue = queues.get(sort) ?? [];
    queue.push(field);
    queues.set(sort, queue);
  }
  const orders: Order[] = [];
  const extend = (order: Order): void => {
    if (order.length === specimen.declared.length) orders.push(order);
    for (const queue of queues.values()) {
      const field = queue.pop();
      if (!field) continue;
      extend([...order, field]);
      queue.push(field);
    }
  };
  if (countOrders([...queues.values()]) <= MOST_TRIED && specimen.declared.length <= MOST_FIELDS_TRIED) extend([]);
  return orders;
}

function countOrders(queues: readonly Order[]): number {
  let orders = 1;
  let placed = 0;
  for (const queue of queues) {
    for (let taken = 1; taken <= queue.length; taken++) orders = (orders * ++placed) / taken;
  }
  return Math.round(orders);
}
