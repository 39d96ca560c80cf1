import type { Footprint, FootprintNode } from "../../footprint/tree";
import { typeText } from "../../resolve/generics";
import { grouped } from "../../words";
import { jsonDocument } from "../json";
import { profileHeading, profileLines, textLines } from "../profile-heading";
import { reasonLines } from "../rows";
import { markdownLines, markdownTable, markdownText, textTable, type Table } from "../tables";
import { footprintSvg } from "./footprint-svg";
import {
  costEach,
  heldType,
  levelsWithin,
  percentOf,
  shortPath,
  shownChildren,
  splitText,
  stateOf,
  summaryOf,
  titleOf,
} from "./phrases";

export const FOOTPRINT_FORMATS = ["text", "json", "markdown", "svg"] as const;
export type FootprintFormat = (typeof FOOTPRINT_FORMATS)[number];

/** More rows than this are not read, so deeper levels are folded into those above. JSON has them all. */
const MOST_ROWS = 200;
const MOST_ASSUMPTIONS = 30;

export function footprintReport(format: FootprintFormat, footprint: Footprint): string {
  if (format === "json") return jsonDocument(footprint.profile, footprintJson(footprint));
  if (format === "svg") return footprintSvg(footprint);
  const { table, folding } = tableOf(footprint);
  const facts = [
    ...(footprint.bytes > 0 ? [`Of that: ${splitText(footprint)}.`] : []),
    ...folding,
    ...reasonLines(footprint),
  ];
  const assumed = assumptionLines(footprint);
  const title = titleOf(footprint);
  if (format === "text") {
    const titles = table.titles.map((each) => each.toUpperCase());
    const list =
      assumed.length > 0
        ? ["", "Assumed, until --given PATH=VALUE says otherwise:", ...assumed.map((line) => `  ${line}`)]
        : [];
    const summary = textLines([`${title}: ${summaryOf(footprint)}`]);
    return [
      profileHeading(footprint.profile),
      summary + textTable({ ...table, titles }) + textLines([...facts, ...list]),
    ].join("\n");
  }
  // Markdown drops the spaces that hold the tree's lines in place.
  const rows = table.rows.map((row) =>
    row.map((cell, column) => (column === 3 ? String(cell).replaceAll(" ", "\u00a0") : cell)),
  );
  return [
    markdownLines(profileLines(footprint.profile)),
    `### ${markdownText(title)}\n`,
    markdownLines([summaryOf(footprint).replace(/^a/, "A")]),
    markdownTable({ ...table, rows }),
    ...(facts.length > 0 ? [markdownLines(facts)] : []),
    ...(assumed.length > 0 ? ["Assumed:\n", assumed.map((line) => `- ${markdownText(line)}\n`).join("")] : []),
  ].join("\n");
}

function assumptionLines({ assumptions }: Footprint): string[] {
  const lines = assumptions.slice(0, MOST_ASSUMPTIONS).map(({ path, message }) => `${shortPath(path)}: ${message}`);
  const more = assumptions.length - lines.length;
  return more > 0 ? [...lines, `and ${grouped(more)} more, which JSON lists`] : lines;
}

function tableOf({ tree, bytes: total }: Footprint): { table: Table; folding: string[] } {
  const { levels, isWhole } = levelsWithin(tree, MOST_ROWS);
  const rowsOf = (node: FootprintNode, lead: string, indent: string, left: number): string[][] => {
    const held = [heldType(node), stateOf(node), node.observed ? "as in the heap" : ""].filter(Boolean).join(", ");
    const children = left > 1 ? shownChildren(node) : [];
    const row = [
      grouped(node.bytes),
      percentOf(node.bytes, total),
      grouped(node.objects),
      lead + (node.name || "$"),
      held,
    ];
    const below = children.flatMap((child, index) =>
      index < children.length - 1
        ? rowsOf(child, `${indent}├ `, `${indent}│ `, left - 1)
        : rowsOf(child, `${indent}└ `, `${indent}  `, left - 1),
    );
    return [row, ...below];
  };
  return {
    table: {
      titles: ["Bytes", "Share", "Objects", "Place", "Holds"],
      alignments: "rrrll",
      rows: rowsOf(tree, "", "", levels),
    },
    folding: !isWhole ? ["Deeper places are counted in the rows above them. JSON lists them all."] : [],
  };
}

function footprintJson(footprint: Footprint): object {
  const { tree, bytes, objects, certainty, reasons, assumptions, split } = footprint;
  return {
    type: typeText(tree.declared, true),
    bytes,
    objects,
    bytesPerElement: costEach(tree)?.bytes,
    certainty,
    reasons: reasons.map(({ message }) => message),
    assumptions,
    split,
    tree: nodeJson(tree),
  };
}

function nodeJson({ path, className, objects, bytes, ownBytes, state, size, children }: FootprintNode): object {
  return {
    path,
    type: className,
    objects,
    bytes,
    ownBytes,
    state,
    size: size?.value,
    children: children.map(nodeJson),
  };
}
