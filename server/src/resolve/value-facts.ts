import { ACC_STRICT_INIT, FLATTENING_ANNOTATIONS } from "../classfile/compiled-class";
import { SINCE } from "../vm/hotspot/changes";
import type { JdkLibrary } from "./class-finder";
import type { ResolvedField } from "./resolved-class";
import type { ClassSymbol } from "./symbols/class-symbol";
import { CompiledSymbol } from "./symbols/compiled-symbol";
import { erasure, findClass } from "./symbols/scope";
import { SourceClass } from "./symbols/source-class";

/** What a class's class file says, or will say, that bears on flattening. */
export interface ValueFacts {
  isStrict(field: ResolvedField): boolean;
  /** Whether the VM loads that type before it places the fields, if it is a value class. */
  announces(type: string): boolean;
  typeOf(field: ResolvedField): ClassSymbol | undefined;
  /** One of `FLATTENING_ANNOTATIONS`. */
  readonly annotation?: string;
}

export interface Surroundings {
  readonly jdk: () => JdkLibrary;
  /** javac's target for that class. */
  releaseOf(type: SourceClass): number;
  /** All classes of its file, local ones included. */
  classesBeside(type: SourceClass): readonly SourceClass[];
}

/** The JDK's own value classes do not count: they are ordinary classes without `--enable-preview`. */
export function isDeclaredValue(symbol: ClassSymbol): boolean {
  if (symbol instanceof CompiledSymbol) return symbol.file !== undefined && symbol.compiled.isValue === true;
  if (!(symbol instanceof SourceClass)) return false;
  const { kind, modifiers } = symbol.declaration;
  return modifiers.includes("value") && (kind === "class" || kind === "record");
}

export function isInJdk({ packageName }: ClassSymbol, jdk: () => JdkLibrary): boolean {
  return packageName !== "" && jdk().ownsPackage(packageName);
}

export function valueFactsOf(symbol: ClassSymbol, around: Surroundings): ValueFacts {
  return symbol instanceof SourceClass ? factsOfSource(symbol, around) : factsOfCompiled(symbol as CompiledSymbol);
}

function factsOfCompiled(symbol: CompiledSymbol): ValueFacts {
  const { fields, loadableTypes, flatteningAnnotation } = symbol.compiled;
  const strict = new Set(fields.filter(({ access }) => access & ACC_STRICT_INIT).map(({ name }) => name));
  const announced = new Set(loadableTypes);
  return {
    isStrict: ({ name }) => strict.has(name),
    announces: (type) => announced.has(type),
    typeOf: ({ type }) => symbol.find(type),
    annotation: flatteningAnnotation,
  };
}

/** A source is taken to be compiled with preview wherever its release has value classes. The JDK's own are not. */
function factsOfSource(type: SourceClass, around: Surroundings): ValueFacts {
  const { declaration, file, scope } = type;
  const hasPreview = around.releaseOf(type) >= SINCE.valueClasses && !isInJdk(type, around.jdk);
  const annotations = [declaration, ...declaration.fields].flatMap((each) => each.annotations);
  return {
    isStrict: () => hasPreview && declaration.kind === "record",
    announces: () => hasPreview,
    typeOf({ source, type: name }) {
      const written = source && erasure(scope, source.declaration.type);
      if (source && written?.name === name) {
        return written.symbol ?? findClass(scope, source.declaration.type.name, "workspace");
      }
      return around.classesBeside(type).find((each) => each.name === name) ?? file.table.binaryClass(name);
    },
    annotation: FLATTENING_ANNOTATIONS.find((name) => annotations.some((each) => file.isAnnotation(each, name))),
  };
}
