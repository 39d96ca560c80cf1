import { readArguments, readBody, readInitializer } from "../../java/code/read-code";
import type { Statement } from "../../java/code/syntax";
import type { MethodDeclaration, TypeDeclaration } from "../../java/declarations";
import { memo } from "../../caching";
import { typeNamed } from "../../java/members/type-names";
import { buildersIn } from "../lombok/builders";
import { movedInitializer } from "../lombok/field-defaults";
import { withTypeParameters } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { StatementWalker } from "./statement-walker";
import type { Context, Declared, Use } from "./uses";

/** A member that holds code. */
interface Part {
  /** Its place among the members. What Lombok moves to a method of its own comes behind the text. */
  readonly start: number;
  readonly isMethod: boolean;
  readonly mayDeclareClass: boolean;
  walk(walker: StatementWalker): void;
}

const codes = new WeakMap<SourceClass, ClassCode>();

export function codeOf(type: SourceClass): ClassCode {
  return memo(codes, type, () => new ClassCode(type));
}

/** The code of one class, read as far as a question needs it, and once for all compilers. */
class ClassCode {
  private readonly parts: readonly Part[];
  private readonly walked = new Map<Part, StatementWalker>();
  private allUses?: readonly Use[];

  constructor(private readonly owner: SourceClass) {
    this.parts = partsOf(owner).sort((a, b) => a.start - b.start);
  }

  /** Its local and anonymous classes. */
  declared(): Declared[] {
    return this.parts.flatMap((part) => (part.mayDeclareClass ? this.walk(part).declared : []));
  }

  /** In the order in which javac meets them, which is the order of the captured fields. */
  uses(): readonly Use[] {
    if (this.allUses) return this.allUses;
    const nested = this.owner.members.map((member) => ({
      start: member.declaration.span.start,
      uses: [{ kind: "nested", nested: member, context: contextOf(this.owner, false) } as const],
    }));
    return (this.allUses = [...this.parts.map((part) => ({ start: part.start, uses: this.walk(part).uses })), ...nested]
      .sort((a, b) => a.start - b.start)
      .flatMap(({ uses }): readonly Use[] => uses));
  }

  /** In the order in which ecj meets them: initializers before methods. Member classes are left out. */
  flow(of: "all" | "declaring"): Use[] {
    return this.parts
      .filter(({ mayDeclareClass }) => of === "all" || mayDeclareClass)
      .sort((a, b) => Number(a.isMethod) - Number(b.isMethod))
      .flatMap((part) => this.walk(part).flow);
  }

  private walk(part: Part): StatementWalker {
    return memo(this.walked, part, () => {
      const { owner } = this;
      const walker = new StatementWalker(owner, owner.isInner || owner.site !== undefined);
      part.walk(walker);
      return walker;
    });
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
  const add = (start: number, isMethod: boolean, mayDeclareClass: boolean, walk: Part["walk"]): void => {
    if (needsAll || mayDeclareClass) parts.push({ start, isMethod, mayDeclareClass, walk });
  };

  if (methods.every((method) => method.returnType)) {
    const context = { ...contextOf(owner, false), inConstructor: true };
    add(-1, true, false, (walker) => walker.superCall(context, owner.site?.supertype !== undefined));
  }
  const { enclosing } = owner;
  // The builder of an instance method calls it.
  if (enclosing && needsAll && buildersIn(owner).length > 0) {
    add(Infinity, true, false, (walker) =>
      walker.noteUse({ kind: "instance", of: enclosing, context: contextOf(owner, false) }),
    );
  }
  for (const { nameSpan, arguments: written, body } of constants) {
    add(nameSpan.start, false, body !== undefined || written?.mayDeclareClass === true, (walker) => {
      const values = written ? readArguments(text, written) : [];
      const type = typeNamed(owner.declaration.name);
      walker.instantiate({ kind: "new", type, arguments: values, body, isDiamond: false }, contextOf(owner, true));
    });
  }
  for (const field of fields) {
    const { initializer, type } = field;
    if (!initializer || !(needsAll || initializer.mayDeclareClass)) continue;
    const moved = movedInitializer(owner, field);
    const context = { ...contextOf(owner, field.isStatic || allStatic || !!moved?.isStatic), inInitializer: !moved };
    add(initializer.start + (moved?.round ?? 0) * text.length, !!moved, initializer.mayDeclareClass, (walker) =>
      walker.expression(readInitializer(text, initializer), context, { kind: "declared", type, scope: owner.scope }),
    );
  }
  for (const { body, isStatic } of initializers) {
    add(body.start, false, body.mayDeclareClass, (walker) =>
      walker.statement(readBody(text, body), { ...contextOf(owner, isStatic), inInitializer: true }),
    );
  }
  for (const method of methods) {
    const { body } = method;
    if (body)
      add(body.start, true, body.mayDeclareClass, (walker) => walkMethod(walker, owner, method, readBody(text, body)));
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
  const returns = method.returnType && ({ kind: "declared", type: method.returnType, scope } as const);
  const context = walker.declare(variables, { ...contextOf(owner, isStatic), scope, inConstructor, returns });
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
