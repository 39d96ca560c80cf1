import { headroomOf, type Headroom } from "../advice/headroom";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";

/** What a class can gain without growing, and must shed to shrink. */
export function headroomOfClass({ profile }: FileLayouts, type: ClassLayout): Headroom | undefined {
  return headroomOf(type, profile);
}
