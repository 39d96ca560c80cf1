import { memo } from "../../caching";
import type { Footprint } from "../../footprint/tree";
import { linesOf } from "../../line-index";
import { oddsInWords } from "../../report/cache-lines";
import { writtenFields } from "../../report/class-facts";
import { allFacts, targetText } from "../../report/field-facts";
import { flatRows, unplacedFields } from "../../report/rows";
import { textTable } from "../../report/tables";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { ResolvedField } from "../../resolve/resolved-class";
import { neighboursOf } from "../../service/class-details";
import { footprintOfField } from "../../service/footprint";
import type { Gap, Layout, PlacedField, Profile } from "../../vm/types";
import { counted, withoutPackage } from "../../words";
import type { ServerContext } from "../context";
import { addProfile, addReasons, layoutLink } from "./footer";
import { Markup, type CommandLink } from "./markup";

const GAP_NOTES: Readonly<Record<Gap["kind"], string>> = {
  hole: "",
  tail: " (the end of the object)",
  contended: " (for @Contended)",
};
const MOST_NAMES = 6;
const MOST_WASTES = 2;

function amountOf(gap: Gap | undefined): string {
  return gap ? `${counted(gap.size, "byte")}${GAP_NOTES[gap.kind]}` : "none";
}

/** Lines are counted from the object's first byte, which on JNode has a negative offset. */
function cacheLineOf({ offset, size }: PlacedField, layout: Layout, lineSize: number): string {
  const start = offset - (layout.header[0]?.offset ?? 0);
  const [first, last] = [start, start + size - 1].map((byte) => Math.floor(byte / lineSize));
  const lines = first === last ? `Cache line ${first}` : `Across cache lines ${first} and ${last}`;
  return `${lines}, if the object starts on a ${lineSize}-byte line.`;
}

/** A volatile field is written by one thread while others read beside it, so its neighbours matter more than its line. */
function addSharing(markup: Markup, placed: PlacedField, type: ClassLayout, profile: Profile, lineSize: number): void {
  const byOdds = new Map<string, string[]>();
  for (const { mate, odds } of neighboursOf(placed, type, profile, lineSize)) {
    const { name, isVolatile }: ResolvedField = mate.field;
    memo(byOdds, oddsInWords(odds), () => []).push(isVolatile ? `${name} (volatile)` : name);
  }
  const line = `${lineSize}-byte cache line`;
  if (byOdds.size === 0) return void markup.paragraph(`It never shares a ${line} with other data of this object.`);
  const listed = (names: string[]): string =>
    names.length > MOST_NAMES + 1
      ? `${names.slice(0, MOST_NAMES).join(", ")} and ${names.length - MOST_NAMES} more`
      : names.join(", ");
  markup.paragraph(`An object can start anywhere in a ${line}. This field shares one:`);
  markup.list([...byOdds].map(([odds, names]) => `${odds} with ${listed(names)}`));
}

function addHeapFacts(markup: Markup, context: ServerContext, type: ClassLayout, field: ResolvedField): void {
  const facts = context.heap?.fields.get(type.name)?.get(field.name);
  if (!facts || facts.instances === 0) return;
  markup.paragraph(`On the loaded heap: ${allFacts(facts, field.type).join(" · ")}`);
  const wastes = (facts.waste ?? []).slice(0, MOST_WASTES);
  markup.list(wastes.map(({ bytes, message }) => `${counted(bytes, "byte")} to win: ${message}`));
}

function costLink(context: ServerContext, { source }: ResolvedField, { tree }: Footprint): CommandLink[] {
  if (!source || !tree.growth || tree.size?.unit === "character") return [];
  const args = [context.uriOf(source.unit.file), linesOf(source.unit).positionAt(source.declaration.nameSpan.start)];
  return [
    {
      title: `Cost of Many ${tree.size?.unit === "entry" ? "Entries" : "Elements"}`,
      command: "javaLayout.costOfField",
      args,
    },
  ];
}

export function fieldHover(
  context: ServerContext,
  layouts: FileLayouts,
  type: ClassLayout,
  field: ResolvedField,
): Markup {
  const { profile } = layouts;
  const markup = new Markup(context);
  const links = [layoutLink(context, layouts, type)];
  const name = `${withoutPackage(type.name)}.${field.name}`;
  const written = type.layout && writtenFields(type, type.layout).find(({ placed }) => placed.field === field);
  if (type.layout && written) {
    const { placed, gapBefore, gapAfter } = written;
    const { offset, size, alignment, flat, whyNotFlat } = placed;
    markup.lead(name, `· offset ${offset} · size ${counted(size, "byte")} · alignment ${alignment}`);
    if (flat) {
      markup.paragraph(`Flat: the ${withoutPackage(flat.type)} lies in the field itself, and is no object of its own.`);
      markup.table(
        textTable({ titles: ["OFF", "SZ", "TYPE", "DESCRIPTION"], alignments: "rrll", rows: flatRows(flat, placed) }),
      );
    }
    if (whyNotFlat) markup.lead("Not flat:", whyNotFlat);
    const footprint = field.kind === "reference" ? footprintOfField(type, field.name, context.heap) : undefined;
    const target = footprint && targetText(footprint);
    if (target) markup.paragraph(target);
    if (footprint) links.push(...costLink(context, field, footprint));
    addHeapFacts(markup, context, type, field);
    markup.paragraph(`Padding before: ${amountOf(gapBefore)}. After: ${amountOf(gapAfter)}.`);
    const { cacheLineSize } = context.settingsFor(layouts.file);
    if (field.isVolatile) addSharing(markup, placed, type, profile, cacheLineSize);
    else markup.paragraph(cacheLineOf(placed, type.layout, cacheLineSize));
  } else {
    const size = unplacedFields(type, profile).find((unplaced) => unplaced.field === field)?.size ?? 0;
    markup.lead(name, `· offset unknown · size ${counted(size, "byte")}`);
    addHeapFacts(markup, context, type, field);
  }
  return addProfile(addReasons(markup, context, type), profile).links(links);
}
