import type { VNode } from "preact";
import type { HeapClass } from "../../../server/src/protocol/heap-view";
import { choose, type Selection } from "../selection";

/** A smaller class would be a speck, and joins the rest. */
const LEAST_SHARE = 0.004;
/** The picture's width over its height, as in heap.css. */
const ASPECT = 2.4;
const LEGEND = { program: "The program's classes", platform: "The JDK's", array: "Arrays" };

/** As shares of the picture's sides. */
interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);

/** Splits the sizes into two halves by weight, and the box across its longer side, which keeps tiles near square. */
function tile(sizes: readonly number[], box: Box): Box[] {
  if (sizes.length <= 1) return [box];
  const total = sum(sizes);
  let count = 1;
  while (count < sizes.length - 1 && sum(sizes.slice(0, count)) + (sizes[count] ?? 0) / 2 < total / 2) count++;
  const share = sum(sizes.slice(0, count)) / total;
  const { x, y, width, height } = box;
  const [first, second] =
    width * ASPECT > height
      ? [{ width: width * share }, { x: x + width * share, width: width * (1 - share) }]
      : [{ height: height * share }, { y: y + height * share, height: height * (1 - share) }];
  return [...tile(sizes.slice(0, count), { ...box, ...first }), ...tile(sizes.slice(count), { ...box, ...second })];
}

interface Props {
  readonly classes: readonly HeapClass[];
  /** Of the whole heap. */
  readonly bytes: number;
  readonly selection: Selection;
}

/** The heap by class, each with its share of the area. The table below it serves the keyboard and screen readers. */
export function Treemap({ classes, bytes, selection }: Props): VNode {
  const drawn = classes.filter((row) => row.bytes >= bytes * LEAST_SHARE);
  const sizes = drawn.map((row) => row.bytes);
  const rest = bytes - sum(sizes);
  const boxes = tile(rest > 0 ? [...sizes, rest] : sizes, { x: 0, y: 0, width: 1, height: 1 });
  const largest = drawn.slice(0, 3).map(({ name, share }) => `${name} ${share}`);
  return (
    <>
      <div class="heap-map" role="img" aria-label={`The heap by class: ${largest.join(", ")}`}>
        {boxes.map(({ x, y, width, height }, index) => {
          const row = drawn[index];
          return (
            <div
              class={`slot heap-${row?.origin ?? "rest"} ${row && index === selection.index ? "chosen" : ""}`}
              style={{ left: `${x * 100}%`, top: `${y * 100}%`, width: `${width * 100}%`, height: `${height * 100}%` }}
              title={row ? `${row.name}: ${row.size}, ${row.share}` : "All other classes"}
              onClick={() => row && choose(selection, index)}
            >
              <span>{row ? row.name.slice(row.name.lastIndexOf(".") + 1) : "Others"}</span>
              <span class="share">{row?.share}</span>
            </div>
          );
        })}
      </div>
      <p class="heap-legend quiet" aria-hidden="true">
        {Object.entries(LEGEND).map(([origin, title]) => (
          <span>
            <span class={`swatch slot heap-${origin}`} />
            {title}
          </span>
        ))}
      </p>
    </>
  );
}
