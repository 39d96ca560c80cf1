import type { FieldDeclaration, SourceUnit, Span, TypeDeclaration } from "../../java/declarations";
import { isName, PRIMITIVES } from "../../java/tokens/keywords";
import { tokenize } from "../../java/tokens/lexer";
import type { Arrangement } from "./arrangement";

/** A field or an initializer block, and what its code might do. Every doubt counts as a yes. */
interface Step {
  readonly field?: FieldDeclaration;
  readonly start: number;
  readonly runsCode: boolean;
  /** It may change, or depend on, something outside the object. */
  readonly hasEffects: boolean;
  /** It may read or write any field of the object. */
  readonly reachesThis: boolean;
  readonly names: ReadonlySet<string>;
}

/** Making one of these from constants neither reads nor changes anything else. */
const PLAIN_CLASSES =
  /^(Object|String|StringBuilder|BitSet|ArrayDeque|(Array|Linked)List|(Hash|LinkedHash|Tree)(Map|Set)|ConcurrentHashMap|Atomic(Boolean|Integer|Long|Reference)|ReentrantLock)$/;
const TYPE_NAME = /^\p{Lu}/u;

export interface Initialization {
  /** Whether the class still compiles, and builds the same objects, with its fields so arranged. */
  survives(arrangement: Arrangement): boolean;
}

export function initializationOf(
  unit: SourceUnit,
  type: TypeDeclaration,
  enclosing: readonly TypeDeclaration[],
): Initialization {
  const scope = scopeOf(unit, type, enclosing);
  const stepOf = (start: number, code: Span | undefined, field?: FieldDeclaration): Step => {
    const tokens = code ? tokenize(unit.text, code).texts : [];
    const hasEffects = !field || !isInert(tokens, scope);
    const reachesThis = hasEffects && (!field || mayReachThis(tokens, scope));
    return { field, start, runsCode: code !== undefined, hasEffects, reachesThis, names: new Set(tokens) };
  };
  const steps = [
    ...type.fields
      .filter((field) => !field.isStatic)
      .map((field) => stepOf(field.nameSpan.start, field.initializer, field)),
    ...type.initializers.filter((block) => !block.isStatic).map(({ body }) => stepOf(body.start, body)),
  ];
  return {
    survives(arrangement) {
      const starts = new Map<FieldDeclaration | undefined, number>();
      for (const { slot, pieces } of arrangement) {
        const fields = pieces.flatMap((piece) => piece.fields);
        fields.forEach((field, index) => starts.set(field, slot.start + index / fields.length));
      }
      const moved = steps.map((step) => ({ step, start: starts.get(step.field) ?? step.start }));
      return moved.every(
        (a) =>
          !a.step.hasEffects ||
          moved.every((b) => a.step.start < b.step.start === a.start < b.start || !dependsOn(a.step, b.step)),
      );
    },
  };
}

function dependsOn(step: Step, other: Step): boolean {
  // Naming a field that is declared further down does not compile, even if it has no initializer.
  return (
    other.hasEffects ||
    (step.reachesThis && other.runsCode) ||
    (other.field !== undefined && step.names.has(other.field.name))
  );
}

interface Scope {
  readonly constants: ReadonlySet<string>;
  readonly instanceFields: ReadonlySet<string>;
  /** Whether `new` may hand `this` to that class. */
  readonly mayBeInner: (name: string) => boolean;
}

function scopeOf(unit: SourceUnit, type: TypeDeclaration, enclosing: readonly TypeDeclaration[]): Scope {
  const types = [type, ...enclosing];
  const isConstant = ({ isStatic, modifiers, type: { name, dimensions } }: FieldDeclaration): boolean =>
    isStatic && modifiers.includes("final") && dimensions === 0 && (PRIMITIVES.has(name) || name === "String");
  const fields = types.flatMap((each) => each.fields);
  const variables = new Set(fields.filter((field) => !isConstant(field)).map((field) => field.name));
  const isImported = (name: string): boolean => unit.imports.some((each) => each.name.endsWith(`.${name}`));
  return {
    constants: new Set(fields.map((field) => field.name).filter((name) => !variables.has(name))),
    instanceFields: new Set(type.fields.filter((field) => !field.isStatic).map((field) => field.name)),
    mayBeInner: (name) =>
      types.some((each) => each.memberTypes.some((member) => member.name === name)) ||
      (type.superclass !== undefined && !PLAIN_CLASSES.test(name) && !isImported(name)),
  };
}

/** Made of literals, constants, operators, new arrays and new empty collections. */
function isInert(tokens: readonly string[], { constants, mayBeInner }: Scope): boolean {
  let inTypeArguments = 0;
  return tokens.every((token, index) => {
    const isCreated = tokens[index - 1] === "new";
    if (token === "<" && (inTypeArguments > 0 || tokens[index - 2] === "new")) inTypeArguments++;
    else if (token === ">" && inTypeArguments > 0) inTypeArguments--;
    if (inTypeArguments > 0 || !isName(token)) return token !== "this" && token !== "super";
    if (isCreated) return tokens[index + 1] === "[" || (PLAIN_CLASSES.test(token) && !mayBeInner(token));
    return constants.has(token) && tokens[index + 1] !== "(";
  });
}

/** A name that is not capitalised, and follows no dot, may be a field or a method of this object. */
function mayReachThis(tokens: readonly string[], { constants, instanceFields, mayBeInner }: Scope): boolean {
  return tokens.some((token, index) => {
    if (token === "this" || token === "super") return true;
    if (!isName(token) || tokens[index - 1] === ".") return false;
    if (tokens[index - 1] === "new") return mayBeInner(token) || tokens[index + 1] === "." || tokens.includes("{");
    return (
      tokens[index + 1] === "(" ||
      instanceFields.has(token) ||
      tokens[index + 1] === "::" ||
      !(TYPE_NAME.test(token) || constants.has(token))
    );
  });
}
