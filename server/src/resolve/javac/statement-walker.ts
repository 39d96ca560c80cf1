import { bindingsAfter, bindingsWhen } from "../../java/code/flow";
import type { Loop, Statement, Switch } from "../../java/code/syntax";
import { ExpressionWalker } from "./expression-walker";
import { declare } from "./locals";
import type { Context } from "./uses";

export class StatementWalker extends ExpressionWalker {
  statement(node: Statement | undefined, context: Context): Context {
    switch (node?.kind) {
      case undefined:
        return context;
      case "variables":
        return node.variables.reduce((before, variable) => {
          const after = this.declare([variable], before);
          this.expression(variable.initializer, after);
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
        this.expression(node.value, context);
        break;
      case "labelled":
        this.statement(node.body, context);
        break;
      case "if":
        this.expression(node.test, context);
        this.statement(node.then, this.when(node.test, true, context));
        this.statement(node.otherwise, this.when(node.test, false, context));
        break;
      case "loop":
        this.loop(node, context);
        break;
      case "for-each":
        this.dereference(node.source, context);
        this.statement(node.body, declare(context, this.holder, node.variable, node.source));
        break;
      case "try":
        for (const part of [node.body, ...node.catches, node.finalizer]) this.statement(part, context);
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
    this.expressions(updates, inside);
    this.statement(body, inside);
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
