import { headroomOf, type Headroom } from "../advice/headroom";
import { handPaddingOf } from "../advice/manual-padding";
import { lineGridOf, lineMates, type Odds } from "../report/cache-lines";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { PlacedField, Profile } from "../vm/types";

/** What a class can gain without growing, and must shed to shrink. */
export function headroomOfClass({ profile }: FileLayouts, type: ClassLayout): Headroom | undefined {
  return headroomOf(type, profile);
}

/** The fields that may share a cache line with one, likeliest first. Hand-written padding is meant to, and is left out. */
export function neighboursOf(
  placed: PlacedField,
  type: ClassLayout,
  profile: Profile,
  lineSize: number,
): { mate: PlacedField; odds: Odds }[] {
  const padding = handPaddingOf(type);
  const mates = type.layout ? lineMates(placed, type.layout, lineGridOf(type.layout, profile, lineSize)) : [];
  return mates.filter(({ mate }) => !padding.has(mate.field));
}
