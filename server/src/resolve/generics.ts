import { firstOf, memo } from "../caching";
import { readClassSignature, readFieldSignature, type SignatureType } from "../classfile/signatures";
import type { TypeName, TypeParameter } from "../java/declarations";
import { PRIMITIVES } from "../java/tokens/keywords";
import { withoutPackage } from "../words";
import type { Reach } from "./class-finder";
import { OBJECT, lastSegment, type ClassSymbol, type ValueType } from "./symbols/class-symbol";
import { CompiledSymbol } from "./symbols/compiled-symbol";
import { erasure, findClass, isTypeVariable, type Scope } from "./symbols/scope";
import { SourceClass } from "./symbols/source-class";

// Types with their arguments, followed through fields and supertypes, in source and in class files alike.

type Bindings = ReadonlyMap<string, JavaType>;

export interface JavaType extends ValueType {
  /** Empty for a raw type. Those of an array are its element's. */
  readonly arguments: readonly JavaType[];
  /** For an inner class, what the type variables of the classes around it stand for. */
  readonly around?: Bindings;
  /** The name of a type variable that nothing binds, or `?`. The other members are those of its bound. */
  readonly variable?: string;
}

export const ANY_TYPE: JavaType = { name: OBJECT, dimensions: 0, arguments: [], variable: "?" };

export function rawType(symbol: ClassSymbol): JavaType {
  return { name: symbol.name, dimensions: 0, symbol, arguments: [] };
}

/** `HashMap<Long, Order.Line>`, or with `qualified` the binary names. */
export function typeText(type: JavaType, qualified = false): string {
  const name = type.variable ?? (qualified ? type.name : withoutPackage(type.name).replace(/(?<=.)\$(?=\D)/g, "."));
  const all = type.arguments.map((argument) => typeText(argument, qualified));
  return `${name}${all.length > 0 ? `<${all.join(", ")}>` : ""}${"[]".repeat(type.dimensions)}`;
}

const signatures = new WeakMap<CompiledSymbol, ReturnType<typeof readClassSignature>>();

function headerOf(symbol: ClassSymbol): { typeParameters: readonly TypeParameter[]; supertypes: readonly TypeName[] } {
  if (symbol instanceof SourceClass) {
    const { typeParameters, superclass, interfaces } = symbol.declaration;
    return { typeParameters, supertypes: superclass ? [superclass, ...interfaces] : interfaces };
  }
  const compiled = symbol as CompiledSymbol;
  const { signature } = compiled.compiled;
  const read = memo(signatures, compiled, () => (signature ? readClassSignature(signature) : undefined));
  return read ?? { typeParameters: [], supertypes: [] };
}

export function typeParametersOf(symbol: ClassSymbol): readonly TypeParameter[] {
  return headerOf(symbol).typeParameters;
}

function bindingsOf({ symbol, around, arguments: all }: JavaType): Bindings {
  const bindings = new Map(around);
  for (const [index, { name }] of (symbol ? typeParametersOf(symbol) : []).entries()) {
    const argument = all[index];
    if (argument && argument !== ANY_TYPE) bindings.set(name, argument);
    else bindings.delete(name);
  }
  return bindings;
}

/** What a type that is written in the class of `owner` means there. */
export function typeInside(owner: JavaType, written: TypeName, reach: Reach = "near"): JavaType {
  const { symbol } = owner;
  const bindings = bindingsOf(owner);
  const names =
    symbol instanceof SourceClass ? sourceNames(symbol.scope, reach) : compiledNames(symbol as CompiledSymbol);
  const follow = (type: TypeName): JavaType => {
    if (type.name === "?") return type.arguments[0] ? follow(type.arguments[0]) : ANY_TYPE;
    if (!names.isVariable(type)) {
      const erased = names.erase(type);
      const around = erased.symbol?.outerOfMember() && bindings;
      return { ...erased, arguments: type.arguments.map(follow), around };
    }
    const bound = bindings.get(type.name);
    if (!bound) return { ...names.erase(type), arguments: [], variable: type.name };
    return type.dimensions === 0 ? bound : { ...bound, dimensions: bound.dimensions + type.dimensions };
  };
  return follow(written);
}

interface Names {
  isVariable(type: TypeName): boolean;
  erase(type: TypeName): ValueType;
}

function sourceNames(scope: Scope, reach: Reach): Names {
  return {
    isVariable: ({ name }) => isTypeVariable(scope, name),
    erase(type) {
      const near = erasure(scope, type);
      const symbol = near.symbol || PRIMITIVES.has(near.name) ? undefined : findClass(scope, type.name, reach);
      return symbol ? { ...near, name: symbol.name, symbol } : near;
    },
  };
}

function compiledNames(symbol: CompiledSymbol): Names {
  const isVariable = (type: TypeName): boolean => (type as SignatureType).isVariable === true;
  return {
    isVariable,
    erase(type) {
      const bound = isVariable(type) ? typeParametersOf(symbol).find(({ name }) => name === type.name)?.bound : type;
      return { ...symbol.typeOf(bound && !isVariable(bound) ? bound.name : OBJECT), dimensions: type.dimensions };
    },
  };
}

/** A type as `VmField.type` spells it, seen from a class. */
export function erasedType(from: ClassSymbol, erased: string): JavaType {
  if (from instanceof CompiledSymbol) return { ...from.typeOf(erased), arguments: [] };
  const name = erased.replaceAll("[]", "");
  const symbol = PRIMITIVES.has(name) ? undefined : (from as SourceClass).file.table.binaryClass(name);
  return { name, symbol, dimensions: (erased.length - name.length) / 2, arguments: [] };
}

/** The type of a field that the compiled class of `owner` declares, where its signature says more than its erasure. */
export function genericTypeOfField(owner: JavaType, name: string): JavaType | undefined {
  if (!(owner.symbol instanceof CompiledSymbol)) return undefined;
  const signature = owner.symbol.compiled.fields.find((field) => field.name === name)?.signature;
  const generic = signature === undefined ? undefined : readFieldSignature(signature);
  return generic && typeInside(owner, generic);
}

function asWrittenSupertype(type: JavaType, supertype: ClassSymbol): JavaType {
  const simpleName = (name: string): string => lastSegment(name.replaceAll("$", "."));
  const written = headerOf(type.symbol as ClassSymbol).supertypes.find(
    ({ name, arguments: all }) => all.length > 0 && simpleName(name) === simpleName(supertype.name),
  );
  const all = written?.arguments.map((argument) => typeInside(type, argument)) ?? [];
  return { ...rawType(supertype), arguments: all, around: supertype.outerOfMember() && bindingsOf(type) };
}

/** The class and its superclasses as far as they are found, nearest first, each with its type arguments. */
export function lineageOf(type: JavaType): JavaType[] {
  const lineage = [type];
  for (let last = type; ;) {
    const superclass = last.symbol?.superclass();
    if (typeof superclass !== "object" || lineage.some(({ symbol }) => symbol === superclass)) return lineage;
    lineage.push((last = asWrittenSupertype(last, superclass)));
  }
}

/** `List<String>` for a class that extends `ArrayList<String>`. Undefined if it is no such subtype. */
export function asSupertype(type: JavaType, name: string, seen = new Set<ClassSymbol>()): JavaType | undefined {
  const { symbol } = type;
  if (type.name === name) return type;
  if (!symbol || seen.has(symbol)) return undefined;
  seen.add(symbol);
  return firstOf([symbol.superclass(), ...symbol.interfaces()], (supertype) =>
    typeof supertype === "object" ? asSupertype(asWrittenSupertype(type, supertype), name, seen) : undefined,
  );
}

/** A raw class with the arguments that make it a `declared`, as the diamond infers them. */
export function withArgumentsOf(raw: JavaType, declared: JavaType): JavaType {
  if (!raw.symbol || raw.arguments.length > 0 || declared.arguments.length === 0) return raw;
  const unknowns = typeParametersOf(raw.symbol).map((): JavaType => ({ ...ANY_TYPE }));
  const solved = new Map<JavaType, JavaType>();
  const match = (pattern: JavaType | undefined, actual: JavaType | undefined): void => {
    if (!pattern || !actual) return;
    if (unknowns.includes(pattern)) solved.set(pattern, actual);
    else pattern.arguments.forEach((argument, index) => match(argument, actual.arguments[index]));
  };
  match(asSupertype({ ...raw, arguments: unknowns }, declared.name), declared);
  return { ...raw, arguments: unknowns.map((unknown) => solved.get(unknown) ?? ANY_TYPE) };
}
