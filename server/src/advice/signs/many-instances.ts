import { memo } from "../../caching";
import type { MethodDeclaration, SourceUnit, TypeDeclaration, TypeName } from "../../java/declarations";
import type { ClassLayout } from "../../resolve/class-layout";
import { withoutPackage } from "../../words";
import type { AdviceOptions, Surroundings } from "../finding";
import { classAround, fileCodeOf } from "../source/file-code";
import { isOneOff, isTestCode } from "./one-offs";

/** Why a class may have many instances. */
export type Sign =
  | { readonly kind: "heap" | "record" | "data" | "node" }
  /** `holder` is a field, such as `Book.orders`. */
  | { readonly kind: "element"; readonly holder: string };

/** Fewer objects than this cannot add up to much. */
const MANY_ON_THE_HEAP = 1000;
const CONTAINER = /(?:List|Set|Map|Queue|Deque|Collection|Vector|Stack|Array|Cache|[mM]ap|Table|[tT]able|Buffer)$/;
const OBJECT_METHOD = /^(?:equals|hashCode|toString|compareTo|clone)$/;
const ROOTS = ["java.lang.Object", "java.lang.Record"];

/** The strongest sign that there is. A count in the loaded heap overrules all that the source suggests. */
export function signOfMany(subject: ClassLayout, { heap }: AdviceOptions, around: Surroundings): Sign | undefined {
  const { name, kind, chain, source } = subject;
  if (subject.isAbstract || chain.some((level) => level.name === "java.lang.Enum")) return undefined;
  if (around.isTest || (source && isTestCode(source.unit))) return undefined;
  const instances = heap?.instances.get(name);
  if (instances !== undefined) return instances >= MANY_ON_THE_HEAP ? { kind: "heap" } : undefined;
  if (source?.declaration.name === "" || isOneOff(subject)) return undefined;
  if (isNode(subject)) return { kind: "node" };
  if (kind === "record") return { kind: "record" };
  if (isPlainData(subject)) return { kind: "data" };
  const holder = source && holderOf(source.declaration, source.unit, around);
  return holder === undefined ? undefined : { kind: "element", holder };
}

/** The sentence that tells the reader why this class was singled out. The heap's count has one of its own. */
export function describeSign(sign: Sign): string | undefined {
  if (sign.kind === "heap") return undefined;
  if (sign.kind === "element") return `There may be many: '${sign.holder}' holds them.`;
  const what = { record: "is a record", data: "is plain data", node: "links to its own type" }[sign.kind];
  return `There may be many: it ${what}.`;
}

function isNode({ name, chain }: ClassLayout): boolean {
  const fields = chain.at(-1)?.fields ?? [];
  return fields.some((field) => field.origin === "source" && field.type.replaceAll("[]", "") === name);
}

/** It and its superclasses have fields and ways to reach them, and do nothing else. */
function isPlainData({ chain, source }: ClassLayout): boolean {
  if (!source || source.declaration.placement === "implicit" || !onlyHoldsData(source.unit, source.declaration))
    return false;
  return chain.slice(0, -1).every(({ name, fields }) => {
    const written = fields.find((field) => field.source)?.source;
    const declaration = written && classAround(written.unit, written.declaration.nameSpan);
    return declaration ? onlyHoldsData(written.unit, declaration) : ROOTS.includes(name);
  });
}

function onlyHoldsData(unit: SourceUnit, { fields, methods }: TypeDeclaration): boolean {
  const isAccessor = ({ name, body }: MethodDeclaration): boolean =>
    (/^(?:get|is|has|set|with)[A-Z]/.test(name) || fields.some((field) => field.name === name)) &&
    (!body || unit.text.slice(body.start, body.end).split(";").length <= 3);
  return methods.every(
    (method) =>
      !method.returnType ||
      method.modifiers.includes("static") ||
      OBJECT_METHOD.test(method.name) ||
      isAccessor(method),
  );
}

/** A field of the class's own file, or else of its package, whose array or collection holds it. */
function holderOf(type: TypeDeclaration, unit: SourceUnit, around: Surroundings): string | undefined {
  const own = elementsIn(unit).get(type.name);
  if (own !== undefined || type.modifiers.includes("private") || type.placement === "local") return own;
  const isNested = type.placement === "member";
  const means = (other: SourceUnit): boolean =>
    !isTestCode(other) &&
    // The name of a nested class is common, so the other file must name the top-level class too.
    (isNested
      ? unit.types.some(({ name }) => fileCodeOf(other).find(name).length > 0)
      : !other.imports.some(({ name }) => withoutPackage(name) === type.name)) &&
    !declares(other.types, type.name);
  const other = around.neighbours().find((each) => elementsIn(each).has(type.name) && means(each));
  return other && elementsIn(other).get(type.name);
}

function declares(types: readonly TypeDeclaration[], name: string): boolean {
  return types.some((type) => type.name === name || declares(type.memberTypes, name));
}

const elements = new WeakMap<SourceUnit, ReadonlyMap<string, string>>();

/** The simple names of the classes that a file's fields hold many of, each with the first such field. */
function elementsIn(unit: SourceUnit): ReadonlyMap<string, string> {
  return memo(elements, unit, () => {
    const found = new Map<string, string>();
    const note = (type: TypeName, holder: string, isHeld: boolean): void => {
      if ((isHeld || type.dimensions > 0) && !found.has(withoutPackage(type.name)))
        found.set(withoutPackage(type.name), holder);
      const holds = CONTAINER.test(type.name) || (isHeld && type.name === "?");
      for (const argument of type.arguments) note(argument, holder, holds);
    };
    const visit = ({ name, fields, memberTypes }: TypeDeclaration): void => {
      // A constant table is as long as its text.
      const variable = fields.filter((field) => !(field.isStatic && field.type.dimensions > 0 && isTable(field)));
      for (const field of variable) note(field.type, `${name}.${field.name}`, false);
      memberTypes.forEach(visit);
    };
    const isTable = ({ initializer }: TypeDeclaration["fields"][number]): boolean =>
      initializer !== undefined && unit.text[initializer.end - 1] === "}";
    unit.types.forEach(visit);
    return found;
  });
}
