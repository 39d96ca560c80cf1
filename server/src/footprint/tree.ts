import type { FieldDeclaration, SourceUnit } from "../java/declarations";
import type { JavaType } from "../resolve/generics";
import type { Certainty, Reason } from "../resolve/resolved-class";
import type { Profile } from "../vm/types";
import type { Given } from "./givens";
import type { Unit } from "./rules";

export const USES = ["data", "headers", "references", "padding", "spare"] as const;
export type Use = (typeof USES)[number];
/** Bytes by what they are used for. `spare` is capacity that holds nothing yet. */
export type Split = Readonly<Record<Use, number>>;

/** What a String, array or collection costs apart from its elements. */
export interface Growth {
  readonly unit: Unit;
  readonly empty: number;
  /** With one element. Many collections allocate their slots only then. */
  readonly first: number;
  /** Bytes a unit in a large one, when it is full and when it has just grown. */
  readonly least: number;
  readonly most: number;
}

/** What is at a place. */
export interface Held {
  readonly type: JavaType;
  /** Set where `type` is only the interface that this method returns: `List.of`. */
  readonly factory?: string;
  /** The binary name of the objects' class, with `[]` for each dimension. */
  readonly className: string;
  /** Nothing names its class, so it is taken to have the usual one for its interface. */
  readonly isUsualClass?: boolean;
  /** `flat` lies inside its holder. `unknown` counts 0, for the reason in the node's `assumption`. */
  readonly state: "own" | "flat" | "null" | "shared" | "unknown";
  /** Present if it has a size that a given can set. A part's is its array's length. */
  readonly size?: { readonly value: number; readonly unit: Unit; readonly isAssumed: boolean };
  /** Present for text. */
  readonly isUtf16?: boolean;
  readonly growth?: () => Growth;
  /** Its children are the JDK's business, and need not be shown: a String's bytes. */
  readonly isValue?: boolean;
  /** No given can change it: an enum constant, for one. */
  readonly isAlwaysShared?: boolean;
}

export interface ClassChoices {
  /** `value` is as a given writes it. */
  readonly classes: readonly { readonly value: string; readonly label: string }[];
  /** Others may fit too. */
  readonly isOpen: boolean;
}

/** One place, for all the objects that are there: a map's million keys are one node. */
export interface FootprintNode extends Held {
  /** As a given names it. A part has its owner's path, `#` and its own name. */
  readonly path: string;
  /** A field's name, `elements`, `keys`, or a part's: `slots`, `nodes`. Empty for a type at the root. */
  readonly name: string;
  /** A part is an object that a JDK class keeps to itself. */
  readonly role: "root" | "field" | "content" | "part";
  readonly declared: JavaType;
  readonly source?: { readonly unit: SourceUnit; readonly declaration: FieldDeclaration };
  /** How many such places there are in the whole. */
  readonly count: number;
  /** These two include the children. */
  readonly objects: number;
  readonly bytes: number;
  readonly ownBytes: number;
  readonly ownSplit: Split;
  /** What was taken from a given, and what from a heap dump. */
  readonly given?: Given;
  readonly observed?: Given;
  readonly assumption?: string;
  /** The part of the assumption that is about neither its class nor its size. */
  readonly doubt?: string;
  /** The classes that it could be given. */
  readonly choices?: () => ClassChoices;
  readonly children: readonly FootprintNode[];
}

export interface Remark {
  readonly path: string;
  readonly message: string;
}

export interface Footprint {
  readonly profile: Profile;
  /** Where the tree starts at a field, the type that has it. */
  readonly holder?: JavaType;
  readonly tree: FootprintNode;
  readonly bytes: number;
  readonly objects: number;
  readonly split: Split;
  readonly certainty: Certainty;
  readonly reasons: readonly Reason[];
  /** Where nothing says enough. With any of these the total is only a lower bound. */
  readonly assumptions: readonly Remark[];
  /** The givens that do not fit, and were left out. */
  readonly misfits: readonly Remark[];
}

/** Each node before its children. */
export function* nodesOf(node: FootprintNode): Generator<FootprintNode> {
  yield node;
  for (const child of node.children) yield* nodesOf(child);
}

export const NO_BYTES: Split = { data: 0, headers: 0, references: 0, padding: 0, spare: 0 };

export function plus(a: Split, b: Split, times = 1): Split {
  const sum = { ...a };
  for (const use of USES) sum[use] += b[use] * times;
  return sum;
}

export function totalOf(split: Split): number {
  return USES.reduce((sum, use) => sum + split[use], 0);
}

export function splitOf({ ownSplit, children }: FootprintNode): Split {
  return children.reduce((sum, child) => plus(sum, splitOf(child)), ownSplit);
}
