import { USES, plus, splitOf, type Footprint, type FootprintNode } from "../../footprint/tree";
import type { Icicle, Tile } from "../../protocol/footprint-view";
import { USE_NAMES, heldType, percentOf, roughBytes, shortPath, shownChildren } from "./phrases";

const MOST_ROWS = 6;
/** A narrower place could not be seen, and is counted with its holder's own bytes. */
const NARROWEST = 0.008;

/** Each place is a bar as wide as its bytes. Below it hang its own bytes by use, and then the places that it owns. */
export function icicleOf({ tree, bytes: total }: Footprint): Icicle {
  const tiles: Tile[] = [];
  const add = (
    node: FootprintNode,
    depth: number,
    offset: number,
    bytes: number,
    label: string,
    about: string,
  ): Tile => {
    const tooltip = `${about}: ${roughBytes(bytes)}, ${percentOf(bytes, total)}`;
    return {
      path: node.path,
      depth,
      start: offset / total,
      width: bytes / total,
      label,
      bytes: roughBytes(bytes),
      tooltip,
    };
  };
  const draw = (node: FootprintNode, depth: number, start: number): void => {
    const name =
      depth === 0
        ? heldType(node)
        : `${shortPath(node.path).replace(/^\$#|#/, (mark) => (mark === "#" ? " " : ""))} (${heldType(node)})`;
    tiles.push(add(node, depth, start, node.bytes, node.name || heldType(node), name));
    const drawn = depth + 1 < MOST_ROWS ? shownChildren(node).filter(({ bytes }) => bytes / total >= NARROWEST) : [];
    const own = drawn.reduce((rest, child) => plus(rest, splitOf(child), -1), splitOf(node));
    let offset = start;
    for (const use of USES.filter((each) => own[each] > 0)) {
      tiles.push({ ...add(node, depth + 1, offset, own[use], USE_NAMES[use], `${name}, ${USE_NAMES[use]}`), use });
      offset += own[use];
    }
    for (const child of drawn) {
      draw(child, depth + 1, offset);
      offset += child.bytes;
    }
  };
  if (total > 0) draw(tree, 0, 0);
  return { rows: tiles.reduce((most, { depth }) => Math.max(most, depth + 1), 0), tiles };
}
