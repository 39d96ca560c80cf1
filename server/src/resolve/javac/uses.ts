import type { Expression } from "../../java/code/syntax";
import type { LocalVariable, Scope } from "../symbols/scope";
import type { Site, SourceClass } from "../symbols/source-class";

/** A test on the way to some code. javac drops the code if the test is a constant with the other outcome. */
export interface Guard {
  readonly test: Expression;
  readonly scope: Scope;
  readonly outcome: boolean;
  readonly parent?: Guard;
  /** Set where the branch declares a class, for which newer compilers keep it even so. */
  isKept: boolean;
}

export interface Context extends Site {
  readonly scope: Scope;
  readonly guard?: Guard;
  /** The guard of the place where the variables are read, if a lambda around this code reads them for it. */
  readonly lambda?: { readonly guard?: Guard };
}

/** What a class's code asks of its surroundings. */
export type Demand =
  | { readonly kind: "variable"; readonly variable: LocalVariable }
  /** `doubt` says why the instance may not be needed after all. */
  | { readonly kind: "instance"; readonly of: SourceClass; readonly doubt?: string }
  /** A constructor of a local class is called, which takes the variables that the class captures. */
  | { readonly kind: "construction"; readonly of: SourceClass }
  | { readonly kind: "nested"; readonly nested: SourceClass };

export type Use = Demand & { readonly context: Context };
