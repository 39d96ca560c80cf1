import { USES, type Footprint, type Use } from "../../footprint/tree";
import type { Tile } from "../../protocol/footprint-view";
import { counted } from "../../words";
import { INK, MARGIN, PATTERNS, QUIET, fitted, tag, text, widthOf } from "../diagram/svg-shapes";
import { profileLines } from "../profile-heading";
import { reasonLines } from "../rows";
import { icicleOf } from "./icicle";
import { USE_NAMES, percentOf, summaryOf, titleOf } from "./phrases";

const WIDTH = 800;
const ROW_HEIGHT = 28;
const LINE_HEIGHT = 18;
const PLACE = { fill: "#f6f8fa", stroke: "#8c959f" };
const LOOKS: Readonly<Record<Use, Record<string, string>>> = {
  data: { fill: "#b6d7fb", stroke: "#2f7bd4" },
  headers: { fill: "#d4d8dd", stroke: "#6e7781" },
  references: { fill: "#e2d3f8", stroke: "#8250df" },
  padding: { fill: "url(#hole)", stroke: "#cf5b2e" },
  spare: { fill: "url(#tail)", stroke: "#b08400" },
};

/** A standalone icicle with its total and legend. It has its own background, so it reads on a dark page too. */
export function footprintSvg(footprint: Footprint): string {
  const { rows, tiles } = icicleOf(footprint);
  const { length: assumed } = footprint.assumptions;
  const captions = [
    summaryOf(footprint),
    ...profileLines(footprint.profile),
    ...reasonLines(footprint),
    ...(assumed > 0 ? [`Nothing is known of ${counted(assumed, "place")}, where the least is assumed.`] : []),
  ].flatMap((caption) => caption.match(/\S.{0,125}(?=\s|$)|\S+/g) ?? []);
  const top = MARGIN + 24 + captions.length * LINE_HEIGHT + 6;
  const bottom = top + rows * ROW_HEIGHT;
  const [width, height] = [WIDTH + 2 * MARGIN, bottom + 24 + MARGIN];
  const title = titleOf(footprint);
  const parts = [
    text("title", {}, title),
    PATTERNS,
    tag("rect", { width, height, rx: 8, fill: "#ffffff" }),
    text("text", { x: MARGIN, y: MARGIN + 14, "font-size": 16, "font-weight": 600 }, fitted(title, WIDTH, 16)),
    ...captions.map((line, index) =>
      text("text", { x: MARGIN, y: MARGIN + 36 + index * LINE_HEIGHT, fill: index === 0 ? INK : QUIET }, line),
    ),
    ...tiles.map((tile) => drawTile(tile, top, bottom)),
    ...legend(footprint, bottom + 12),
  ];
  const page = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
  const font = { "font-family": "'Segoe UI', Helvetica, Arial, sans-serif", "font-size": 12, fill: INK };
  return `${tag("svg", { ...page, ...font }, ["", ...parts, ""].join("\n"))}\n`;
}

function drawTile(
  { depth, start, width: share, label, bytes, tooltip, use }: Tile,
  top: number,
  bottom: number,
): string {
  const rounded = (value: number): number => Math.round(value * 10) / 10;
  const [x, y] = [rounded(MARGIN + start * WIDTH), top + depth * ROW_HEIGHT];
  const width = rounded(Math.max(0.5, share * WIDTH - 2));
  const box = tag("rect", {
    x,
    y,
    width,
    height: (use ? bottom - y : ROW_HEIGHT) - 2,
    rx: 2,
    ...(use ? LOOKS[use] : PLACE),
  });
  const fits = (content: string): boolean => widthOf(content, 11) <= width - 8;
  const words = use
    ? [label].find(fits)
    : ([`${label} · ${bytes}`].find(fits) ?? (width > 30 ? fitted(label, width - 8, 11) : undefined));
  const caption = words
    ? text("text", { x: x + 4, y: y + 17, "font-size": 11, ...(!use && { "font-weight": 600 }) }, words)
    : "";
  return tag("g", {}, text("title", {}, tooltip) + box + caption);
}

function legend({ split, bytes }: Footprint, y: number): string[] {
  let x = MARGIN;
  return USES.filter((use) => split[use] > 0).map((use) => {
    const label = `${USE_NAMES[use]} ${percentOf(split[use], bytes)}`;
    const entry =
      tag("rect", { x, y, width: 12, height: 12, rx: 2, ...LOOKS[use] }) +
      text("text", { x: x + 17, y: y + 10 }, label);
    x += widthOf(label, 11) + 30;
    return entry;
  });
}
