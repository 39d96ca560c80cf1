import type { Footprint, FootprintNode, Growth } from "../footprint/tree";
import type { FieldFacts } from "../heap/facts";
import { PRIMITIVES } from "../java/tokens/keywords";
import { counted, grouped, withoutPackage } from "../words";
import { growthText, heldType, totalText, unitsOf } from "./footprint/phrases";

/** A share of fewer objects says nothing worth a hint. */
const LEAST_INSTANCES = 10;

/** Only all is 100%, and only none is 0%. */
function shareOf(part: number, whole: number): string {
  const percent = Math.round((100 * part) / whole);
  if (percent === 0) return "under 1%";
  return `${part < whole ? Math.min(percent, 99) : percent}%`;
}

/** What a dump shows of a field that would be worth a change: it is mostly null, mostly empty, or mostly copies. */
export function notableFacts({ instances, nulls = 0, empty = 0, distinct, objects }: FieldFacts): string[] {
  if (instances < LEAST_INSTANCES) return [];
  const held = objects ?? instances - nulls;
  const isCopied = distinct !== undefined && held >= LEAST_INSTANCES && 2 * distinct <= held;
  return [
    ...(2 * nulls >= instances ? [`null in ${shareOf(nulls, instances)}`] : []),
    ...(2 * empty >= instances ? [`empty in ${shareOf(empty, instances)}`] : []),
    ...(isCopied ? [`${grouped(distinct)} distinct`] : []),
  ];
}

/** All that a dump shows of a field, for its hover. `declaredType` is not repeated as the usual class. */
export function allFacts(facts: FieldFacts, declaredType: string): string[] {
  const { instances, nulls, empty, distinct, objects, meanLength, min, max, usualClass } = facts;
  const isBoolean = /^(boolean|java\.lang\.Boolean)$/.test(declaredType);
  const valueOf = (value: number): string =>
    isBoolean ? String(value === 1) : Number.isInteger(value) ? grouped(value) : String(Number(value.toPrecision(6)));
  const inObjects = objects === undefined ? "" : ` in ${counted(objects, "object")}`;
  return [
    counted(instances, "instance"),
    nulls !== undefined && (nulls > 0 ? `null in ${shareOf(nulls, instances)}` : "never null"),
    empty !== undefined && empty > 0 && `empty in ${shareOf(empty, instances)}`,
    distinct !== undefined && distinct > 0 && `${counted(distinct, "distinct value")}${inObjects}`,
    meanLength !== undefined && meanLength > 0 && `mean length ${grouped(Number(meanLength.toPrecision(3)))}`,
    min !== undefined && min === max && `always ${valueOf(min)}`,
    min !== undefined && max !== undefined && min < max && !isBoolean && `from ${valueOf(min)} to ${valueOf(max)}`,
    usualClass !== undefined && usualClass !== declaredType && `mostly ${withoutPackage(usualClass)}`,
  ].filter((fact) => fact !== false);
}

/** What the object behind a reference adds, or nothing where that is not known. */
export function targetText(footprint: Footprint): string | undefined {
  const { tree, bytes } = footprint;
  const { state, observed, size, type } = tree;
  if (state === "shared") return `Its target adds nothing: it is ${observed ? "mostly " : ""}shared.`;
  if (state === "flat") return bytes > 0 ? `What its value refers to adds ${totalText(footprint)}.` : undefined;
  if (state !== "own") return undefined;
  const hasFixedLength = type.dimensions > 0 && !size?.isAssumed && !observed;
  const growth = hasFixedLength ? undefined : tree.growth?.();
  if (!growth) return `Its ${heldType(tree)} adds ${totalText(footprint)}, unless it is shared.`;
  const mean = observed && size?.value && counted(size.value, size.unit, unitsOf(size.unit));
  const usual = mean ? ` With the heap's mean of ${mean} it takes ${totalText(footprint)}.` : "";
  return `Its ${heldType({ ...tree, size: undefined })} adds ${growingText(tree, growth)}.${usual}`;
}

function growingText({ type }: FootprintNode, growth: Growth): string {
  const { unit, empty, first, most } = growth;
  // A first element often brings the slots with it, which is more than rounding explains.
  const withOne = first - empty > most + 8 ? ` and ${first} with one ${unit}` : "";
  const hasRoom = first === empty && most > 0 && type.dimensions === 0;
  const holdsObjects = type.dimensions === 1 ? !PRIMITIVES.has(type.name) : unit === "element" || unit === "entry";
  const apart = holdsObjects ? `, not counting ${unit === "entry" ? "its key and value" : "the element itself"}` : "";
  return `${counted(empty, "byte")} when empty${withOne}; ${hasRoom ? "once it is full, " : ""}${growthText(growth)}${apart}`;
}
