import type { Use } from "../footprint/tree";

export type FootprintQuery = object;

export type FootprintView = object;

/** A piece of the icicle. `start` and `width` are fractions of the whole. */
export type Tile = {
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
};

export interface Icicle {
  readonly rows: number;
  readonly tiles: readonly Tile[];
}
