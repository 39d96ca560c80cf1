import type { VmClass } from "../vm/types";
import type { Reason, ResolvedField } from "./resolved-class";

/** One class of a hierarchy, with the assumptions that its own fields rest on. */
export interface Level {
  readonly vmClass: VmClass<ResolvedField>;
  readonly reasons: readonly Reason[];
}

/** Fields that a tool adds to a class. */
export interface Additions {
  readonly fields: readonly ResolvedField[];
  readonly reasons: readonly Reason[];
}
