import type { Span, TypeDeclaration, TypeName } from "../declarations";

/** A local variable, a parameter or a pattern's binding. */
export interface Variable {
  readonly name: string;
  /** Absent for `var` and for a lambda parameter with no type. */
  readonly type?: TypeName;
  readonly isFinal?: boolean;
  readonly initializer?: Expression;
  /** For a binding inside a record pattern, which component it takes. */
  readonly component?: { readonly record: TypeName; readonly index: number };
}

export interface Call {
  readonly kind: "call";
  readonly target?: Expression;
  /** `this` and `super` call a constructor. */
  readonly name: string;
  readonly hasTypeArguments: boolean;
  readonly arguments: readonly Expression[];
}

export interface Creation {
  readonly kind: "new";
  readonly outer?: Expression;
  readonly type: TypeName;
  readonly isDiamond: boolean;
  readonly arguments: readonly Expression[];
  readonly body?: TypeDeclaration;
}

export interface ArrayCreation {
  readonly kind: "new-array";
  /** Absent for a bare initializer. */
  readonly type?: TypeName;
  readonly lengths: readonly Expression[];
  readonly elements?: readonly Expression[];
  readonly span: Span;
}

/** Operators of one precedence in a row. Flat, since generated code joins thousands of strings. */
export interface Binary {
  readonly kind: "binary";
  readonly first: Expression;
  readonly rest: readonly { readonly operator: string; readonly operand: Expression }[];
}

export interface Case {
  readonly labels: readonly Expression[];
  readonly bindings: readonly Variable[];
  readonly guard?: Expression;
  readonly body: readonly Statement[];
}

export interface Switch {
  readonly kind: "switch";
  readonly selector: Expression;
  readonly cases: readonly Case[];
}

export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly Variable[];
  readonly body: Statement;
}

export type Expression =
  | { readonly kind: "literal"; readonly token: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "self"; readonly keyword: "this" | "super"; readonly qualifier?: Expression }
  | { readonly kind: "select"; readonly target: Expression; readonly name: string }
  | { readonly kind: "type"; readonly type: TypeName }
  | { readonly kind: "class-literal" }
  | { readonly kind: "method-reference"; readonly target: Expression; readonly name: string }
  | { readonly kind: "parentheses"; readonly operand: Expression }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "cast"; readonly type: TypeName; readonly operand: Expression }
  | { readonly kind: "instanceof"; readonly operand: Expression; readonly bindings: readonly Variable[] }
  | { readonly kind: "index"; readonly target: Expression; readonly index: Expression }
  | { readonly kind: "assignment"; readonly target: Expression; readonly value: Expression }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: "missing" }
  | Call
  | Creation
  | ArrayCreation
  | Binary
  | Switch
  | Lambda;

export interface If {
  readonly kind: "if";
  readonly test: Expression;
  readonly then: Statement;
  readonly otherwise?: Statement;
}

export interface Loop {
  readonly kind: "loop";
  readonly setup: readonly Statement[];
  readonly test?: Expression;
  readonly updates: readonly Expression[];
  readonly body: Statement;
  readonly testsLast: boolean;
}

export interface Try {
  readonly kind: "try";
  /** The resources, then the block. */
  readonly body: Statement;
  /** Each is a block that starts by declaring the parameter. */
  readonly catches: readonly Statement[];
  readonly finalizer?: Statement;
}

export type Statement =
  | { readonly kind: "block"; readonly statements: readonly Statement[] }
  | { readonly kind: "variables"; readonly variables: readonly Variable[] }
  | { readonly kind: "class"; readonly declaration: TypeDeclaration }
  | { readonly kind: "expression"; readonly expression: Expression }
  | { readonly kind: "jump"; readonly keyword: string; readonly label?: string; readonly value?: Expression }
  | { readonly kind: "labelled"; readonly label: string; readonly body: Statement }
  | { readonly kind: "for-each"; readonly variable: Variable; readonly source: Expression; readonly body: Statement }
  | If
  | Loop
  | Try
  | Switch;

/** The dotted name that an expression spells, if it is nothing more. */
export function qualifiedNameOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  if (expression.kind === "type") return expression.type.dimensions === 0 ? expression.type.name : undefined;
  if (expression.kind !== "select") return undefined;
  const qualifier = qualifiedNameOf(expression.target);
  return qualifier && `${qualifier}.${expression.name}`;
}
