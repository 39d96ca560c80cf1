import type { SourceUnit, TypeDeclaration } from "../../java/declarations";
import type { ResolvedField } from "../../resolve/resolved-class";
import { withoutPackage } from "../../words";
import type { Fix } from "../finding";
import { declaresPadding } from "../manual-padding";
import type { Specimen } from "../specimen";
import { bytes, nameOf } from "../wording";
import { arrange, editsFor, splitsCommentedStatement } from "./arrangement";
import { bestOrders, type BestOrders, type Order } from "./best-order";
import { initializationOf } from "./initialization";

export interface Reordering {
  readonly order: Order;
  readonly savedBytes: number;
  readonly fix?: Fix;
  /** Why source code has no fix, to follow "because". */
  readonly obstacle?: string;
}

/** Lombok derives parameter lists, and the results of `toString` and `hashCode`, from the order of the fields. */
const FOLLOWS_ORDER =
  /^(AllArgsConstructor|RequiredArgsConstructor|Data|Value|Builder|With|ToString|EqualsAndHashCode)$/;
/** Small changes are tried pair by pair, so only in a class of few declarations. */
const MOST_STATEMENTS = 24;

export function reorderingOf(specimen: Specimen): Reordering | undefined {
  const best = bestOrders(specimen);
  // Another order could undo padding that was written on purpose.
  if (!best?.orders[0] || declaresPadding(specimen.subject)) return undefined;
  const found = { order: best.orders[0], savedBytes: specimen.layout.size - best.size };
  if (!specimen.subject.source) return found;
  const { unit, declaration, enclosing } = specimen.subject.source;
  let obstacle = obstacleIn(unit, declaration);
  if (obstacle) return { ...found, obstacle };

  const initialization = initializationOf(unit, declaration, enclosing);
  for (const order of gentlestFirst(specimen, best)) {
    const arrangement = arrange(
      declaration,
      order.flatMap((field) => field.source?.declaration ?? []),
    );
    if (!initialization.survives(arrangement)) obstacle ??= "the order of its initializers may matter";
    else if (splitsCommentedStatement(unit, arrangement))
      obstacle ??= "a declaration with comments inside would have to be split";
    else {
      const title = `Reorder the fields of ${nameOf(specimen.subject)} (saves ${bytes(found.savedBytes)})`;
      return {
        ...found,
        order,
        fix: { title, savedBytes: found.savedBytes, edits: editsFor(unit, declaration, arrangement) },
      };
    }
  }
  return { ...found, obstacle };
}

function obstacleIn(unit: SourceUnit, declaration: TypeDeclaration): string | undefined {
  if (declaration.kind === "record")
    return "the order of a record's components is that of its constructor's parameters";
  const fields = declaration.fields.filter((field) => !field.isStatic);
  const lombok = [declaration, ...fields]
    .flatMap(({ annotations }) => annotations.map(({ name }) => ({ name, simple: withoutPackage(name) })))
    .find(
      ({ name, simple }) => FOLLOWS_ORDER.test(simple) && (name.startsWith("lombok.") || isFromLombok(unit, simple)),
    );
  if (lombok) return `what Lombok's @${lombok.simple} generates follows the order of the fields`;
  const isHalfTyped =
    declaration.unreadable.length > 0 || fields.some(({ statement }) => unit.text[statement.end - 1] !== ";");
  return isHalfTyped ? "part of the class is not valid Java yet" : undefined;
}

function isFromLombok({ imports }: SourceUnit, simpleName: string): boolean {
  return imports.some(({ name }) => name === "lombok" || name === `lombok.${simpleName}`);
}

/** Best orders, those that change the least text first: two declarations swapped or one moved, and then all sorted. */
function* gentlestFirst(specimen: Specimen, best: BestOrders): Iterable<Order> {
  const byStatement = new Map<unknown, ResolvedField[]>();
  for (const field of specimen.declared) {
    const statement = field.source?.declaration.statement;
    byStatement.set(statement, [...(byStatement.get(statement) ?? []), field]);
  }
  const statements = [...byStatement.values()];
  for (const changed of statements.length <= MOST_STATEMENTS ? smallChanges(statements) : []) {
    const order = changed.flat();
    if (specimen.layOutDeclaring(order).size <= best.size) yield order;
  }
  yield* best.orders;
}

function* smallChanges<T>(items: readonly (readonly T[])[]): Iterable<(readonly T[])[]> {
  for (let distance = 1; distance < items.length; distance++) {
    for (let from = items.length - 1 - distance; from >= 0; from--) {
      const to = from + distance;
      const [before, first, between, last, after] = [
        items.slice(0, from),
        items[from] ?? [],
        items.slice(from + 1, to),
        items[to] ?? [],
        items.slice(to + 1),
      ];
      yield [...before, last, ...between, first, ...after];
      if (distance === 1) continue;
      yield [...before, last, first, ...between, ...after];
      yield [...before, ...between, last, first, ...after];
    }
  }
}
