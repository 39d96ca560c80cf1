import { operandsOf } from "../../java/code/constants";
import { bindingsWhen } from "../../java/code/flow";
import type { Binary, Call, Creation, Expression, Statement, Variable } from "../../java/code/syntax";
import { qualifiedNameOf } from "../../java/code/syntax";
import type { TypeDeclaration } from "../../java/declarations";
import type { Supertype } from "../symbols/class-symbol";
import { selfClass, typeOf } from "../symbols/expression-types";
import { memberType } from "../symbols/inheritance";
import { findClass, findVariable } from "../symbols/scope";
import { SourceClass } from "../symbols/source-class";
import { demandOfCall, demandOfName, demandsOfConstruction } from "./demands";
import { declare } from "./locals";
import { inCallOrder, type Argument } from "./numbering";
import type { Context, Demand, Use } from "./uses";
import { CAPTURES_DIRECTLY, KEEPS_DEAD_CLASSES } from "./versions";

/** Walks one member's code. It notes the uses in the order of the text, and the classes in the order of their numbers. */
export abstract class ExpressionWalker {
  readonly uses: Use[] = [];
  readonly declared: SourceClass[] = [];

  /** Without `notesUses` it only finds the classes, which is all that a top-level or static class's code is read for. */
  constructor(
    protected readonly holder: SourceClass,
    private readonly notesUses: boolean,
    private readonly compiler: number,
  ) {}

  /** Returns the context behind the statement. */
  abstract statement(statement: Statement, context: Context): Context;

  expression(node: Expression | undefined, context: Context): void {
    switch (node?.kind) {
      case "name":
        return this.note(context, () => [demandOfName(node.name, context.scope)]);
      case "self":
        return this.note(context, () => {
          const of = node.qualifier && selfClass(node.qualifier, context.scope);
          // `Interface.super` names a supertype, even where that interface also encloses the class.
          return of && !(of.isInterface && node.keyword === "super") ? [{ kind: "instance", of }] : [];
        });
      case "select":
        return this.dereference(node.target, context);
      case "method-reference":
        if (node.name === "new") return this.construct(qualifiedNameOf(node.target), this.insideLambda(context));
        return this.dereference(node.target, context);
      case "index":
        this.dereference(node.target, context);
        return this.expression(node.index, context);
      case "parentheses":
      case "unary":
      case "cast":
      case "instanceof":
        return this.expression(node.operand, context);
      case "assignment":
        return this.expressions([node.target, node.value], context);
      case "conditional":
        this.expression(node.test, context);
        this.expression(node.then, this.when(node.test, true, context));
        return this.expression(node.otherwise, this.when(node.test, false, context));
      case "binary":
        return this.binary(node, context);
      case "call":
        return this.call(node, context);
      case "new":
        return this.creation(node, context);
      case "new-array":
        return this.expressions([...node.lengths, ...(node.elements ?? [])], context);
      case "lambda":
        return void this.statement(node.body, this.insideLambda(this.declare(node.parameters, context)));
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
  instantiate(
    { arguments: values, body, isDiamond }: Pick<Creation, "arguments" | "body" | "isDiamond">,
    context: Context,
    supertype?: Supertype,
  ): void {
    const walked = this.walkArguments(values, context);
    const own = this.classesIn(() => body && this.declareClass(body, context, supertype));
    this.declared.push(...inCallOrder(walked, own, isDiamond, this.compiler));
  }

  protected declareClass(declaration: TypeDeclaration, context: Context, supertype?: Supertype): SourceClass {
    const { isStatic, inPrologue, inConstructor, lambdaDepth } = context;
    const site = { isStatic, inPrologue, inConstructor, lambdaDepth, supertype };
    const nested = new SourceClass(declaration, this.holder.file, context.scope, this.holder, site);
    this.declared.push(nested);
    this.note(context, () => [{ kind: "nested", nested }]);
    for (let guard = context.guard; guard; guard = guard.parent) guard.isKept = this.compiler >= KEEPS_DEAD_CLASSES;
    return nested;
  }

  /** The context in which a test is known to have had that outcome. */
  protected when(test: Expression, outcome: boolean, context: Context): Context {
    const guard = { test, outcome, scope: context.scope, parent: context.guard, isKept: false };
    return this.declare(bindingsWhen(test, outcome), { ...context, guard });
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
    for (const demand of demands()) if (demand) this.uses.push({ ...demand, context });
  }

  private insideLambda(context: Context): Context {
    const inside = { ...context, lambdaDepth: context.lambdaDepth + 1 };
    if (this.compiler >= CAPTURES_DIRECTLY) return inside;
    // Older compilers move the body into a method of its own before they drop dead code.
    return { ...inside, guard: undefined, lambda: context.lambda ?? { guard: context.guard } };
  }

  private binary(node: Binary, context: Context): void {
    const operator = node.rest[0]?.operator;
    const operands = operandsOf(node);
    const comparesWithNull =
      /^[=!]=$/.test(operator ?? "") && operands[1]?.kind === "literal" && operands[1].token === "null";
    let current = context;
    for (const operand of operands) {
      if (comparesWithNull && operand === node.first) this.dereference(operand, current);
      else this.expression(operand, current);
      if (operator === "&&" || operator === "||") current = this.when(operand, operator === "&&", current);
    }
  }

  private call(node: Call, context: Context): void {
    const isConstructorCall = node.name === "super" || node.name === "this";
    if (node.name === "super") this.superCall(context, node.target !== undefined);
    if (!node.target && !isConstructorCall) this.note(context, () => [demandOfCall(node, context.scope)]);
    const inReceiver = this.classesIn(() => node.target && this.dereference(node.target, context));
    this.declared.push(...inCallOrder(this.walkArguments(node.arguments, context), inReceiver, false, this.compiler));
  }

  private walkArguments(values: readonly Expression[], context: Context): Argument[] {
    return values.map((value) => ({ value, classes: this.classesIn(() => this.expression(value, context)) }));
  }

  /** Takes out the classes that `walk` finds, for the caller to put in their place. */
  private classesIn(walk: () => unknown): SourceClass[] {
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
