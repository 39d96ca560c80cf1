import { bindingsAfter, bindingsWhen } from "../../java/code/flow";
import { qualifiedNameOf, type If, type Loop, type Statement, type Switch, type Try } from "../../java/code/syntax";
import { NEVER } from "./dead-code";
import { ExpressionWalker, guarded } from "./expression-walker";
import { declare, iteratedType } from "./locals";
import type { Context } from "./uses";

export class StatementWalker extends ExpressionWalker {
  statement(node: Statement | undefined, context: Context): Context {
    switch (node?.kind) {
      case undefined:
        return context;
      case "variables":
        return node.variables.reduce((before, variable) => {
          const after = this.declare([variable], before);
          const { initializer, type } = variable;
          this.expression(initializer, after, type && { kind: "declared", type, scope: before.scope });
          return after;
        }, context);
      case "class":
        return {
          ...context,
          scope: { kind: "local-class", parent: context.scope, symbol: this.declareClass(node.declaration, context) },
        };
      case "block":
        this.statements(node.statements, context);
        break;
      case "expression":
        this.expression(node.expression, context);
        break;
      case "jump":
        this.expression(node.value, context, node.keyword === "return" ? context.returns : undefined);
        break;
      case "labelled":
        this.statement(node.body, context);
        break;
      case "if":
        this.expression(node.test, context);
        this.statement(node.then, this.when(node.test, true, context));
        this.statement(node.otherwise, this.when(node.test, false, context));
        return this.declare(bindingsAfter(node), behind(node, context));
      case "loop":
        this.loop(node, context);
        break;
      case "for-each":
        this.dereference(node.source, context);
        this.statement(
          node.body,
          declare(context, this.holder, node.variable, () => iteratedType(node.source, context.scope)),
        );
        break;
      case "try":
        this.tryStatement(node, context);
        break;
      case "switch":
        this.switchBlock(node, context);
        break;
    }
    return this.declare(bindingsAfter(node), context);
  }

  statements(nodes: readonly Statement[], context: Context): Context {
    return nodes.reduce((current, node) => this.statement(node, current), context);
  }

  private loop({ setup, test, updates, body, testsLast }: Loop, around: Context): void {
    const context = this.statements(setup, around);
    if (testsLast) this.statement(body, context);
    this.expression(test, context);
    if (testsLast) return;
    const inside = this.declare(bindingsWhen(test, true), context);
    this.secondFlowsFirst(
      () => this.expressions(updates, inside),
      () => this.statement(body, inside),
    );
  }

  private tryStatement({ body, catches, finalizer }: Try, context: Context): void {
    const caught = isEmpty(body) ? guarded(NEVER, true, context, "javac") : context;
    const attempt = (): void => {
      this.statement(body, context);
      for (const handler of catches) this.statement(handler, caught);
    };
    this.secondFlowsFirst(attempt, () => this.statement(finalizer, context));
  }

  /** Walks two parts that ecj takes the other way round. */
  private secondFlowsFirst(first: () => unknown, second: () => unknown): void {
    const start = this.flow.length;
    first();
    const late = this.flow.splice(start);
    second();
    for (const use of late) this.flow.push(use);
  }

  /** The labels are constants, which ask for nothing. A variable of one group stays in scope in the next. */
  private switchBlock({ selector, cases }: Switch, context: Context): void {
    this.expression(selector, context);
    let shared = context;
    for (const { bindings, guard, body } of cases) {
      const bound = this.declare(bindings, shared);
      this.expression(guard, bound);
      this.statements(body, this.declare(bindingsWhen(guard, true), bound));
      shared = this.declare(
        body.flatMap((each) => (each.kind === "variables" ? each.variables : [])),
        shared,
      );
    }
  }
}

/** The body of a `try` is its resources and then its block. */
function isEmpty(body: Statement): boolean {
  const [first] = body.kind === "block" ? body.statements : [];
  return first?.kind === "block" && first.statements.length === 0;
}

/** ecj also drops what follows `if (true) return;`, though not where the test is a mere name, as in `!DEBUG`. */
function behind({ test, then, otherwise }: If, context: Context): Context {
  const jumps = (branch: Statement | undefined): boolean =>
    branch?.kind === "jump" || (branch?.kind === "block" && jumps(branch.statements.at(-1)));
  const isName = qualifiedNameOf(test.kind === "unary" ? test.operand : test) !== undefined;
  return isName || jumps(then) === jumps(otherwise) ? context : guarded(test, !jumps(then), context, "ecj");
}
