/** A picture of one object, ready to be drawn: the layout view and the SVG both draw exactly this. */

/** A `spacer` is a run of hand-written padding fields. */
export type SlotKind = "header" | "field" | "hidden" | "element" | "hole" | "tail" | "contended" | "spacer";

/** What decides how a slot looks. */
export interface SlotStyle {
  readonly kind: SlotKind;
  /** For an inherited field, the number of its class: 1 is the highest ancestor that has fields. */
  readonly ancestor?: number;
  /** It points to an object, which lies elsewhere. */
  readonly isReference?: boolean;
  readonly isVolatile?: boolean;
}

/** What is known of a field even when its place is not. */
export interface Member extends SlotStyle {
  readonly name: string;
  /** Without its package. */
  readonly type?: string;
  /** The simple name of the ancestor that declares it. */
  readonly owner?: string;
  /** What a header word or a hidden field is for, or why there is padding. */
  readonly note?: string;
  readonly size?: number;
}

export interface Slot extends Member {
  readonly offset: number;
  readonly size: number;
  /** For a flat value, what tiles it. */
  readonly parts?: readonly SlotPart[];
}

export interface SlotPart {
  readonly kind: "field" | "null-marker" | "padding";
  readonly name: string;
  readonly isReference?: boolean;
  readonly offset: number;
  readonly size: number;
}

/** The part of a slot that lies in one row. Columns are bytes. */
export interface Block {
  /** An index into `slots`. */
  readonly slot: number;
  readonly column: number;
  readonly width: number;
  /** The line below the slot's name. Absent where that name stands on another of its blocks. */
  readonly caption?: string;
  /** The parts of a flat value that lie in this block, from left to right. They stand in place of the caption. */
  readonly cells?: readonly (Omit<SlotPart, "offset" | "size"> & { readonly width: number })[];
}

export interface MapRow {
  readonly offset: number;
  readonly blocks: readonly Block[];
  /** How many rows of one slot this row stands for, if more than one. */
  readonly folded?: number;
  /** The numbers of the cache lines that start in this row, such as `1` or `1–2`. */
  readonly cacheLines?: string;
}

export interface LegendEntry extends SlotStyle {
  readonly label: string;
  readonly bytes: number;
}

export interface Diagram {
  readonly size: number;
  /** Bytes in a row. */
  readonly wordBytes: number;
  readonly cacheLineSize: number;
  /** By offset. They tile the object. */
  readonly slots: readonly Slot[];
  readonly rows: readonly MapRow[];
  /** These share out `size`. */
  readonly legend: readonly LegendEntry[];
  /** What the marks on references and volatile fields mean, where there are any. */
  readonly marks: readonly (SlotStyle & { readonly label: string })[];
}
