import type { HeapFacts } from "../heap/facts";
import type { SourceUnit, Span } from "../java/declarations";
import type { Code, Severity } from "./codes";

/** Replaces a span of the text that was advised on. */
export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** Of each instance. */
  readonly savedBytes: number;
  /** In the order of the text, and not overlapping. */
  readonly edits: readonly Edit[];
  /** Set when other files could stop compiling. The fix may be offered only once they have been searched. */
  readonly unlessElsewhere?: UsesElsewhere;
}

/** Uses of a class that a fix would break. */
export interface UsesElsewhere {
  /** The simple name, which each of them mentions. */
  readonly name: string;
  readonly scope: "package" | "everywhere";
  areIn(otherText: string): boolean;
}

export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  /** The binary name. */
  readonly className: string;
  readonly file: string;
  /** Absent for a compiled class. */
  readonly place?: Place;
  readonly message: string;
  /** What the change that the message names saves on each instance. */
  readonly savedBytes: number;
  readonly fixes: readonly Fix[];
}

/** Lines and UTF-16 columns count from 1. */
export interface Place extends Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface AdviceOptions {
  /** By code. One that is absent keeps its default. */
  readonly diagnostics: Readonly<Record<string, Severity | "off">>;
  /** If set, a hole's size alone decides whether it is a warning. */
  readonly holeWarningBytes?: number;
  readonly cacheLineSize: number;
  readonly heap?: HeapFacts;
}

export const DEFAULT_ADVICE: AdviceOptions = { diagnostics: {}, cacheLineSize: 64 };

/** What the project knows about a file, and its text does not say. */
export interface Surroundings {
  /** The build has it in a test source set. */
  readonly isTest: boolean;
  /** Otherwise the code may run on any HotSpot from its release up. */
  readonly isVmChosen: boolean;
  /** The other source files of its package. */
  neighbours(): readonly SourceUnit[];
}
