import { unplacedFields } from "../../report/rows";
import { counted, withoutPackage } from "../../words";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { ResolvedField } from "../../resolve/resolved-class";
import type { Gap, Layout, PlacedField } from "../../vm/types";
import { writtenFields } from "../../report/class-facts";
import type { ServerContext } from "../context";
import { addFooter, addReasons } from "./footer";
import { Markup } from "./markup";

const GAP_NOTES: Readonly<Record<Gap["kind"], string>> = {
  hole: "",
  tail: " (the end of the object)",
  contended: " (for @Contended)",
};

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

export function fieldHover(
  context: ServerContext,
  layouts: FileLayouts,
  type: ClassLayout,
  field: ResolvedField,
): Markup {
  const markup = new Markup(context);
  const name = `${withoutPackage(type.name)}.${field.name}`;
  const written = type.layout && writtenFields(type, type.layout).find(({ placed }) => placed.field === field);
  if (type.layout && written) {
    const { offset, size, alignment } = written.placed;
    markup
      .lead(name, `· offset ${offset} · size ${counted(size, "byte")} · alignment ${alignment}`)
      .paragraph(`Padding before: ${amountOf(written.gapBefore)}. After: ${amountOf(written.gapAfter)}.`)
      .paragraph(cacheLineOf(written.placed, type.layout, context.settingsFor(layouts.file).cacheLineSize));
  } else {
    const size = unplacedFields(type, layouts.profile).find((unplaced) => unplaced.field === field)?.size ?? 0;
    markup.lead(name, `· offset unknown · size ${counted(size, "byte")}`);
  }
  return addFooter(addReasons(markup, context, type), context, layouts, type);
}
