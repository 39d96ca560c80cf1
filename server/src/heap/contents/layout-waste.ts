import { memo } from "../../caching";
import { paddingOf } from "../../vm/measures";
import { naturalSize } from "../../vm/placement";
import type { Primitive, Profile, VmClass, VmField } from "../../vm/types";
import { counted, grouped } from "../../words";
import type { Instances } from "../dump/populations";
import type { Waste } from "../facts";
import type { FieldEntry } from "../heap";
import { isProgramsOwn } from "../names";

/** With fewer objects, what a field happens to hold says little about what it may. */
const LEAST_INSTANCES = 100;
/** Trying changes together takes a layout for each pair of them. */
const MOST_CHANGES = 64;
const WHOLE_NUMBERS: readonly (readonly [Primitive, number])[] = [
  ["byte", 2 ** 7],
  ["short", 2 ** 15],
  ["int", 2 ** 31],
  ["long", Infinity],
];

/** A field removed, or with `to` narrowed. */
interface Change {
  readonly facts: FieldEntry;
  readonly field: VmField;
  readonly to?: Primitive;
  /** The bytes of the field that this frees. The object may shrink by more, or not at all. */
  readonly frees: number;
}

/** `left` is the padding that no change to a field has claimed. */
export function paddingWaste(name: string, count: number, padding: number, left = padding): Waste {
  const found = `${counted(padding, "byte")} of padding in ${count === 1 ? "its one object" : `each of ${grouped(count)} objects`}`;
  const rest = left < padding ? `, of which the changes to its fields leave ${left}` : "";
  return {
    kind: "padding",
    class: name,
    count,
    bytes: count * left,
    message: `${found}${rest}. Only shedding fields wins it.`,
  };
}

/** The waste within the program's own objects: fields that need not be there or as wide, and what padding is left. */
export function layoutWaste(classes: readonly Instances[], fields: readonly FieldEntry[], profile: Profile): Waste[] {
  const factsOf = new Map(fields.map((facts) => [`${facts.class} ${facts.name}`, facts]));
  const wins = new Map<FieldEntry, { change: Change; count: number; bytes: number; partners: Set<string> }>();
  const paddings: Waste[] = [];
  for (const { name, instances, chain, excess } of classes) {
    if (!isProgramsOwn(name) || excess !== 0) continue;
    const changes = chain
      .filter((level) => isProgramsOwn(level.name))
      .flatMap((level) =>
        level.fields.flatMap((field) => changeOf(field, factsOf.get(`${level.name} ${field.name}`), profile) ?? []),
      );
    const padding = paddingOf(profile.layOut(chain)).lost;
    let left = padding;
    for (const { group, shrinks } of stepsDown(chain, changes, profile)) {
      const freed = group.reduce((sum, { frees }) => sum + frees, 0);
      // What an object shrinks by beyond the fields' own bytes was padding.
      left -= Math.max(shrinks - freed, 0);
      for (const change of group) {
        const win = memo(wins, change.facts, () => ({ change, count: 0, bytes: 0, partners: new Set<string>() }));
        win.count += instances;
        win.bytes += Math.floor((instances * shrinks * change.frees) / freed);
        for (const other of group) if (other !== change) win.partners.add(other.field.name);
      }
    }
    if (left > 0) paddings.push(paddingWaste(name, instances, padding, left));
  }
  const ofFields = [...wins.values()].map(({ change, count, bytes, partners }): Waste => ({
    kind: change.to ? "narrower-field" : "always-null",
    class: change.facts.class,
    field: change.facts.name,
    count,
    bytes,
    message: messageOf(change, [...partners]),
  }));
  return [...ofFields, ...paddings];
}

function changeOf(field: VmField, facts: FieldEntry | undefined, profile: Profile): Change | undefined {
  if (!facts || facts.instances < LEAST_INSTANCES) return undefined;
  if (facts.nulls === facts.instances) return { facts, field, frees: profile.referenceSize };
  const { min = -Infinity, max = Infinity } = facts;
  const [to] = WHOLE_NUMBERS.find(([, limit]) => min >= -limit && max < limit) ?? [];
  if (!to || !WHOLE_NUMBERS.some(([kind]) => kind === field.kind)) return undefined;
  const pointers = { reference: profile.referenceSize, word: profile.bits / 8 };
  const frees = naturalSize(field.kind, pointers) - naturalSize(to, pointers);
  return frees > 0 ? { facts, field, to, frees } : undefined;
}

/** The smallest groups of changes that shrink an object, each on top of those before it. */
function* stepsDown(
  chain: readonly VmClass[],
  changes: readonly Change[],
  profile: Profile,
): Iterable<{ group: Change[]; shrinks: number }> {
  const made: Change[] = [];
  const sizeWith = (group: readonly Change[]): number => profile.layOut(changed(chain, [...made, ...group])).size;
  // Removing a field is safer than narrowing one, so it is tried first.
  let left = changes.toSorted((a, b) => Number(!!a.to) - Number(!!b.to) || b.frees - a.frees).slice(0, MOST_CHANGES);
  while (left.length > 0) {
    const size = sizeWith([]);
    const alone = left.find((change) => sizeWith([change]) < size);
    const enough = alone ? 0 : left.findIndex((_, index) => sizeWith(left.slice(0, index + 1)) < size) + 1;
    let group = alone ? [alone] : left.slice(0, enough);
    if (group.length === 0) return;
    for (const change of group) {
      const without = group.filter((other) => other !== change);
      if (sizeWith(without) < size) group = without;
    }
    yield { group, shrinks: size - sizeWith(group) };
    made.push(...group);
    left = left.filter((change) => !group.includes(change));
  }
}

function changed(chain: readonly VmClass[], changes: readonly Change[]): VmClass[] {
  const byField = new Map(changes.map((change) => [change.field, change]));
  return chain.map((level) => ({
    ...level,
    fields: level.fields.flatMap((field) => {
      const change = byField.get(field);
      return !change ? [field] : change.to ? [{ ...field, kind: change.to }] : [];
    }),
  }));
}

function messageOf({ facts, field, to }: Change, partners: readonly string[]): string {
  const { instances, min = 0, max = 0 } = facts;
  const objects = counted(instances, "object");
  const together = partners.length > 0 ? `, together with the change to ${partners.join(" and ")}` : "";
  if (!to) return `Null in all ${objects}. Without the field they would shrink${together}.`;
  const values = min === max ? `Always ${grouped(min)}` : `From ${grouped(min)} to ${grouped(max)}`;
  return `${values} in ${objects}. With ${to} in place of ${field.kind} they would shrink${together}.`;
}
