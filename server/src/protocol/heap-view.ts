import type { ProfileChoice } from "./editor";
import type { SourceLocation } from "./view";

export type HeapQuery = object;

/** Sent by `$/progress` while a heap is being loaded. */
export interface HeapLoading {
  readonly message: string;
  /** From 0 to 100. */
  readonly percent: number;
}

/** One figure of the conclusion: `Compact headers`, `−11.5%`, `saves 6.9 MiB`. */
export interface HeapFigure {
  readonly title: string;
  readonly figure: string;
  readonly detail: string;
  readonly isSaving: boolean;
}

export interface HeapWin {
  /** `Order.tags` */
  readonly place: string;
  /** With its package. */
  readonly fullName: string;
  readonly message: string;
  readonly bytes: number;
  readonly size: string;
  readonly location?: SourceLocation;
}

export interface HeapClass {
  readonly name: string;
  readonly origin: "program" | "platform" | "array";
  readonly instances: number;
  readonly bytes: number;
  readonly size: string;
  readonly share: string;
  readonly location?: SourceLocation;
}

export interface ShownHeap {
  readonly fileName: string;
  readonly kind: "histogram" | "dump";
  readonly bytes: number;
  readonly size: string;
  /** Its objects, and the profile on which the figures are based. */
  readonly facts: string;
  /** Set where hints are for a profile that the heap does not come from. */
  readonly mismatch?: { readonly message: string; readonly fitting?: ProfileChoice };
  readonly conclusion: readonly HeapFigure[];
  readonly notes: readonly string[];
  /** Both are largest first, and end where the rest no longer matters. */
  readonly wins: readonly HeapWin[];
  readonly classes: readonly HeapClass[];
  readonly classCount: number;
}

export interface HeapView {
  /** Absent while none is loaded. */
  readonly heap?: ShownHeap;
}
