import type { SlotKind, SlotStyle } from "../../protocol/diagram";
import { printable } from "../../words";

// Attributes only, with no CSS: slide programs and code hosts drop style sheets.

export const INK = "#1f2328";
export const QUIET = "#4d555e";
export const RULE = "#57606a";
export const MARGIN = 20;
export const BLOCK_GAP = 4;

type Attributes = Readonly<Record<string, string | number>>;

const LOOKS: Readonly<Record<SlotKind, Attributes>> = {
  header: { fill: "#e6e8eb", stroke: "#8c959f" },
  field: { fill: "#d6e8fc", stroke: "#2f7bd4" },
  element: { fill: "#d6e8fc", stroke: "#2f7bd4" },
  hidden: { fill: "#f3ecfb", stroke: "#8250df", "stroke-dasharray": "4 2" },
  hole: { fill: "url(#hole)", stroke: "#cf5b2e" },
  tail: { fill: "url(#tail)", stroke: "#b08400" },
  contended: { fill: "url(#contended)", stroke: "#8c959f" },
  spacer: { fill: "url(#contended)", stroke: "#8c959f", "stroke-dasharray": "4 2" },
};
const ANCESTOR_LOOKS: readonly Attributes[] = [
  { fill: "#d9f0dc", stroke: "#388a34" },
  { fill: "#d3f0f2", stroke: "#128a99" },
  { fill: "#fbe0f0", stroke: "#bf3989" },
];

export function tag(name: string, attributes: Attributes, markup?: string): string {
  const start = `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${value}"`)
    .join("")}`;
  return markup === undefined ? `${start}/>` : `${start}>${markup}</${name}>`;
}

/** An element that holds the user's text. XML cannot hold control characters or half a surrogate pair at all. */
export function text(name: "text" | "title", attributes: Attributes, content: string): string {
  const legal = printable(content).replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
  return tag(name, attributes, legal.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"));
}

export function box(style: SlotStyle, x: number, y: number, width: number, height: number, marked = false): string {
  const inherited = style.ancestor ? ANCESTOR_LOOKS[(style.ancestor - 1) % ANCESTOR_LOOKS.length] : undefined;
  const look = inherited ?? LOOKS[style.kind];
  const shape: Attributes = style.isReference ? { rx: height / 2, fill: "#ffffff", "stroke-width": 1.5 } : { rx: 3 };
  const bar = { x: x + Math.min(height / 4, 8), y: y + height - 3, width: width - Math.min(height / 2, 16), height: 3 };
  return [
    tag("rect", { x, y, width, height, ...look, ...shape }),
    style.isVolatile ? tag("rect", { ...bar, fill: INK }) : "",
    marked ? tag("path", { d: `M${x + width - 9} ${y}h9v9z`, fill: INK }) : "",
  ].join("");
}

/** Fonts differ between viewers, so this errs on the wide side. East Asian characters take two columns. */
export function widthOf(content: string, fontSize: number): number {
  const columns = [...content].reduce((sum, character) => sum + (character >= "\u2e80" ? 2 : 1), 0);
  return Math.ceil(columns * fontSize * 0.6);
}

export function fitted(content: string, width: number, fontSize: number, ending = "…"): string {
  if (widthOf(content, fontSize) <= width) return content;
  const kept = [...content].slice(0, width);
  while (kept.length > 1 && widthOf(kept.join("") + ending, fontSize) > width) kept.pop();
  return kept.join("") + ending;
}

function pattern(id: SlotKind, angle: number, background: string, mark: string): string {
  const tile = { width: 7, height: 7 };
  const attributes = { id, ...tile, patternUnits: "userSpaceOnUse", patternTransform: `rotate(${angle})` };
  return tag("pattern", attributes, tag("rect", { ...tile, fill: background }) + mark);
}

export const PATTERNS = tag(
  "defs",
  {},
  pattern("hole", 45, "#fff6f1", tag("rect", { width: 2, height: 7, fill: "#f7cdb9" })) +
    pattern("tail", 0, "#fffcf0", tag("rect", { width: 1, height: 7, fill: "#e8d48f" })) +
    pattern("contended", 45, "#ffffff", tag("circle", { cx: 3, cy: 3, r: 1, fill: "#c3c9d0" })),
);
