import { operandsOf } from "../../java/code/constants";
import { bindingsWhen } from "../../java/code/flow";
import type { Binary, Call, Creation, Expression, Lambda, Statement, Variable } from "../../java/code/syntax";
import { qualifiedNameOf } from "../../java/code/syntax";
import type { TypeDeclaration } from "../../java/declarations";
import type { Supertype } from "../symbols/class-symbol";
import { selfClass, typeOf } from "../symbols/expression-types";
import { memberType } from "../symbols/inheritance";
import { findClass, findVariable } from "../symbols/scope";
import { SourceClass, type Site } from "../symbols/source-class";
import type { Family } from "./dead-code";
import { demandOfCall, demandOfName, demandsOfConstruction } from "./demands";
import { declare } from "./locals";
import { lambdaParameterType, type Target } from "./target-types";
import type { Argument, Context, Declared, Demand, EnclosingLambda, Invocation, Use } from "./uses";

/** Walks one member's code, and notes what it declares and uses. All compilers' rules work from these notes. */
export abstract class ExpressionWalker {
  /** In the order of the text, which javac follows. */
  readonly uses: Use[] = [];
  /** The same in the order of ecj's flow analysis. */
  readonly flow: Use[] = [];
  readonly declared: Declared[] = [];

  /** Without `notesUses` it only finds the classes, which is all that a top-level or static class's code is read for. */
  constructor(
    protected readonly holder: SourceClass,
    private readonly notesUses: boolean,
  ) {}

  /** Returns the context behind the statement. */
  abstract statement(statement: Statement, context: Context): Context;

  expression(node: Expression | undefined, context: Context, target?: Target): void {
    const { scope } = context;
    switch (node?.kind) {
      case "name":
        return this.note(context, () => [demandOfName(node.name, scope)]);
      case "self":
        return this.note(context, () => {
          const of = node.qualifier && selfClass(node.qualifier, scope);
          // `Interface.super` names a supertype, even where that interface also encloses the class.
          return of && !(of.isInterface && node.keyword === "super") ? [{ kind: "instance", of }] : [];
        });
      case "select":
        return this.dereference(node.target, context);
      case "method-reference":
        if (node.name === "new")
          return this.construct(qualifiedNameOf(node.target), insideLambda(context, { isReference: true }));
        return this.dereference(node.target, context);
      case "index":
        this.dereference(node.target, context);
        return this.expression(node.index, context);
      case "parentheses":
        return this.expression(node.operand, context, target);
      case "cast":
        return this.expression(node.operand, context, { kind: "declared", type: node.type, scope });
      case "unary":
      case "instanceof":
        return this.expression(node.operand, context);
      case "assignment":
        this.expression(node.target, context);
        return this.expression(node.value, context, { kind: "assigned", variable: node.target, scope });
      case "conditional":
        this.expression(node.test, context);
        this.expression(node.then, this.when(node.test, true, context), target);
        return this.expression(node.otherwise, this.when(node.test, false, context), target);
      case "binary":
        return this.binary(node, context);
      case "call":
        return this.call(node, context);
      case "new":
        return this.creation(node, context);
      case "new-array":
        return this.expressions([...node.lengths, ...(node.elements ?? [])], context);
      case "lambda":
        return this.lambda(node, context, target);
      case "switch":
        return void this.statement(node, context);
      default:
        return undefined;
    }
  }

  expressions(nodes: readonly Expression[], context: Context): void {
    for (const node of nodes) this.expression(node, context);
  }

  declare(variables: readonly Variable[], context: Context): Context {
    return variables.reduce((before, variable) => declare(before, this.holder, variable), context);
  }

  /** The call of the superclass's constructor, written or implied. */
  superCall(context: Context, hasOuter: boolean): void {
    this.note(context, () => {
      const superclass = this.holder.superclass();
      const demands = typeof superclass === "object" ? demandsOfConstruction(superclass, context.scope, true) : [];
      return hasOuter ? demands.filter(({ kind }) => kind !== "instance") : demands;
    });
  }

  /** Walks the arguments of `new`, or of an enum constant, and the class body behind them. */
  instantiate(node: Creation, context: Context, supertype?: Supertype): void {
    const call = { node, scope: context.scope };
    const walked = this.walkArguments(call, context);
    const hasArguments = node.arguments.length > 0;
    const own = this.classesIn(() => node.body && this.declareClass(node.body, context, { supertype, hasArguments }));
    this.noteCall(call, walked, own);
  }

  protected declareClass(
    declaration: TypeDeclaration,
    context: Context,
    creation?: Pick<Site, "supertype" | "hasArguments">,
  ): SourceClass {
    const { isStatic, inPrologue, inConstructor, lambdaDepth } = context;
    const site = { isStatic, inPrologue, inConstructor, lambdaDepth, ...creation };
    const nested = new SourceClass(declaration, this.holder.file, context.scope, this.holder, site);
    this.declared.push(nested);
    this.noteUse({ kind: "nested", nested, context });
    for (let guard = context.guard; guard; guard = guard.parent) guard.declaresClass = true;
    return nested;
  }

  /** The context in which a test is known to have had that outcome. */
  protected when(test: Expression, outcome: boolean, context: Context): Context {
    return this.declare(bindingsWhen(test, outcome), guarded(test, outcome, context));
  }

  protected dereference(target: Expression, context: Context): void {
    for (let scope = context.scope; target.kind === "name" && scope.kind !== "file"; scope = scope.parent) {
      if (scope.kind !== "variable" || scope.variable.name !== target.name) continue;
      // A field of a class in between may hide the variable.
      if (findVariable(context.scope, target.name)?.symbol === scope.variable) scope.variable.isDereferenced = true;
      break;
    }
    this.expression(target, context);
  }

  private note(context: Context, demands: () => readonly (Demand | undefined)[]): void {
    if (!this.notesUses) return;
    for (const demand of demands()) if (demand) this.noteUse({ ...demand, context });
  }

  noteUse(use: Use): void {
    this.uses.push(use);
    this.flow.push(use);
  }

  private lambda(node: Lambda, around: Context, target: Target | undefined): void {
    const declared = node.parameters.reduce(
      (before, parameter, index) =>
        declare(before, this.holder, parameter, () => lambdaParameterType(node, index, target, around.scope)),
      around,
    );
    const returns = { kind: "result", lambda: node, target } as const;
    const context = { ...insideLambda(declared, { target }), returns };
    if (node.body.kind === "expression") this.expression(node.body.expression, context, returns);
    else this.statement(node.body, context);
  }

  private binary(node: Binary, context: Context): void {
    const operator = node.rest[0]?.operator;
    const operands = operandsOf(node);
    const comparesWithNull =
      /^[=!]=$/.test(operator ?? "") && operands[1]?.kind === "literal" && operands[1].token === "null";
    const outcome = operator === "&&";
    let current = context;
    for (const [at, operand] of operands.entries()) {
      if (comparesWithNull && operand === node.first) this.dereference(operand, current);
      else this.expression(operand, current);
      if (!outcome && operator !== "||") continue;
      // What guards the next operand is all that stands before it, as one test.
      const test = {
        kind: "binary",
        first: node.first,
        get rest() {
          return node.rest.slice(0, at);
        },
      } as const;
      const { guard } = guarded(at === 0 ? operand : test, outcome, context);
      current = this.declare(bindingsWhen(operand, outcome), { ...current, guard });
    }
  }

  private call(node: Call, context: Context): void {
    const isConstructorCall = node.name === "super" || node.name === "this";
    if (node.name === "super") this.superCall(context, node.target !== undefined);
    if (!node.target && !isConstructorCall) this.note(context, () => [demandOfCall(node, context.scope)]);
    const inReceiver = this.classesIn(() => node.target && this.dereference(node.target, context));
    const call = { node, scope: context.scope };
    this.noteCall(call, this.walkArguments(call, context), inReceiver);
  }

  /** Returns those that declare a class. */
  private walkArguments(call: Invocation, context: Context): Argument[] {
    return call.node.arguments.flatMap((value, index) => {
      const inside = this.classesIn(() => this.expression(value, context, { kind: "argument", call, index }));
      return inside.length > 0 ? [{ value, inside }] : [];
    });
  }

  private noteCall(call: Invocation, declaring: readonly Argument[], own: readonly Declared[]): void {
    if (declaring.length > 0) this.declared.push({ ...call, arguments: declaring, own });
    else this.declared.push(...own);
  }

  /** Takes out the classes that `walk` finds, for the caller to put in their place. */
  private classesIn(walk: () => unknown): Declared[] {
    const start = this.declared.length;
    walk();
    return this.declared.splice(start);
  }

  private creation(node: Creation, context: Context): void {
    const { outer, type, body } = node;
    if (outer) this.dereference(outer, context);
    else if (!body) this.construct(type.name, context);
    const outerClass = outer && body ? typeOf(outer, context.scope)?.symbol : undefined;
    this.instantiate(node, context, outer && ((outerClass && memberType(outerClass, type.name)) ?? type.name));
  }

  private construct(className: string | undefined, context: Context): void {
    this.note(context, () => {
      const created = className === undefined ? undefined : findClass(context.scope, className, "near");
      return created ? demandsOfConstruction(created, context.scope, false) : [];
    });
  }
}

export function guarded(test: Expression, outcome: boolean, context: Context, only?: Family): Context {
  const { scope, guard: parent } = context;
  return { ...context, guard: { test, outcome, scope, parent, only, declaresClass: false } };
}

function insideLambda(context: Context, lambda: EnclosingLambda): Context {
  const { guard, lambda: parent, lambdaDepth } = context;
  return { ...context, lambdaDepth: lambdaDepth + 1, lambda: { ...lambda, guard, parent } };
}
