import { memo } from "../caching";
import { STRING, evaluate, type Constness } from "../java/code/constants";
import { readBody, readInitializer } from "../java/code/read-code";
import { qualifiedNameOf, type ArrayCreation, type Call, type Expression, type Statement } from "../java/code/syntax";
import type { Code, FieldDeclaration, TypeDeclaration, TypeName } from "../java/declarations";
import { typeNamed } from "../java/members/type-names";
import { PRIMITIVES } from "../java/tokens/keywords";
import { lastSegment, type FieldSymbol } from "../resolve/symbols/class-symbol";
import { classNamedBy, constnessOf } from "../resolve/symbols/expression-values";
import { memberField } from "../resolve/symbols/inheritance";
import { findVariable } from "../resolve/symbols/scope";
import type { SourceClass } from "../resolve/symbols/source-class";
import { unlessTooDeep } from "../resolve/too-deep";

/** What a class's own code puts into a field. A member is absent where the code does not say. */
export interface Made {
  readonly state?: "null" | "shared";
  /** The class after `new`, or an array's type. */
  readonly type?: TypeName;
  /** A key of `FACTORIES`. */
  readonly factory?: string;
  readonly size?: number;
  /** The constructor's first argument. `other` is one that is not evidently a number. */
  readonly argument?: number | "number" | "other";
  /** The constructor has a second argument, other than the usual load factor. */
  readonly isTuned?: boolean;
  readonly isAnonymous?: boolean;
  readonly elements?: Made;
}

/** A constructor, or the initialiser blocks together. */
interface Body {
  /** What its plain statements last assign to each field. */
  readonly assigned: ReadonlyMap<string, Expression>;
  /** The types of its parameters and variables, by name. */
  readonly locals: ReadonlyMap<string, TypeName | undefined>;
  readonly call?: Call;
}

const NO_CODE: Body = { assigned: new Map(), locals: new Map() };
const SHARED: Made = { state: "shared" };

const immutable = (factory: string, size?: number): Made => ({ factory, size });
const forEntries = (name: string, [n]: readonly Made["argument"][]): Made => ({
  type: typeNamed(`java.util.${name}`),
  argument: typeof n === "number" ? Math.ceil(n / 0.75) : "number",
});

/** What the JDK's static methods make, by `Class.method`. */
const CALLS: readonly [RegExp, (name: string, all: readonly Made["argument"][]) => Made][] = [
  [/^(List|Set)\.of$/, (name, all) => immutable(`${name}.of`, all.length)],
  [/^Map\.of$/, (_, all) => immutable("Map.of", Math.floor(all.length / 2))],
  [/^(List|Set|Map)\.(copyOf|ofEntries)$/, (name) => immutable(`${name}.of`)],
  [/^EnumSet\./, () => ({ type: typeNamed("java.util.EnumSet") })],
  [/^(Collections\.empty|Optional(Int|Long|Double)?\.empty$)/, () => SHARED],
  [/^ConcurrentHashMap\.newKeySet$/, (_, [argument]) => ({ factory: "ConcurrentHashMap.newKeySet", argument })],
  [/^((?:Linked)?Hash(?:Map|Set))\.new\1$/, forEntries],
];

const constructors = new WeakMap<TypeDeclaration, readonly Body[]>();

/** Reads what the initialisers and constructors of one class make. */
export class Initialisers {
  /** Whether an answer so far took the meaning of a name that may be declared in another class. */
  hasLookedUp = false;

  constructor(private readonly owner: SourceClass) {}

  /** `field` is its declaration, unless it is inherited. Undefined if this class leaves the field alone. */
  madeFor(name: string, field?: FieldDeclaration): Made | undefined {
    return unlessTooDeep(() => {
      const { text } = this.owner.file.unit;
      const isStatic = field?.isStatic ?? false;
      const isFinal = field?.modifiers.includes("final") ?? false;
      const read = (value: Expression, body: Body): Made[] =>
        value.kind === "literal" && value.token === "null" && !isFinal ? [] : [this.madeBy(value, body, isFinal)];
      const assignedIn = (body: Body): Made[] | undefined => {
        const value = body.assigned.get(name);
        return value && read(value, body);
      };
      const written = field?.initializer && read(readInitializer(text, field.initializer), NO_CODE);
      if (isFinal && written) return written[0];
      const blocks = this.owner.declaration.initializers.filter((block) => block.isStatic === isStatic);
      const first =
        blocks.map(({ body }) => assignedIn(readPlainStatements(text, body))).findLast(Boolean) ?? written ?? [];
      const bodies = isStatic ? [] : this.constructors();
      const all = bodies.length === 0 ? first : bodies.flatMap((body) => assignedIn(body) ?? first);
      return all.length === 0 ? undefined : unlessNull(all);
    });
  }

  /** The arguments that its constructors pass to the superclass. */
  passedUp(): Made {
    const all = this.constructors().map((body) => this.withArguments({}, body.call?.arguments ?? [], body));
    return all.length === 0 ? {} : all.reduce(merged);
  }

  /** Without those that only lead to another. */
  private constructors(): readonly Body[] {
    const { declaration, file } = this.owner;
    return memo(constructors, declaration, () =>
      declaration.methods.flatMap(({ returnType, body, parameters }) => {
        if (returnType || !body) return [];
        const read = readPlainStatements(
          file.unit.text,
          body,
          new Map(parameters.map(({ name, type }) => [name, type])),
        );
        return read.call?.name === "this" ? [] : [read];
      }),
    );
  }

  private madeBy(value: Expression, body: Body, isFinal = false): Made {
    switch (value.kind) {
      case "parentheses":
      case "cast":
        return this.madeBy(value.operand, body, isFinal);
      case "conditional":
        return unlessNull([value.then, value.otherwise].map((arm) => this.madeBy(arm, body)));
      case "new":
        return this.withArguments({ type: value.type, isAnonymous: value.body && true }, value.arguments, body);
      case "new-array":
        return this.arrayMadeBy(value, body);
      case "call":
        return this.madeByCall(value, body);
      // The object is counted where it is assigned first.
      case "assignment":
        return fieldAssignedBy(value.target, body.locals) === undefined ? {} : SHARED;
      case "self":
      case "class-literal":
        return SHARED;
      default:
        return this.madeByValue(value, body, isFinal);
    }
  }

  private madeByValue(value: Expression, body: Body, isFinal: boolean): Made {
    if (value.kind === "literal" && value.token === "null") return { state: "null" };
    const constant = this.constantOf(value, body);
    if (typeof constant === "object") {
      const isCached =
        isFinal && typeof constant.value === "bigint" && constant.value >= -128n && constant.value < 128n;
      return constant.type === STRING || isCached ? SHARED : {};
    }
    const field = this.fieldNamedBy(value, body);
    if (!field?.isStatic) return {};
    const type = field.type();
    return type.dimensions === 0 && PRIMITIVES.has(type.name) ? {} : SHARED;
  }

  private fieldNamedBy(value: Expression, body: Body): FieldSymbol | undefined {
    const head = qualifiedNameOf(value)?.split(".")[0];
    if (head === undefined || body.locals.has(head)) return undefined;
    this.hasLookedUp = true;
    if (value.kind !== "select") {
      const found = findVariable(this.owner.scope, head);
      return found?.kind === "field" ? found.symbol : undefined;
    }
    const holder = classNamedBy(value.target, this.owner.scope);
    return holder && memberField(holder, value.name);
  }

  private madeByCall({ target, name, arguments: all }: Call, body: Body): Made {
    const className = lastSegment((target && qualifiedNameOf(target)) ?? "");
    const make = CALLS.find(([pattern]) => pattern.test(`${className}.${name}`))?.[1];
    if (!make || !target || !classNamedBy(target, this.owner.scope)?.name.startsWith("java.util.")) return {};
    const made = make(
      className,
      all.map((argument) => this.argumentOf(argument, body)),
    );
    if (made.size === undefined) return made;
    const isSpread = all.length === 1 && all[0]?.kind === "name" && body.locals.get(all[0].name)?.dimensions;
    return isSpread ? { factory: made.factory } : { ...made, elements: this.commonTo(all, body) };
  }

  private arrayMadeBy({ type, lengths, elements }: ArrayCreation, body: Body): Made {
    if (elements) return { type, size: elements.length, elements: this.commonTo(elements, body) };
    const levels = lengths.map((length) => this.argumentOf(length, body));
    const rows = levels.reduceRight<Made | undefined>(
      (inner, size) => ({ size: typeof size === "number" ? size : undefined, elements: inner }),
      undefined,
    );
    return { ...rows, type };
  }

  private commonTo(elements: readonly Expression[], body: Body): Made | undefined {
    return elements.length === 0 ? undefined : elements.map((element) => this.madeBy(element, body)).reduce(merged);
  }

  private withArguments(made: Made, [first, second]: readonly Expression[], body: Body): Made {
    const isUsual = second?.kind === "literal" && /^0?\.750*[fF]?$/.test(second.token);
    return { ...made, argument: first && this.argumentOf(first, body), isTuned: second && !isUsual };
  }

  private argumentOf(value: Expression, body: Body): Made["argument"] {
    const constant = this.constantOf(value, body);
    if (typeof constant === "object" && typeof constant.value === "bigint") {
      return constant.value >= 0n && constant.value < 2n ** 31n ? Number(constant.value) : "number";
    }
    const isNumber = value.kind === "binary" || (value.kind === "name" && body.locals.get(value.name)?.name === "int");
    return isNumber ? "number" : "other";
  }

  private constantOf(value: Expression, body: Body): Constness {
    return evaluate(value, (name) => {
      const head = qualifiedNameOf(name)?.split(".")[0];
      if (head === undefined || body.locals.has(head)) return "variable";
      this.hasLookedUp = true;
      return constnessOf(name, this.owner.scope);
    });
  }
}

/** A field is taken to hold an object wherever it may. */
function unlessNull(ways: readonly Made[]): Made {
  const others = ways.filter(({ state }) => state !== "null");
  return others.length === 0 ? { state: "null" } : others.reduce(merged);
}

/** What two ways to fill a field have in common. */
function merged(a: Made, b: Made): Made {
  if (a.state !== b.state || a.type?.name !== b.type?.name || a.factory !== b.factory) return {};
  return {
    ...a,
    size: a.size === b.size ? a.size : undefined,
    argument: a.argument === b.argument ? a.argument : "number",
    isTuned: a.isTuned || b.isTuned,
    isAnonymous: a.isAnonymous || b.isAnonymous,
    elements: a.elements && b.elements && merged(a.elements, b.elements),
  };
}

/** A compact constructor has no parameters here, so what it assigns to a component counts as the field's. */
function readPlainStatements(text: string, code: Code, locals = new Map<string, TypeName | undefined>()): Body {
  const block = readBody(text, code);
  const statements: readonly Statement[] = block.kind === "block" ? block.statements : [];
  const assigned = new Map<string, Expression>();
  let call: Call | undefined;
  for (const statement of statements) {
    if (statement.kind === "variables") for (const { name, type } of statement.variables) locals.set(name, type);
    if (statement.kind !== "expression") continue;
    let { expression } = statement;
    if (expression.kind === "call" && (expression.name === "this" || expression.name === "super")) call = expression;
    for (; expression.kind === "assignment"; expression = expression.value) {
      const name = fieldAssignedBy(expression.target, locals);
      if (name !== undefined) assigned.set(name, expression.value);
    }
  }
  return { assigned, locals, call };
}

function fieldAssignedBy(target: Expression, locals: Body["locals"]): string | undefined {
  if (target.kind === "name") return locals.has(target.name) ? undefined : target.name;
  const isOwn = target.kind === "select" && target.target.kind === "self" && !target.target.qualifier;
  return isOwn ? target.name : undefined;
}
