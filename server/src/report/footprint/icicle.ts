import {
  NO_BYTES,
  USES,
  plus,
  splitOf,
  totalOf,
  type Footprint,
  type FootprintNode,
  type Split,
} from "../../footprint/tree";
import type { Icicle, Tile } from "../../protocol/footprint-view";
import { grouped } from "../../words";
import { USE_NAMES, heldType, percentOf, roughBytes, shownChildren } from "./phrases";

const MOST_ROWS = 6;
/** A narrower bar has no room for a name, so such places share one. */
const NARROWEST = 0.06;

interface Bar {
  readonly path: string;
  readonly label: string;
  readonly about: string;
  readonly split: Split;
  readonly below?: FootprintNode;
}

function barOf(node: FootprintNode): Bar {
  const about = node.name === "" ? heldType(node) : `${node.name} (${heldType(node)})`;
  return { path: node.path, label: node.name || heldType(node), about, split: splitOf(node), below: node };
}

/** The object itself, then what it owns, largest first. None where one bar would only repeat the node's. */
function barsBelow(node: FootprintNode, total: number): Bar[] {
  const children = shownChildren(node)
    .filter(({ bytes }) => bytes > 0)
    .toSorted((a, b) => b.bytes - a.bytes);
  if (children.length === 0 || node.bytes / total < 2 * NARROWEST) return [];
  const narrow = children.filter(({ bytes }) => bytes / total < NARROWEST);
  const gathered = narrow.length > 1 ? narrow : [];
  const names = gathered.slice(0, 8).map(({ name }) => name);
  const rest: Bar = {
    path: node.path,
    label: `${grouped(gathered.length)} ${gathered.length < children.length ? "more" : "fields"}`,
    about: `${names.join(", ")}${gathered.length > names.length ? " and more" : ""}`,
    split: gathered.reduce((sum, child) => plus(sum, splitOf(child)), NO_BYTES),
  };
  const own: Bar = { path: node.path, label: "itself", about: `the ${heldType(node)} itself`, split: node.ownSplit };
  return [own, ...children.slice(0, children.length - gathered.length).map(barOf), rest];
}

/** Each place is a bar as wide as its bytes, above those that it owns. Below the last bars hang their bytes by use. */
export function icicleOf({ tree, bytes: total }: Footprint): Icicle {
  const tiles: Tile[] = [];
  const draw = ({ path, label, about, split, below }: Bar, depth: number, start: number): void => {
    const add = (offset: number, bytes: number, what: string, rest: Pick<Tile, "depth" | "label" | "use">): void => {
      const tooltip = `${what}: ${roughBytes(bytes)}, ${percentOf(bytes, total)}`;
      // Beside a million entries, the map's own bytes would not fill a pixel.
      if (bytes / total < 0.002) return;
      tiles.push({ path, start: offset / total, width: bytes / total, bytes: roughBytes(bytes), tooltip, ...rest });
    };
    add(start, totalOf(split), about, { depth, label });
    const bars = below && depth + 2 < MOST_ROWS ? barsBelow(below, total) : [];
    let offset = start;
    for (const bar of bars) {
      draw(bar, depth + 1, offset);
      offset += totalOf(bar.split);
    }
    for (const use of bars.length === 0 ? USES : []) {
      add(offset, split[use], `${USE_NAMES[use]} of ${about}`, { depth: depth + 1, label: USE_NAMES[use], use });
      offset += split[use];
    }
  };
  if (total > 0) draw(barOf(tree), 0, 0);
  return { rows: tiles.reduce((most, { depth }) => Math.max(most, depth + 1), 0), tiles };
}
