import { cursorOver, readArguments, readBody, readInitializer } from "../java/code/read-code";
import type { Expression } from "../java/code/syntax";
import type { MethodDeclaration, Span } from "../java/declarations";
import type { Cursor } from "../java/tokens/cursor";
import { isName } from "../java/tokens/keywords";
import { StatementWalker } from "./code/statement-walker";
import type { Context } from "./code/uses";
import type { ClassSymbol } from "./symbols/class-symbol";
import { typeOf } from "./symbols/expression-types";
import { classNamedBy } from "./symbols/expression-values";
import type { FileScope } from "./symbols/file-scope";
import { memberField, missingSupertype } from "./symbols/inheritance";
import { enclosingClasses, fileOf, findClass, findVariable, withTypeParameters, type Scope } from "./symbols/scope";
import type { SourceClass } from "./symbols/source-class";

/** A class, or with `field` an instance field that the class declares. */
export interface NameUse {
  readonly span: Span;
  readonly symbol: ClassSymbol;
  readonly field?: string;
  /** The class only qualifies one of its members, as in `Math.max`. */
  readonly isQualifier?: boolean;
}

type Meaning = Omit<NameUse, "span">;

/** Expressions know no places, so the name in question is read with this behind it. */
const MARK = "$at$cursor";

/** What the name at an offset stands for. Gives nothing for any other kind of thing, and where that is not certain. */
export function nameUseAt(file: FileScope, classes: readonly SourceClass[], offset: number): NameUse | undefined {
  const cursor = cursorOver(file.unit.text, { start: 0, end: file.unit.text.length });
  while (!cursor.at("") && (cursor.spanOf(cursor.index).end < offset || !cursor.atName())) cursor.next();
  const span = cursor.spanOf(cursor.index);
  if (cursor.at("") || span.start > offset) return undefined;

  const holders = classes.filter(({ declaration }) => holds(declaration.body, span));
  const holder = holders.sort((a, b) => b.declaration.body.start - a.declaration.body.start)[0];
  const method = holder?.declaration.methods.find((each) => holds(each.span, span));
  const found = holder && expressionAt(span, holder, method);
  const meaning = found
    ? meaningOf(found.expression, found.scope)
    : typeNamedAt(cursor, scopeOfTypes(cursor, holder?.scope ?? file, classes, method));
  return meaning && { span, ...meaning, isQualifier: !meaning.field && cursor.peek(1) === "." };
}

function holds(outer: Span | undefined, inner: Span): boolean {
  return outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}

type Named = Extract<Expression, { kind: "name" | "select" }>;

class MarkFinder extends StatementWalker {
  found?: { readonly expression: Named; readonly scope: Scope };

  override expression(node: Expression | undefined, context: Context): void {
    if ((node?.kind === "name" || node?.kind === "select") && node.name.endsWith(MARK)) {
      this.found = { expression: { ...node, name: node.name.slice(0, -MARK.length) }, scope: context.scope };
    }
    super.expression(node, context);
  }
}

/** The name as an expression, if it is one, with the local variables around it. */
function expressionAt(name: Span, holder: SourceClass, method?: MethodDeclaration): MarkFinder["found"] {
  const { fields, initializers, constants } = holder.declaration;
  const { text } = holder.file.unit;
  const marked = text.slice(0, name.end) + MARK + text.slice(name.end);
  const around = (codes: readonly (Span | undefined)[]): Span | undefined => {
    const code = codes.find((each) => holds(each, name));
    return code && { start: code.start, end: code.end + MARK.length };
  };
  const finder = new MarkFinder(holder, false);
  const scope = withTypeParameters(holder.scope, method?.typeParameters ?? []);
  const isCompactConstructor = holder.declaration.kind === "record" && method && !method.returnType;
  const parameters = [
    ...(isCompactConstructor && method.parameters.length === 0 ? fields.filter((it) => it.isRecordComponent) : []),
    ...(method?.parameters ?? []),
  ].map((each) => ({ name: each.name, type: each.type }));
  const outside = { scope, isStatic: false, inPrologue: false, inConstructor: false, lambdaDepth: 0 };
  const context = finder.declare(parameters, outside);

  const body = around([method?.body, ...initializers.map((each) => each.body)]);
  const initializer = around(fields.map((each) => each.initializer));
  const values = around(constants.map((each) => each.arguments));
  if (body) finder.statement(readBody(marked, body), context);
  if (initializer) finder.expression(readInitializer(marked, initializer), context);
  if (values) finder.expressions(readArguments(marked, values), context);
  return finder.found;
}

function meaningOf(expression: Named, scope: Scope): Meaning | undefined {
  if (mayBeInheritedUnseen(expression, scope)) return undefined;
  const symbol = classNamedBy(expression, scope);
  if (symbol) return { symbol };
  if (expression.kind === "name") {
    const variable = findVariable(scope, expression.name);
    return variable?.kind === "field" ? instanceField(variable.through, expression.name) : undefined;
  }
  const receiver = typeOf(expression.target, scope);
  return receiver?.dimensions === 0 ? instanceField(receiver.symbol, expression.name) : undefined;
}

/** A superclass that was not found may have a field that hides the variable which the expression starts with. */
function mayBeInheritedUnseen(expression: Expression, scope: Scope): boolean {
  if (expression.kind !== "name") {
    return "target" in expression && expression.target !== undefined && mayBeInheritedUnseen(expression.target, scope);
  }
  const variable = findVariable(scope, expression.name);
  const declarer = variable?.kind === "local" ? variable.symbol.holder : variable?.through;
  const around = enclosingClasses(scope);
  return declarer !== undefined && around.slice(0, around.indexOf(declarer)).some((type) => missingSupertype(type));
}

function instanceField(heir: ClassSymbol | undefined, field: string): Meaning | undefined {
  if (!heir || memberField(heir, field)?.isStatic !== false) return undefined;
  let symbol: ReturnType<ClassSymbol["superclass"]> = heir;
  while (typeof symbol === "object" && !symbol.ownField(field)) symbol = symbol.superclass();
  return typeof symbol === "object" ? { symbol, field } : undefined;
}

/** The scope of a class's members, with the type variables and the local classes that are visible at the cursor. */
function scopeOfTypes(
  cursor: Cursor,
  members: Scope,
  classes: readonly SourceClass[],
  method?: MethodDeclaration,
): Scope {
  const offset = cursor.start();
  let scope = withTypeParameters(members, method?.typeParameters ?? []);
  for (const symbol of classes) {
    const { placement, span, body, kind, typeParameters } = symbol.declaration;
    if ((symbol.enclosing?.scope ?? symbol.file) !== members) continue;
    if (placement === "local" && span.start <= offset && isSameBlock(cursor, span.start)) {
      scope = { kind: "local-class", parent: scope, symbol };
    }
    // Of the headers, only a record's sees the members.
    const isInHeader = symbol.declaration.name !== "" && span.start <= offset && offset < body.start;
    if (isInHeader) return kind === "record" ? symbol.scope : withTypeParameters(scope, typeParameters);
  }
  return scope;
}

/** Whether the block around an earlier offset is still open at the cursor. */
function isSameBlock(cursor: Cursor, earlier: number): boolean {
  let index = cursor.index;
  for (; cursor.start(index) > earlier; index--) {
    if (cursor.tokenAt(index) === "}") index = Math.min(index, cursor.partner(index));
    if (cursor.start(index) < earlier || index < 0) return false;
  }
  return true;
}

function typeNamedAt(cursor: Cursor, scope: Scope): Meaning | undefined {
  let first = cursor.index;
  while (cursor.tokenAt(first - 1) === "." && isName(cursor.tokenAt(first - 2))) first -= 2;
  const name = [...cursor.textsFrom(first), cursor.peek()].join("");
  const before = cursor.tokenAt(first - 1);
  const isImport = before === "import" || (before === "static" && cursor.tokenAt(first - 2) === "import");
  // Only what looks like a class is worth a search of the whole workspace.
  const reach = /^\p{Lu}/u.test(cursor.peek()) ? "workspace" : "near";
  if (!isImport && !standsForType(cursor, first, scope)) return undefined;
  const symbol = isImport ? fileOf(scope).canonicalType(name, reach) : findClass(scope, name, reach);
  return symbol && { symbol };
}

/** Tells a type from a variable, method, label or enum constant that is named like a class, as `URL` may be. */
function standsForType(cursor: Cursor, first: number, scope: Scope): boolean {
  const [before, after] = [cursor.tokenAt(first - 1), cursor.peek(1)];
  if (before === "." || (before === "new" && cursor.tokenAt(first - 2) === ".")) return false;
  if (/^(new|extends|implements|throws|instanceof|permits|super)$/.test(before)) return true;
  if (cursor.atName(1) || /^(<|\[|\.|\.\.\.|::|@|&|\|)$/.test(after)) return before !== "package";
  if (before === "(") return after === ")" && cursor.peek(2) !== "->";
  let label = first - 1;
  while (cursor.tokenAt(label) === "," && isName(cursor.tokenAt(label - 1))) label -= 2;
  if (cursor.tokenAt(label) === "case") return after === "(";
  if (before === "<" || after === ">") return true;
  return /^[,&]$/.test(before) && /^[,{;)]$/.test(after) && !findVariable(scope, cursor.peek());
}
