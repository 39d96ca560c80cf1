/** The Footprint tab's question and answer. */

import type { Use } from "../footprint/tree";
import type { Certainty } from "../resolve/resolved-class";
import type { ClassHeading, ComparedChoice, Reason, SourceLocation } from "./view";

/** What the user has set in one row. */
export interface RowInput {
  readonly path: string;
  /** A class, `null` or `shared`. */
  readonly holds?: string;
  /** As typed. */
  readonly size?: string;
  readonly isUtf16?: boolean;
  readonly isOpen?: boolean;
}

/** The inputs for one type. They are kept apart, since the cursor moves from class to class. */
export interface Scenario {
  /** The `FootprintView.type` that they are for. */
  readonly type: string;
  readonly inputs: readonly RowInput[];
}

export interface FootprintQuery {
  /** As typed. Without one, the class at the cursor is meant. */
  readonly type?: string;
  /** The field at the cursor is meant. */
  readonly ofField?: boolean;
  readonly scenarios?: readonly Scenario[];
  readonly ignoresHeap?: boolean;
  /** As for the Compare tab. */
  readonly profiles?: readonly ComparedChoice[];
}

export interface FootprintRow {
  readonly path: string;
  readonly depth: number;
  readonly name: string;
  /** What is there: `ArrayList<Order>`, `Status, shared`. */
  readonly holds: string;
  readonly bytes: string;
  /** Of the whole, from 0 to 1. */
  readonly share: number;
  /** The exact bytes and objects. */
  readonly tooltip: string;
  readonly isPart: boolean;
  /** Absent if nothing lies below it. */
  readonly isOpen?: boolean;
  /** What else the place may be set to hold. Absent if nothing can be set. */
  readonly choices?: readonly { readonly value: string; readonly label: string }[];
  /** It may also be given a class that is not among `choices`. */
  readonly takesAnyClass?: boolean;
  readonly isClassAssumed?: boolean;
  readonly size?: { readonly value: string; readonly units: string; readonly isAssumed: boolean };
  readonly isText?: boolean;
  /** What one of its many objects or entries takes: `168 B each`. */
  readonly each?: string;
  /** Its size, class or state comes from the heap dump. */
  readonly isObserved?: boolean;
  /** While it is folded, how many places below it are assumed. */
  readonly assumedInside?: number;
  /** What is assumed there, in full. `note` is the part of it that no input of the row shows. */
  readonly assumption?: string;
  readonly note?: string;
  readonly location?: SourceLocation;
}

/** A piece of the icicle. `start` and `width` are fractions of the whole. */
export interface Tile {
  /** Of the place that it shows, or whose own bytes it is part of. */
  readonly path: string;
  /** Its row. A tile with a `use` reaches from there to the bottom. */
  readonly depth: number;
  readonly start: number;
  readonly width: number;
  readonly label: string;
  readonly bytes: string;
  readonly tooltip: string;
  readonly use?: Use;
}

export interface Icicle {
  readonly rows: number;
  readonly tiles: readonly Tile[];
}

export interface FootprintElsewhere {
  readonly title: string;
  /** The VM, its word size and its options. */
  readonly label: string;
  /** Absent where that profile cannot hold the type as given. `change` then says why. */
  readonly total?: string;
  readonly change: string;
  /** Of the largest total, from 0 to 1. */
  readonly share: number;
}

export interface DrawnFootprint {
  readonly title: string;
  /** `at least`, `about`, or empty. */
  readonly qualifier: string;
  readonly total: string;
  /** Short statements: the cost per entry, the objects, the instance. */
  readonly facts: readonly string[];
  readonly certainty: Certainty;
  readonly reasons: readonly Reason[];
  /** How many places are assumed. */
  readonly assumed: number;
  readonly icicle: Icicle;
  readonly uses: readonly { readonly use: Use; readonly label: string; readonly tooltip: string }[];
  readonly rows: readonly FootprintRow[];
  /** Inputs that do not fit, and were left out. */
  readonly misfits: readonly { readonly path: string; readonly message: string }[];
  /** The selected profile comes first. */
  readonly profiles: readonly FootprintElsewhere[];
}

export interface FootprintView {
  /** The classes of the file, and the one at the cursor. */
  readonly classes: readonly ClassHeading[];
  readonly shown?: ClassHeading;
  /** What was typed, or else what the cursor is on. Empty if that is nothing. */
  readonly type: string;
  /** Types worth a click. */
  readonly suggestions: readonly string[];
  readonly hasHeap: boolean;
  readonly footprint?: DrawnFootprint;
  /** Why there is no footprint of `type`. */
  readonly problem?: string;
}
