import type { Call, Creation, Expression } from "../../java/code/syntax";
import type { LocalVariable, Scope } from "../symbols/scope";
import type { Site, SourceClass } from "../symbols/source-class";
import type { Guard } from "./dead-code";
import type { Target } from "./target-types";

export interface EnclosingLambda {
  /** The guard of the place where the lambda stands. */
  readonly guard?: Guard;
  readonly target?: Target;
  /** It is written as `Local::new`. */
  readonly isReference?: boolean;
  readonly parent?: EnclosingLambda;
}

export interface Context extends Site {
  readonly scope: Scope;
  /** In a field's initializer or an initializer block. */
  readonly inInitializer?: boolean;
  readonly guard?: Guard;
  /** The innermost one, within the code of one class. */
  readonly lambda?: EnclosingLambda;
  /** What the value of a `return` becomes. */
  readonly returns?: Target;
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

export interface Invocation {
  readonly node: Call | Creation;
  readonly scope: Scope;
}

/** An argument and the classes that are declared in it. */
export interface Argument {
  readonly value: Expression;
  readonly inside: readonly Declared[];
}

/** A call whose arguments declare classes. javac does not take those from left to right. */
export interface DeclaringCall extends Invocation {
  /** Only those that declare a class. */
  readonly arguments: readonly Argument[];
  /** The classes in the receiver, or the anonymous class that is created. */
  readonly own: readonly Declared[];
}

export type Declared = SourceClass | DeclaringCall;
