import { readArguments, readBody, readInitializer } from "../../java/code/read-code";
import type { Expression, Statement } from "../../java/code/syntax";
import type { MethodDeclaration, Span } from "../../java/declarations";
import { typeNamed } from "../../java/members/type-names";
import { StatementWalker } from "../../resolve/code/statement-walker";
import type { Context } from "../../resolve/code/uses";
import { typeOf } from "../../resolve/symbols/expression-types";
import { memberField } from "../../resolve/symbols/inheritance";
import { findVariable, withTypeParameters, type Scope } from "../../resolve/symbols/scope";
import type { SourceClass } from "../../resolve/symbols/source-class";
import { unlessTooDeep } from "../../resolve/too-deep";
import { fileCodeOf } from "../source/file-code";

export type Node = Expression | Statement;

/** A place where code reads or writes a field. */
export interface FieldUse {
  readonly node: Expression;
  /** The expressions and statements around it, innermost first, without parentheses. */
  readonly around: readonly Node[];
  readonly scope: Scope;
  /** The class whose code it is. */
  readonly holder: SourceClass;
  /** Absent in an initializer. */
  readonly method?: MethodDeclaration;
  /** It is `x` or `this.x` in the field's own class. */
  readonly isOwn: boolean;
  /** Present if this use assigns it. */
  readonly assigned?: Expression;
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === "parentheses" ? withoutParentheses(node.operand) : node;
}

/**
 * Every use of an instance field in its file. `other.x` counts where the type of `other` is not known. Undefined for a
 * class inside a method, whose users cannot be told, and for code that is nested too deep.
 */
export function usesOf(owner: SourceClass, name: string): FieldUse[] | undefined {
  for (let type: SourceClass | undefined = owner; type; type = type.enclosing) if (type.site) return undefined;
  const { unit } = owner.file;
  const uses: FieldUse[] = [];
  const mentions = (span: Span | undefined): span is Span => !!span && fileCodeOf(unit).find(name, span).length > 0;

  function visit(holder: SourceClass): void {
    const { span, fields, methods, initializers, constants } = holder.declaration;
    if (!mentions(span)) return;
    const walk = (read: (finder: UseFinder, context: Context) => unknown, method?: MethodDeclaration): void => {
      const finder = new UseFinder(holder, { owner, name, method, uses });
      const scope = withTypeParameters(holder.scope, method?.typeParameters ?? []);
      const outside = { scope, isStatic: false, inPrologue: false, inConstructor: false, lambdaDepth: 0 };
      read(finder, finder.declare(method?.parameters ?? [], outside));
      finder.nested.forEach(visit);
    };
    for (const { initializer: code } of fields)
      if (mentions(code)) walk((finder, context) => finder.expression(readInitializer(unit.text, code), context));
    for (const { body } of initializers)
      if (mentions(body)) walk((finder, context) => finder.statement(readBody(unit.text, body), context));
    for (const method of methods) {
      const { body } = method;
      if (mentions(body)) walk((finder, context) => finder.statement(readBody(unit.text, body), context), method);
    }
    for (const { arguments: values, body } of constants) {
      if (!mentions(values) && !mentions(body?.span)) continue;
      const creation = {
        type: typeNamed(holder.declaration.name),
        arguments: values ? readArguments(unit.text, values) : [],
        body,
      };
      walk((finder, context) => finder.instantiate({ kind: "new", ...creation, isDiamond: false }, context));
    }
    holder.members.forEach(visit);
  }
  return unlessTooDeep(() => {
    owner.file.classes.forEach(visit);
    return uses;
  });
}

/** A plain statement of a constructor that assigns the new object's field. */
export function isSetByConstructor({ isOwn, assigned, method, around }: FieldUse): boolean {
  const isPlain = around.length === 3 && around[1]?.kind === "expression";
  return isOwn && assigned !== undefined && method !== undefined && !method.returnType && isPlain;
}

/** Whether every way to construct the object runs one of these assignments. */
export function coverAllConstructors({ declaration, file }: SourceClass, uses: readonly FieldUse[]): boolean {
  const code = fileCodeOf(file.unit);
  const delegates = ({ body }: MethodDeclaration): boolean =>
    body !== undefined && code.find("this", body).some((at) => code.at(at + 1) === "(");
  const mayLeaveEarly = ({ body }: MethodDeclaration): boolean => !body || code.find("return", body).length > 0;
  const sets = (constructor: MethodDeclaration): boolean =>
    !mayLeaveEarly(constructor) && uses.some((use) => use.method === constructor && isSetByConstructor(use));
  const constructors = declaration.methods.filter((method) => !method.returnType);
  return constructors.length > 0 && constructors.every((each) => delegates(each) || sets(each));
}

interface Search {
  readonly owner: SourceClass;
  readonly name: string;
  readonly method?: MethodDeclaration;
  readonly uses: FieldUse[];
}

class UseFinder extends StatementWalker {
  /** The local and anonymous classes, whose code is not walked here. */
  readonly nested: SourceClass[] = [];
  private readonly open: Node[] = [];

  constructor(
    holder: SourceClass,
    private readonly search: Search,
  ) {
    super(holder, false);
  }

  override statement(node: Statement | undefined, context: Context): Context {
    if (!node) return context;
    this.open.push(node);
    const after = super.statement(node, context);
    this.open.pop();
    return after;
  }

  override expression(...walked: Parameters<StatementWalker["expression"]>): void {
    const [node, context] = walked;
    if (!node) return;
    if (this.mayBeTheField(node, context.scope)) this.record(node, context.scope);
    this.open.push(node);
    super.expression(...walked);
    this.open.pop();
  }

  protected override declareClass(...declared: Parameters<StatementWalker["declareClass"]>): SourceClass {
    const type = super.declareClass(...declared);
    this.nested.push(type);
    return type;
  }

  private mayBeTheField(node: Expression, scope: Scope): boolean {
    const { owner, name } = this.search;
    if ((node.kind !== "name" && node.kind !== "select") || node.name !== name) return false;
    if (node.kind === "name") return findVariable(scope, name)?.symbol === owner.ownField(name);
    const receiver = typeOf(node.target, scope)?.symbol;
    const member = receiver && memberField(receiver, name);
    return !member || member === owner.ownField(name);
  }

  private record(node: Expression, scope: Scope): void {
    const { owner, method, uses } = this.search;
    const around = this.open.filter(({ kind }) => kind !== "parentheses").reverse();
    const [parent] = around;
    const isOnThis = node.kind === "name" || (node.kind === "select" && node.target.kind === "self");
    const isWrite = parent?.kind === "assignment" && withoutParentheses(parent.target) === node;
    const { holder } = this;
    const assigned = isWrite ? parent.value : undefined;
    uses.push({ node, around, scope, holder, method, isOwn: isOnThis && holder === owner, assigned });
  }
}
