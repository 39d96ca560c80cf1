import type { Footprint } from "../../footprint/tree";
import { linesOf } from "../../line-index";
import { handPaddingBytes } from "../../report/class-facts";
import { largestParts, roughBytes, stateOf, totalText } from "../../report/footprint/phrases";
import { layoutTable } from "../../report/rows";
import { headroomFacts, lostBytes, paddingShare } from "../../report/size-facts";
import { textTable, type Table } from "../../report/tables";
import type { ClassLayout, FileLayouts } from "../../resolve/class-layout";
import { headroomOfClass } from "../../service/class-details";
import { footprintOfClass, withValues } from "../../service/footprint";
import type { Layout } from "../../vm/types";
import { counted, grouped, withoutPackage } from "../../words";
import type { ServerContext } from "../context";
import { addProfile, addReasons, layoutLink } from "./footer";
import { Markup } from "./markup";

/** Editors cut a long hover off, or crawl through it. */
const MOST_ROWS = 60;
const MOST_PARTS = 3;

function shortened(table: Table): string {
  const more = table.rows.length - MOST_ROWS;
  if (more <= 1) return textTable(table);
  return `${textTable({ ...table, rows: table.rows.slice(0, MOST_ROWS) })}... and ${counted(more, "more row")}\n`;
}

function instanceText(type: ClassLayout): string {
  const { layout, certainty, chain } = type;
  if (!layout) return "size unknown";
  const size = `${certainty === "estimate" ? "about " : ""}${counted(layout.size, "byte")}`;
  const [byHand, lost] = [handPaddingBytes(type), lostBytes(layout)];
  const padding =
    byHand > 0 ? `${byHand + lost} of padding, ${lost > 0 ? byHand : "all"} of it hand-written` : paddingShare(layout);
  return `${chain.at(-1)?.value ? "value class · " : ""}instance ${size} (${padding})`;
}

/** Also says what the hint's second figure is, where the footprint is another. */
function addFootprint(markup: Markup, type: ClassLayout, layout: Layout, footprint: Footprint): void {
  const parts = largestParts(footprint, MOST_PARTS).map((part) => {
    const state = stateOf(part);
    return `${part.name} ${roughBytes(part.bytes)}${state && ` (${state})`}`;
  });
  const others = footprint.tree.children.filter(({ bytes }) => bytes > 0).length - parts.length;
  if (parts.length > 0)
    markup.paragraph(`Largest parts: ${parts.join(", ")}${others > 0 ? ` and ${others} more` : ""}`);
  const { bytes = 0 } = withValues(type) ?? {};
  if (bytes > layout.size && bytes !== footprint.bytes) {
    markup.paragraph(
      `"${grouped(bytes)} B with values" counts only boxes, dates and the like, and what initialisers make.`,
    );
  }
}

function heapText(instances: number, layout: Layout): string {
  const [bytes, lost] = [instances * layout.size, instances * lostBytes(layout)];
  return `On the loaded heap: ${counted(instances, "instance")} · ${counted(bytes, "byte")} · ${grouped(lost)} of padding`;
}

function addUnfinished(markup: Markup, { source }: ClassLayout): void {
  const { begun } = source?.unit ?? {};
  if (!source || !begun || begun.start < source.declaration.span.start || begun.start >= source.declaration.span.end)
    return;
  const line = linesOf(source.unit).positionAt(begun.start).line + 1;
  markup.paragraph(`What is being typed on line ${line} counts once it is finished.`);
}

/** The figures and links come before the table, which may have to be scrolled. */
export function classHover(context: ServerContext, layouts: FileLayouts, type: ClassLayout): Markup {
  const { profile } = layouts;
  const { layout } = type;
  const whole = layout && footprintOfClass(type, context.heap);
  const footprint = whole && whole.bytes > layout.size ? whole : undefined;
  const total = footprint ? ` · footprint ${totalText(footprint)}` : "";
  const markup = new Markup(context).lead(withoutPackage(type.name), `· ${instanceText(type)}${total}`);
  if (layout && footprint) addFootprint(markup, type, layout, footprint);
  const headroom = headroomFacts(headroomOfClass(layouts, type));
  if (headroom.length > 0) markup.paragraph(headroom.join(" · "));
  const instances = context.heap?.instances.get(type.name);
  if (instances && layout) markup.paragraph(heapText(instances, layout));
  addUnfinished(markup, type);
  addReasons(markup, context, type);
  const link = layoutLink(context, layouts, type);
  markup.links([
    link,
    ...(footprint ? [{ ...link, title: "Show Footprint", command: "javaLayout.showFootprint" }] : []),
  ]);
  const table = layoutTable(type, profile);
  if (table.rows.length > 0) markup.table(shortened(table));
  return addProfile(markup, profile);
}
