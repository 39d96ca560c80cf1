import { memo } from "../../caching";
import type { MethodDeclaration, SourceUnit, TypeDeclaration, TypeName } from "../../java/declarations";
import type { ClassLayout } from "../../resolve/class-layout";
import { withoutPackage } from "../../words";
import type { AdviceOptions, Surroundings } from "../finding";
import { classAround } from "../source/file-code";
import { isOneOff, isTestCode } from "./one-offs";

/** Why a class may have many instances. */
export type Sign =
  | { readonly kind: "heap" | "node" }
  /** `holder` is a field, such as `Book.orders`. */
  | { readonly kind: "element"; readonly holder: string }
  /** Only its shape speaks for it. `isUsedSingly` if the code around keeps or passes it, and only ever one at a time. */
  | { readonly kind: "record" | "data"; readonly isUsedSingly: boolean };

/** A field whose type names a class, or a method of another class that takes or returns one. */
type Holder = { readonly holdsMany: true; readonly name: string } | { readonly holdsMany: false };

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
  const holder = source && holderOf(source.declaration, source.unit, around);
  if (holder?.holdsMany) return { kind: "element", holder: holder.name };
  const shape = kind === "record" ? kind : isPlainData(subject) ? "data" : undefined;
  return shape && { kind: shape, isUsedSingly: holder !== undefined };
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

/** A holder in the class's own file or package: one that holds many, if there is any. */
function holderOf(type: TypeDeclaration, unit: SourceUnit, around: Surroundings): Holder | undefined {
  const own = holdersIn(unit).get(type.name);
  if (own?.holdsMany || type.modifiers.includes("private") || type.placement === "local") return own;
  const meansThisClass = (other: SourceUnit): boolean =>
    !declares(other.types, type.name) &&
    // The name of a nested class is common, so the other file must name the top-level class too.
    (type.placement === "member"
      ? unit.types.some(({ name }) => other.text.includes(name))
      : !other.imports.some(({ name }) => withoutPackage(name) === type.name));
  const others = around.neighbours().flatMap((other) => {
    const holder = holdersIn(other).get(type.name);
    return holder && meansThisClass(other) && !isTestCode(other) ? holder : [];
  });
  return others.find(({ holdsMany }) => holdsMany) ?? own ?? others[0];
}

function declares(types: readonly TypeDeclaration[], name: string): boolean {
  return types.some((type) => type.name === name || declares(type.memberTypes, name));
}

const holders = new WeakMap<SourceUnit, ReadonlyMap<string, Holder>>();

/** The holders in a file, by the simple names of the classes that they hold. */
function holdersIn(unit: SourceUnit): ReadonlyMap<string, Holder> {
  return memo(holders, unit, () => {
    const found = new Map<string, Holder>();
    const note = (type: TypeName, name: string, isElement: boolean): void => {
      const held = withoutPackage(type.name);
      if (!found.get(held)?.holdsMany) found.set(held, { name, holdsMany: isElement || type.dimensions > 0 });
      const holdsMany = CONTAINER.test(type.name) || (isElement && type.name === "?");
      for (const argument of type.arguments) note(argument, name, holdsMany);
    };
    const visit = ({ name, fields, methods, memberTypes }: TypeDeclaration): void => {
      for (const field of fields) {
        // Neither a constant of the class's own type nor a table that is written out says how it is used.
        const isTable = field.initializer && unit.text[field.initializer.end - 1] === "}";
        if (!field.isStatic || (field.type.dimensions > 0 ? !isTable : field.type.name !== name))
          note(field.type, `${name}.${field.name}`, false);
      }
      for (const passed of methods.flatMap(classesPassedBy)) {
        if (passed !== name && !found.has(passed)) found.set(passed, { holdsMany: false });
      }
      memberTypes.forEach(visit);
    };
    unit.types.forEach(visit);
    return found;
  });
}

/** The simple names of what a method takes or returns, arrays apart. */
function classesPassedBy({ returnType, parameters }: MethodDeclaration): string[] {
  const types = [returnType, ...parameters.map(({ type }) => type)];
  return types.flatMap((type) => (type?.dimensions === 0 ? withoutPackage(type.name) : []));
}
