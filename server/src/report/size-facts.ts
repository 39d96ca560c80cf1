import type { Headroom } from "../advice/headroom";
import { paddingOf } from "../vm/measures";
import type { ArrayLayout, Layout } from "../vm/types";
import { counted, grouped } from "../words";

export function lostBytes(layout: Layout | ArrayLayout): number {
  return paddingOf(layout).lost;
}

/** `7 of padding`, to follow a size. */
export function paddingShare(layout: Layout | ArrayLayout): string {
  const lost = lostBytes(layout);
  return lost > 0 ? `${lost} of padding` : "no padding";
}

export function percentOf(part: number, whole: number): number {
  return Math.round((100 * part) / whole);
}

export function paddingFact(layout: Layout | ArrayLayout): string {
  const { lost } = paddingOf(layout);
  if (lost === 0) return "No bytes lost to padding";
  return `${counted(lost, "byte")} lost to padding (${percentOf(lost, layout.size) || "<1"}%)`;
}

export function headroomFacts(headroom: Headroom | undefined): string[] {
  const { free = 0, nextSizeDown: next } = headroom ?? {};
  return [
    ...(free > 0 ? [`${counted(free, "byte")} free for new fields`] : []),
    ...(next ? [`shed ${counted(next.bytes, "byte")} to reach ${grouped(next.size)}`] : []),
  ];
}
