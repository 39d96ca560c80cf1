import type { WithValues } from "../footprint/footprints";
import type { FieldFacts } from "../heap/facts";
import type { ClassLayout } from "../resolve/class-layout";
import { paddingOf } from "../vm/measures";
import type { Gap, Layout } from "../vm/types";
import { counted, grouped, signed, withoutPackage } from "../words";
import { handPaddingBytes, hiddenFields, type WrittenField } from "./class-facts";
import { notableFacts } from "./field-facts";

type Part = string | false | undefined;

const joined = (parts: readonly Part[], separator = " · "): string => parts.filter((part) => part).join(separator);
const roughly = (isEstimate: boolean): string => (isEstimate ? "≈" : "");

function holeWords({ size }: Gap): string {
  return `${/^(8|1[18]$)/.test(String(size)) ? "an" : "a"} ${size} B hole`;
}

/**
 * `@16 · 8 B · after a 4 B hole`, and a form without the size for a crowded line. A hole goes to the field behind it,
 * as its finding does, or to the one in front where the class does not write that.
 */
export function fieldLabels(type: ClassLayout, field: WrittenField, facts?: FieldFacts): [full: string, brief: string] {
  const { placed, gapBefore, gapAfter, isFollowedByWritten } = field;
  const offset = `${roughly(type.certainty === "estimate")}@${placed.offset}`;
  const notes = [
    placed.flat && "flat",
    gapBefore?.kind === "hole" && `after ${holeWords(gapBefore)}`,
    gapBefore?.kind === "contended" && `after ${gapBefore.size} B for @Contended`,
    gapAfter?.kind === "hole" && !isFollowedByWritten && `before ${holeWords(gapAfter)}`,
    ...(facts ? notableFacts(facts) : []),
  ];
  return [joined([offset, `${placed.size} B`, ...notes]), joined([offset, ...notes])];
}

export function handPaddingLabel(run: readonly WrittenField[]): string {
  const bytes = run.reduce((sum, { placed }) => sum + placed.size, 0);
  return `${bytes} B of hand-written padding in ${counted(run.length, "field")}`;
}

/** Three digits and a decimal prefix: 1234567 is 1.23 and M. */
function scaled(count: number): [digits: number, prefix: string] {
  const rounded = Number(count.toPrecision(3));
  const power = Math.min(Math.floor((String(rounded).length - 1) / 3), 4);
  return [rounded / 1000 ** power, ["", "k", "M", "G", "T"][power] ?? ""];
}

/** The total is at the class's present size, so it shows what an edit would save. */
function heapLabel(instances: number, size: number): string {
  return `${scaled(instances).join("")} ${instances === 1 ? "instance" : "instances"}, ${scaled(instances * size).join(" ")}B`;
}

/** The brackets say that the padding is part of the size. */
function paddingLabel(type: ClassLayout, layout: Layout): string {
  const { lost, contended } = paddingOf(layout);
  const byHand = handPaddingBytes(type);
  const parts = [
    byHand > 0 && `${byHand} B hand-written padding`,
    contended > 0 && `${contended} B for @Contended`,
    lost > 0 && `${lost} B ${byHand > 0 ? "other " : ""}padding`,
  ];
  return parts.some((part) => part) ? ` (${joined(parts, ", ")})` : "";
}

/** `24 B (7 B padding) · 72 B with values`, with what else the text of the class does not show. */
export function classLabel(type: ClassLayout, weight?: WithValues, instances?: number): string {
  const { layout, reasons, certainty } = type;
  if (!layout) {
    const missing = reasons.find((reason) => reason.missing)?.missing;
    return joined(["size unknown", missing && `missing ${withoutPackage(missing)}`]);
  }
  const hidden = hiddenFields(type).map(({ name }) => name);
  return joined([
    // No name in the text says what the hint of a compact source file's class is about.
    type.source?.declaration.placement === "implicit" && `class ${type.name}`,
    `${roughly(certainty === "estimate")}${layout.size} B${paddingLabel(type, layout)}`,
    weight &&
      weight.bytes > layout.size &&
      `${roughly(weight.certainty !== "exact")}${grouped(weight.bytes)} B with values`,
    hidden.length > 0 && (hidden.length === 1 ? `hidden field ${hidden[0]}` : `${hidden.length} hidden fields`),
    certainty === "estimate" && "estimate",
    instances !== undefined && heapLabel(instances, layout.size),
  ]);
}

export function withChange(label: string, bytes: number): string {
  return joined([label, bytes !== 0 && `${signed(bytes)} B since opened`]);
}
