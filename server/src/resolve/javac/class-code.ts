import { readArguments, readBody, readInitializer } from "../../java/code/read-code";
import type { Statement } from "../../java/code/syntax";
import type { MethodDeclaration, TypeDeclaration } from "../../java/declarations";
import { withTypeParameters } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { assignNumbers } from "./numbering";
import { StatementWalker } from "./statement-walker";
import type { Context, Use } from "./uses";

/** A member that holds code. */
interface Part {
  readonly start: number;
  readonly mayDeclareClass: boolean;
  walk(walker: StatementWalker): void;
}

/** The code of one class, read as far as a question needs it. */
export class ClassCode {
  private readonly parts: readonly Part[];
  private readonly walked = new Map<Part, StatementWalker>();
  /** Its local and anonymous classes, numbered as javac does. */
  readonly localClasses: readonly SourceClass[];

  constructor(
    private readonly owner: SourceClass,
    private readonly compiler: number,
  ) {
    this.parts = partsOf(owner).sort((a, b) => a.start - b.start);
    const order = this.parts.flatMap((part) => (part.mayDeclareClass ? this.walk(part).declared : []));
    assignNumbers(order);
    this.localClasses = [...new Set(order)];
  }

  /** In the order in which javac meets them, which is the order of the captured fields. */
  uses(): Use[] {
    const nested = this.owner.members.map((member) => ({
      start: member.declaration.span.start,
      uses: [{ kind: "nested", nested: member, context: contextOf(this.owner, false) } as const],
    }));
    return [...this.parts.map((part) => ({ start: part.start, uses: this.walk(part).uses })), ...nested]
      .sort((a, b) => a.start - b.start)
      .flatMap(({ uses }): readonly Use[] => uses);
  }

  private walk(part: Part): StatementWalker {
    let walker = this.walked.get(part);
    if (!walker) {
      const { owner } = this;
      walker = new StatementWalker(owner, owner.isInner || owner.site !== undefined, this.compiler);
      part.walk(walker);
      this.walked.set(part, walker);
    }
    return walker;
  }
}

/** False for most classes, whose code then need not be looked at. */
export function mayDeclareClasses({ constants, fields, initializers, methods }: TypeDeclaration): boolean {
  return (
    methods.some(({ body }) => body?.mayDeclareClass) ||
    fields.some(({ initializer }) => initializer?.mayDeclareClass) ||
    initializers.some(({ body }) => body.mayDeclareClass) ||
    constants.some(({ body, arguments: written }) => body ?? written?.mayDeclareClass)
  );
}

function contextOf({ scope }: SourceClass, isStatic: boolean): Context {
  return { scope, isStatic, inPrologue: false, inConstructor: false, lambdaDepth: 0 };
}

/** Only those parts that can matter: a class that is neither inner nor local needs just the classes in its code. */
function partsOf(owner: SourceClass): Part[] {
  const { text } = owner.file.unit;
  const { constants, fields, initializers, methods } = owner.declaration;
  const needsAll = owner.isInner || owner.site !== undefined;
  const allStatic = owner.isUtilityClass;
  const parts: Part[] = [];
  const add = (start: number, mayDeclareClass: boolean, walk: Part["walk"]): void => {
    if (needsAll || mayDeclareClass) parts.push({ start, mayDeclareClass, walk });
  };

  if (methods.every((method) => method.returnType)) {
    const context = { ...contextOf(owner, false), inConstructor: true };
    add(-1, false, (walker) => walker.superCall(context, owner.site?.supertype !== undefined));
  }
  for (const { nameSpan, arguments: written, body } of constants) {
    add(nameSpan.start, body !== undefined || written?.mayDeclareClass === true, (walker) => {
      const values = written ? readArguments(text, written) : [];
      walker.instantiate({ arguments: values, body, isDiamond: false }, contextOf(owner, true));
    });
  }
  for (const { initializer, isStatic } of fields) {
    if (!initializer) continue;
    add(initializer.start, initializer.mayDeclareClass, (walker) =>
      walker.expression(readInitializer(text, initializer), contextOf(owner, isStatic || allStatic)),
    );
  }
  for (const { body, isStatic } of initializers) {
    add(body.start, body.mayDeclareClass, (walker) =>
      walker.statement(readBody(text, body), contextOf(owner, isStatic)),
    );
  }
  for (const method of methods) {
    const { body } = method;
    if (body)
      add(body.start, body.mayDeclareClass, (walker) => walkMethod(walker, owner, method, readBody(text, body)));
  }
  return parts;
}

function walkMethod(walker: StatementWalker, owner: SourceClass, method: MethodDeclaration, body: Statement): void {
  const inConstructor = !method.returnType;
  const isStatic = method.modifiers.includes("static") || (owner.isUtilityClass && !inConstructor);
  const scope = withTypeParameters(owner.scope, method.typeParameters);
  const isCompact = inConstructor && method.parameters.length === 0 && owner.declaration.kind === "record";
  const parameters = isCompact
    ? owner.declaration.fields.filter((field) => field.isRecordComponent)
    : method.parameters;
  const variables = parameters.map(({ name, type }) => ({ name, type }));
  const context = walker.declare(variables, { ...contextOf(owner, isStatic), scope, inConstructor });
  const statements = body.kind === "block" ? body.statements : [body];

  const prologueLength = inConstructor ? statements.findIndex(isConstructorCall) + 1 : 0;
  if (inConstructor && prologueLength === 0) walker.superCall(context, false);
  const afterPrologue = walker.statements(statements.slice(0, prologueLength), { ...context, inPrologue: true });
  walker.statements(statements.slice(prologueLength), { ...afterPrologue, inPrologue: false });
}

function isConstructorCall(statement: Statement): boolean {
  if (statement.kind !== "expression" || statement.expression.kind !== "call") return false;
  return statement.expression.name === "super" || statement.expression.name === "this";
}
