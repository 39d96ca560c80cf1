import type { Headroom } from "../../advice/headroom";
import { layoutTable } from "../../report/rows";
import { lostBytes, paddingShare } from "../../report/size-facts";
import { textTable, type Table } from "../../report/tables";
import { headroomOfClass } from "../../service/class-details";
import { counted, grouped, withoutPackage } from "../../words";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import type { Layout } from "../../vm/types";
import type { ServerContext } from "../context";
import { addFooter, addReasons } from "./footer";
import { Markup } from "./markup";

/** Editors cut a long hover off, or crawl through it. */
const MOST_ROWS = 60;

function shortened(table: Table): string {
  const more = table.rows.length - MOST_ROWS;
  if (more <= 1) return textTable(table);
  return `${textTable({ ...table, rows: table.rows.slice(0, MOST_ROWS) })}... and ${counted(more, "more row")}\n`;
}

function headroomText({ free, nextSizeDown }: Headroom): string {
  const down = nextSizeDown
    ? `${counted(nextSizeDown.bytes, "byte")} to the next size down (${nextSizeDown.size})`
    : "no next size down";
  return `${counted(free, "byte")} free · ${down}`;
}

function sizeText({ layout, certainty }: ClassLayout): string {
  if (!layout) return "size unknown";
  const size = `${certainty === "estimate" ? "about " : ""}${counted(layout.size, "byte")}`;
  return `${size} · ${paddingShare(layout)}`;
}

function heapText(instances: number, layout: Layout): string {
  const [bytes, lost] = [instances * layout.size, instances * lostBytes(layout)];
  return `On the loaded heap: ${counted(instances, "instance")} · ${counted(bytes, "byte")} · ${grouped(lost)} of padding`;
}

/** The figures come before the table, which may have to be scrolled. */
export function classHover(context: ServerContext, layouts: FileLayouts, type: ClassLayout): Markup {
  const { profile } = layouts;
  const markup = new Markup(context).lead(withoutPackage(type.name), `· ${sizeText(type)}`);
  const headroom = headroomOfClass(layouts, type);
  if (headroom) markup.paragraph(headroomText(headroom));
  const instances = context.heap?.instances.get(type.name);
  if (instances && type.layout) markup.paragraph(heapText(instances, type.layout));
  addReasons(markup, context, type);
  const table = layoutTable(type, profile);
  if (table.rows.length > 0) markup.table(shortened(table));
  return addFooter(markup, context, layouts, type);
}
