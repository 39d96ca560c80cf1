import type { Block, Diagram, Slot } from "../../protocol/diagram";
import { BLOCK_GAP, INK, MARGIN, PATTERNS, QUIET, RULE, box, fitted, tag, text, widthOf } from "./svg-shapes";
import { counted, grouped } from "../../words";

export interface Figure {
  readonly title: string;
  /** Lines below the title: the profile, and why a layout is not exact. */
  readonly captions: readonly string[];
  readonly diagram: Diagram;
  /** Slots to mark as different. */
  readonly marked?: readonly number[];
}

const BYTE_WIDTH = 60;
const ROW_HEIGHT = 42;
const LINE_HEIGHT = 18;
const FIGURE_GAP = 32;
const FIGURES_IN_A_ROW = 3;
const CELL_KINDS = { field: "field", "null-marker": "header", padding: "tail" } as const;
const CODE_FONT = "Consolas, Menlo, 'DejaVu Sans Mono', monospace";

/** A standalone picture of byte maps side by side. It has its own background, so it reads on a dark page too. */
export function svgOf(figures: readonly Figure[]): string {
  const parts: string[] = [];
  let [width, top] = [0, MARGIN];
  for (let first = 0; first < figures.length; first += FIGURES_IN_A_ROW) {
    const row = figures.slice(first, first + FIGURES_IN_A_ROW);
    const captionLines = Math.max(...row.map((figure) => captionsOf(figure).length));
    let [left, height] = [MARGIN, 0];
    for (const figure of row) {
      const drawn = draw(figure, captionLines);
      parts.push(tag("g", { transform: `translate(${left} ${top})` }, `\n${drawn.markup}\n`));
      left += measure(figure.diagram).width + FIGURE_GAP;
      height = Math.max(height, drawn.height);
    }
    width = Math.max(width, left - FIGURE_GAP + MARGIN);
    top += height + MARGIN;
  }
  const page = { xmlns: "http://www.w3.org/2000/svg", width, height: top, viewBox: `0 0 ${width} ${top}`, role: "img" };
  const title = text("title", {}, figures.map((figure) => figure.title).join(", "));
  const background = tag("rect", { width, height: top, rx: 8, fill: "#ffffff" });
  const font = { "font-family": "'Segoe UI', Helvetica, Arial, sans-serif", "font-size": 12, fill: INK };
  return `${tag("svg", { ...page, ...font }, ["", title, PATTERNS, background, ...parts, ""].join("\n"))}\n`;
}

function measure({ rows, wordBytes, size, cacheLineSize }: Diagram): { left: number; right: number; width: number } {
  const left = widthOf(`${rows.at(-1)?.offset}`.padStart(3), 11) + 8;
  const right = left + wordBytes * BYTE_WIDTH;
  const longest = rows.reduce((most, { cacheLines = "" }) => Math.max(most, cacheLines.length), 0);
  return { left, right, width: right + (size > cacheLineSize ? widthOf("line ".padEnd(longest + 5), 11) + 6 : 0) };
}

/** Wrapped at the figure's width. */
function captionsOf({ captions, diagram, marked }: Figure): string[] {
  const line = new RegExp(`\\S.{0,${Math.floor(measure(diagram).width / 6.2)}}(?=\\s|$)|\\S+`, "g");
  const { size, cacheLineSize } = diagram;
  const notes = [
    size > cacheLineSize &&
      `Cache lines of ${cacheLineSize} bytes count from the object’s start. It need not start on one.`,
    marked?.length && "A corner marks what differs from the first.",
  ];
  return [...captions, ...notes].flatMap((caption) => (caption && caption.match(line)) || []);
}

function draw(figure: Figure, captionLines: number): { markup: string; height: number } {
  const { diagram } = figure;
  const { left, right, width } = measure(diagram);
  const marked = new Set(figure.marked);
  const size = `instance: ${counted(diagram.size, "byte")}`;
  const heading = { y: 14, "font-size": 16, "font-weight": 600 };
  const small = { fill: QUIET, "font-size": 11 };
  const parts = [
    text("text", heading, fitted(figure.title, width - widthOf(size, 16) - 8, 15)),
    text("text", { ...heading, x: width, "text-anchor": "end" }, size),
    ...captionsOf(figure).map((line, index) => text("text", { y: 34 + index * LINE_HEIGHT, fill: QUIET }, line)),
  ];

  let y = 40 + captionLines * LINE_HEIGHT;
  for (let column = 0; column < diagram.wordBytes; column++) {
    parts.push(text("text", { ...small, x: left + column * BYTE_WIDTH + 3, y }, `+${column}`));
  }
  y += 6;
  for (const { offset, blocks, folded, cacheLines } of diagram.rows) {
    parts.push(text("text", { ...small, x: left - 8, y: y + 16, "text-anchor": "end" }, `${offset}`));
    if (cacheLines && diagram.size > diagram.cacheLineSize) {
      parts.push(text("text", { ...small, x: right + 6, y: y + 16 }, `line ${cacheLines}`));
      if (!folded && cacheLines !== "0")
        parts.push(tag("path", { d: `M0 ${y}H${width}`, stroke: RULE, "stroke-dasharray": "5 3" }));
    }
    for (const block of blocks) {
      const slot = diagram.slots[block.slot];
      if (!slot) continue;
      const [x, blockWidth] = [left + block.column * BYTE_WIDTH + BLOCK_GAP / 2, block.width * BYTE_WIDTH - BLOCK_GAP];
      parts.push(box(slot, x, y + BLOCK_GAP / 2, blockWidth, ROW_HEIGHT - BLOCK_GAP, marked.has(block.slot)));
      parts.push(...labelsOf(slot, block.cells ? "" : (block.caption ?? "continued"), x, y, blockWidth));
      parts.push(...cellsOf(block, x, y, blockWidth));
    }
    y += ROW_HEIGHT;
  }

  y += 12;
  let x = left;
  const shares = diagram.legend.map((entry) => ({ ...entry, label: `${entry.label} ${grouped(entry.bytes)} B` }));
  for (const entry of [...shares, ...diagram.marks]) {
    const label = fitted(entry.label, width - left - 20, 11);
    const entryWidth = 28 + widthOf(label, 11);
    if (x > left && x + entryWidth > width) [x, y] = [left, y + LINE_HEIGHT + 2];
    parts.push(box(entry, x + 1, y, 14, 14), text("text", { x: x + 20, y: y + 11 }, label));
    if (entry.ancestor) parts.push(numberAt(entry.ancestor, x + 8, y + 11));
    x += entryWidth;
  }
  return { markup: parts.join("\n"), height: y + 14 };
}

function labelsOf(slot: Slot, caption: string, x: number, y: number, width: number): string[] {
  const centred = { x: x + width / 2, "text-anchor": "middle" };
  const room = width - 4;
  // A picture has no tooltip, so a long name shrinks, and then takes the caption's line, before it is cut.
  const fontSize = [12, 11, 10].find((candidate) => widthOf(slot.name, candidate) <= room) ?? 9;
  const font = {
    "font-family": CODE_FONT,
    "font-size": fontSize,
    ...(slot.kind === "hidden" && { "font-style": "italic" }),
  };
  const start = fitted(slot.name, room, fontSize, "");
  const rest = slot.name.slice(start.length);
  return [
    text("text", { ...centred, ...font, y: y + 19 }, start),
    rest
      ? text("text", { ...centred, ...font, y: y + 30 }, fitted(rest, room, fontSize))
      : text("text", { ...centred, y: y + 33, "font-size": 10, fill: QUIET }, fitted(caption, room, 9)),
    ...(slot.ancestor
      ? [numberAt(slot.ancestor, x + (slot.isReference ? 12 : 5), y + (slot.isReference ? 33 : 38))]
      : []),
  ];
}

/** A flat value's parts, along the foot of its block. */
function cellsOf({ cells = [], width: bytes }: Block, left: number, y: number, blockWidth: number): string[] {
  const byteWidth = (blockWidth - 2 * BLOCK_GAP) / bytes;
  let end = left + BLOCK_GAP;
  return cells.map(({ kind, name, isReference, width: cellBytes }) => {
    const [x, width] = [Math.round(end), Math.round(cellBytes * byteWidth) - 2];
    end += cellBytes * byteWidth;
    const style = { kind: CELL_KINDS[kind], isReference };
    const label = { x: x + width / 2, y: y + 34, "text-anchor": "middle", "font-size": 9 };
    return box(style, x, y + 24, width, 13) + text("text", label, fitted(name, width, 7.5));
  });
}

function numberAt(ancestor: number, x: number, y: number): string {
  return text("text", { x, y, "text-anchor": "middle", "font-size": 9, "font-weight": 700 }, `${ancestor}`);
}
