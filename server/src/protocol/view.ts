/** The layout view's requests. Each tab has one, whose answer holds all that the tab draws. */

import type { Position } from "../line-index";
import type { Certainty, Reason } from "../resolve/resolved-class";
import type { DecodedWord } from "../vm/header/decode-word";
import type { HeaderFormat } from "../vm/header/format";
import type { Diagram, Member } from "./diagram";
import type { ProfileChoice } from "./editor";
import type { FootprintQuery, FootprintView } from "./footprint-view";
import type { HeapQuery, HeapView } from "./heap-view";

export type { BitField, WordFormat } from "../vm/header/format";
export type { DecodedWord, Position, Reason };

export const TABS = ["layout", "footprint", "compare", "header", "arrays", "workspace", "heap"] as const;
export type Tab = (typeof TABS)[number];

/** Takes `ViewParams`, and answers with the tab's entry of `Views`. */
export const viewRequest = (tab: Tab): string => `javaLayout/view/${tab}`;
/** Takes `ExportParams`, and answers with the text. */
export const EXPORT_REQUEST = "javaLayout/view/export";

/**
 * Which class is meant: the innermost at `position`, else `className`, else the file's first. Without a `position`,
 * `className` may be any class that the file or folder can see.
 */
export interface Subject {
  readonly uri?: string;
  readonly position?: Position;
  /** A binary name. */
  readonly className?: string;
  /** Only `className` will do. */
  readonly pinned?: boolean;
}

export const hasClass = ({ uri, className }: Subject): boolean => (uri ?? className) !== undefined;

export interface ComparedChoice extends ProfileChoice {
  /** What it is there to show: `large heap`. */
  readonly title?: string;
}

export interface Queries {
  /** The slot that is selected in the map. */
  layout: { readonly slot?: number };
  footprint: FootprintQuery;
  heap: HeapQuery;
  /** Set beside the file's own profile. Absent for the default set. */
  compare: { readonly profiles?: readonly ComparedChoice[] };
  header: { readonly word?: string };
  /** As typed. The element is any Java type. */
  arrays: { readonly element: string; readonly length: string };
  /** The token gets a `WorkspaceProgress` now and then, by `$/progress`. */
  workspace: { readonly progressToken?: string };
}

export type ViewParams<T extends Tab> = Subject & Queries[T];

export interface Views {
  layout: LayoutView;
  footprint: FootprintView;
  heap: HeapView;
  compare: CompareView;
  header: HeaderView;
  arrays: ArrayView;
  workspace: WorkspaceView;
}

export interface SourceLocation {
  readonly uri: string;
  readonly range: { readonly start: Position; readonly end: Position };
}

export interface ClassHeading {
  /** The binary name. */
  readonly name: string;
  readonly simpleName: string;
  readonly location?: SourceLocation;
}

interface ClassView {
  /** The classes of the file. */
  readonly classes: readonly ClassHeading[];
  /** Absent when the file has no class, or no longer the pinned one. */
  readonly shown?: ClassHeading;
}

export interface LayoutView extends ClassView {
  readonly certainty?: Certainty;
  readonly reasons: readonly Reason[];
  /** Absent when the class is incomplete. */
  readonly diagram?: Diagram;
  /** For an incomplete class, the fields that are known. */
  readonly unplaced?: readonly Member[];
  /** Where each of the diagram's slots, or each unplaced field, is declared. */
  readonly locations: readonly (SourceLocation | null)[];
  /** The index of the field at the cursor. */
  readonly cursor?: number;
  /** Short statements on padding and headroom. */
  readonly facts: readonly string[];
  /** Present where the class has two fields or more. */
  readonly lineSharing?: LineSharing;
}

/** How likely the selected field is to lie on one cache line with each of the others. */
export interface LineSharing {
  /** At how many places in a line an object can start. */
  readonly placements: number;
  /** For each of the diagram's slots: `selected`, `always`, `7 of 8`, `never` or nothing. Empty without a selected field. */
  readonly odds: readonly string[];
}

export interface ComparedProfile {
  readonly title: string;
  /** The VM, its word size and its options. */
  readonly label: string;
  readonly summary: string;
  /** Into `CompareView.profiles`. Absent for the file's own profile. */
  readonly index?: number;
}

/** Profiles that lay the class out alike. */
export interface CompareGroup {
  readonly profiles: readonly ComparedProfile[];
  readonly certainty: Certainty;
  readonly reasons: readonly Reason[];
  readonly diagram?: Diagram;
  /** Bytes more than in the first group. */
  readonly growth?: number;
  /** The instance with all that it owns. Absent where that is the instance alone on every profile. */
  readonly footprint?: { readonly bytes: number; readonly text: string; readonly growth?: number };
  /** The slots that lie otherwise than in the first group. */
  readonly changedSlots: readonly number[];
}

export interface CompareRow extends Member {
  /** One for each group. `slot` is a field's index in that group's diagram. */
  readonly cells: readonly { readonly text: string; readonly differs: boolean; readonly slot?: number }[];
  readonly location?: SourceLocation;
}

export interface CompareView extends ClassView {
  readonly profiles: readonly ComparedChoice[];
  /** The first holds the file's own profile. */
  readonly groups: readonly CompareGroup[];
  readonly rows: readonly CompareRow[];
  /** Why some of `profiles` do not exist. */
  readonly problems: readonly { readonly index: number; readonly message: string }[];
}

export interface HeaderView extends HeaderFormat {
  readonly decoded?: DecodedWord;
  /** Why the pasted text could not be read. */
  readonly problem?: string;
}

export interface ArrayView {
  /** `long[5]` */
  readonly title: string;
  /** Why it is an estimate, if it is one. */
  readonly reasons?: readonly string[];
  readonly diagram: Diagram;
  readonly facts: readonly string[];
}

export interface WorkspaceRow {
  readonly name: string;
  readonly location: SourceLocation;
  readonly certainty: Certainty;
  readonly fields: number;
  /** These three are absent for an incomplete class. Deliberate `@Contended` padding is not counted. */
  readonly size?: number;
  readonly padding?: number;
  readonly paddingPercent?: number;
  /** In the loaded heap, if there is one. */
  readonly instances?: number;
}

export interface WorkspaceProgress {
  readonly filesRead: number;
  /** Absent while the files are still being listed. */
  readonly files?: number;
}

/** A cancelled request is answered with the rows so far. */
export interface WorkspaceView extends WorkspaceProgress {
  readonly rows: readonly WorkspaceRow[];
  /** The labels of the profiles used, which can differ between projects. */
  readonly profiles: readonly string[];
  readonly complete: boolean;
}

export const EXPORT_FORMATS = ["text", "markdown", "json", "svg"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The Footprint tab also copies the `jlayout` command that gives its answer. */
export type FormatOf<T extends Tab> = ExportFormat | (T extends "footprint" ? "command" : never);

export type ExportParams<T extends Tab = Tab> = {
  [Each in T]: { readonly tab: Each; readonly format: FormatOf<Each> } & (Each extends "workspace"
    ? { readonly rows: readonly WorkspaceRow[] }
    : ViewParams<Each>);
}[T];
