import { withoutPackage } from "../words";
import type { ClassLayout } from "../resolve/class-layout";
import { paddingOf } from "../vm/measures";
import { hiddenFields, type WrittenField } from "./class-facts";

const joined = (parts: readonly (string | false | undefined)[]): string => parts.filter((part) => part).join(" · ");
const roughly = ({ certainty }: ClassLayout): string => (certainty === "estimate" ? "≈" : "");

/** `@8 · 1 B · then 7 B hole`. The padding at the object's end is left to the class's hint. */
export function fieldLabel(type: ClassLayout, { placed, gapAfter }: WrittenField): string {
  return joined([
    `${roughly(type)}@${placed.offset}`,
    `${placed.size} B`,
    gapAfter && gapAfter.kind !== "tail" && `then ${gapAfter.size} B ${gapAfter.kind}`,
  ]);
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

/** `24 B · 7 padding`, with what else the text of the class does not show. */
export function classLabel(type: ClassLayout, instances?: number): string {
  const { layout, reasons, certainty } = type;
  if (!layout) {
    const missing = reasons.find((reason) => reason.missing)?.missing;
    return joined(["size unknown", missing && `missing ${withoutPackage(missing)}`]);
  }
  const { lost, contended } = paddingOf(layout);
  const hidden = hiddenFields(type).map(({ name }) => name);
  return joined([
    // No name in the text says what the hint of a compact source file's class is about.
    type.source?.declaration.placement === "implicit" && `class ${type.name}`,
    `${roughly(type)}${layout.size} B`,
    lost > 0 && `${lost} padding`,
    contended > 0 && `${contended} contended`,
    hidden.length > 0 && (hidden.length <= 2 ? `hidden ${hidden.join(", ")}` : `${hidden.length} hidden fields`),
    certainty === "estimate" && "estimate",
    instances !== undefined && heapLabel(instances, layout.size),
  ]);
}
