import { USES, nodesOf, type Footprint, type FootprintNode } from "../../footprint/tree";
import type { DrawnFootprint, FootprintElsewhere, FootprintRow, RowInput } from "../../protocol/footprint-view";
import type { SourceLocation } from "../../protocol/view";
import { typeText } from "../../resolve/generics";
import { counted, grouped, percentChange } from "../../words";
import { icicleOf } from "./icicle";
import {
  USE_NAMES,
  costEach,
  heldType,
  levelsWithin,
  percentOf,
  qualifierOf,
  roughBytes,
  shownChildren,
  titleOf,
  unitsOf,
} from "./phrases";

// A footprint as the tab draws it.

/** Levels are open from the start for as long as their rows are about this many. */
const ROWS_AT_FIRST = 32;
const MOST_CHILDREN = 200;

const USE_MEANINGS = {
  data: "Primitive fields, and the contents of primitive arrays and Strings",
  headers: "What the VM puts before every object and array",
  references: "Fields and slots that point to other objects",
  padding: "Bytes that only align fields and objects",
  spare: "Slots that a collection has allocated and does not use yet",
} as const;

export interface Elsewhere {
  readonly title: string;
  readonly label: string;
  /** Or why there is none. */
  readonly footprint: Footprint | string;
}

export function drawnFootprint(
  footprint: Footprint,
  inputs: readonly RowInput[],
  others: readonly Elsewhere[],
  locationOf: (node: FootprintNode) => SourceLocation | undefined,
): DrawnFootprint {
  const { tree, bytes, objects, split, certainty, reasons, assumptions, misfits, profile } = footprint;
  const facts = [
    tree.isAlwaysShared ? "Its objects are shared constants, so one more reference adds none" : costEach(tree)?.text,
    bytes < 10_000 ? counted(objects, "object") : `${counted(bytes, "byte")} in ${counted(objects, "object")}`,
    tree.role === "root" && !tree.size && objects > 1
      ? `the instance alone is ${counted(tree.ownBytes, "byte")}`
      : undefined,
  ];
  return {
    title: titleOf(footprint),
    qualifier: qualifierOf(footprint),
    total: bytes < 10_000 ? counted(bytes, "byte") : roughBytes(bytes),
    facts: facts.filter((fact) => fact !== undefined),
    certainty,
    reasons,
    assumed: assumptions.length,
    icicle: icicleOf(footprint),
    uses: USES.filter((use) => split[use] > 0).map((use) => ({
      use,
      label: `${USE_NAMES[use]} ${percentOf(split[use], bytes)}`,
      tooltip: `${USE_MEANINGS[use]}: ${counted(split[use], "byte")}`,
    })),
    rows: rowsOf(footprint, inputs, locationOf),
    misfits,
    profiles: compared(
      [{ title: "selected", label: `${profile.label} ${profile.options}`.trim(), footprint }, ...others],
      footprint,
    ),
  };
}

function compared(all: readonly Elsewhere[], selected: Footprint): FootprintElsewhere[] {
  const most = Math.max(1, ...all.map(({ footprint }) => (typeof footprint === "string" ? 0 : footprint.bytes)));
  return all.map(({ title, label, footprint }) => {
    if (typeof footprint === "string") return { title, label, change: footprint, share: 0 };
    const each = costEach(footprint.tree);
    const change =
      footprint === selected
        ? ""
        : footprint.bytes === selected.bytes
          ? "the same"
          : percentChange(selected.bytes, footprint.bytes);
    return {
      title,
      label,
      total: `${footprint.certainty === "exact" ? "" : "≈ "}${roughBytes(footprint.bytes)}`,
      change: [each && `${each.brief} each`, change].filter(Boolean).join(", "),
      share: footprint.bytes / most,
    };
  });
}

function rowsOf(
  { tree, bytes: total }: Footprint,
  inputs: readonly RowInput[],
  locationOf: (node: FootprintNode) => SourceLocation | undefined,
): FootprintRow[] {
  const byPath = new Map(inputs.map((input) => [input.path, input]));
  const { levels } = levelsWithin(tree, ROWS_AT_FIRST);
  const rows = (node: FootprintNode, depth: number): FootprintRow[] => {
    const children = shownChildren(node);
    const input = byPath.get(node.path);
    // What has just been given a size or a class must show what that leads to.
    const isOpen = children.length === 0 ? undefined : (input?.isOpen ?? (depth + 1 < levels || input !== undefined));
    const row = { ...rowOf(node, total), depth, isOpen, location: locationOf(node) };
    if (!isOpen)
      return [
        {
          ...row,
          assumedInside: children.flatMap((child) => [...nodesOf(child)]).filter((each) => each.assumption).length,
        },
      ];
    const rest = children.slice(MOST_CHILDREN);
    const bytes = rest.reduce((sum, child) => sum + child.bytes, 0);
    const more = {
      path: `${node.path}#more`,
      name: `${grouped(rest.length)} more`,
      holds: "",
      tooltip: counted(bytes, "byte"),
    };
    return [
      row,
      ...children.slice(0, MOST_CHILDREN).flatMap((child) => rows(child, depth + 1)),
      ...(rest.length > 0
        ? [{ ...more, depth: depth + 1, bytes: roughBytes(bytes), share: bytes / (total || 1), isPart: true }]
        : []),
    ];
  };
  return rows(tree, 0);
}

function choicesOf(node: FootprintNode, isClassAssumed: boolean): Pick<FootprintRow, "choices" | "takesAnyClass"> {
  const { classes, isOpen } = node.choices?.() ?? {};
  if (!classes) return {};
  // The only class that there can be is worth a choice where it is not counted so far.
  const others = classes.length > 1 || isClassAssumed || node.state !== "own" || node.given?.className ? classes : [];
  if (node.path !== "$") {
    return {
      choices: [...others, ...["null", "shared"].map((value) => ({ value, label: value }))],
      takesAnyClass: isOpen,
    };
  }
  const takesAnyClass = isOpen && (isClassAssumed || classes.length !== 1);
  return others.length > 0 || takesAnyClass || node.isUtf16 !== undefined ? { choices: others, takesAnyClass } : {};
}

function rowOf(node: FootprintNode, total: number): Omit<FootprintRow, "depth"> {
  const { path, name, role, state, size, bytes, objects, count, assumption } = node;
  const isPart = role === "part";
  const type = isPart ? heldType(node) : typeText(node.factory ? { ...node.type, variable: node.factory } : node.type);
  // Below a collection a row is for many objects, and what one of them takes is the figure that people know.
  const each = count > 1 && bytes > 0 ? `${roughBytes(Math.round(bytes / count))} each` : undefined;
  const perUnit = size && !isPart && path !== "$" && costEach(node);
  const isClassAssumed = state === "unknown" || node.isUsualClass === true || node.doubt !== undefined;
  return {
    path,
    name,
    holds: state === "own" || state === "unknown" ? type : `${type}, ${state}`,
    bytes: state === "unknown" ? "?" : roughBytes(bytes),
    share: bytes / (total || 1),
    tooltip: `${counted(bytes, "byte")} in ${counted(objects, "object")}, ${percentOf(bytes, total)} of the whole`,
    isPart,
    ...choicesOf(node, isClassAssumed),
    isClassAssumed,
    size:
      size && !isPart
        ? { value: grouped(size.value), units: unitsOf(size.unit), isAssumed: size.isAssumed }
        : undefined,
    isText: node.isUtf16 !== undefined,
    each: perUnit ? `${perUnit.brief}/${size.unit}` : each,
    isObserved: node.observed !== undefined,
    assumption,
    note: node.doubt,
  };
}
