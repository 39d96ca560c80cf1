export const ACC_PUBLIC = 0x1;
export const ACC_PRIVATE = 0x2;
export const ACC_PROTECTED = 0x4;
export const ACC_STATIC = 0x8;
export const ACC_FINAL = 0x10;
export const ACC_VOLATILE = 0x40;
export const ACC_VARARGS = 0x80;
export const ACC_NATIVE = 0x100;
export const ACC_INTERFACE = 0x200;
export const ACC_ABSTRACT = 0x400;
export const ACC_STRICT_INIT = 0x800;
export const ACC_SYNTHETIC = 0x1000;
export const ACC_ENUM = 0x4000;

/** A later class file may hold what changes a layout in ways that are not known here. */
export const NEWEST_RELEASE = 28;

/** The JDK's own means to flatten more than the language allows. */
export const FLATTENING_ANNOTATIONS: readonly string[] = [
  "jdk.internal.vm.annotation.NullRestricted",
  "jdk.internal.vm.annotation.LooselyConsistentValue",
];

export interface CompiledField {
  readonly name: string;
  readonly access: number;
  /** Erased: `int`, `java.util.Map$Entry[]`. */
  readonly type: string;
  /** The generic type, where it differs from the erased one. signatures.ts reads it. */
  readonly signature?: string;
  /** Has a ConstantValue attribute. */
  readonly isConstant: boolean;
  readonly contendedGroup?: string;
  /** Where a named group's name stands in the constant pool. HotSpot 8 to 14 place groups in that order. */
  readonly contendedGroupIndex?: number;
}

export interface CompiledMethod {
  readonly name: string;
  readonly access: number;
  /** Erased, as a field's type is. The JDK tables blur some: see scripts/jdk-tables/select-classes.ts. */
  readonly parameterTypes: readonly string[];
  /** Erased too, or `void`. */
  readonly returnType: string;
  /** It declares type parameters of its own. */
  readonly isGeneric?: true;
}

export interface CompiledMemberType {
  readonly simpleName: string;
  readonly name: string;
  readonly access: number;
}

/** What layout and name resolution need from a class file. Names are binary names with dots. */
export interface CompiledClass {
  readonly name: string;
  /** For a nested class, the flags of its InnerClasses entry, which alone say `static` or `private`. */
  readonly access: number;
  /** The class that this one is a member of. Absent for top-level, local and anonymous classes. */
  readonly memberOf?: string;
  readonly superclass?: string;
  readonly interfaces: readonly string[];
  /** The type parameters and generic supertypes, if it has any. signatures.ts reads it. */
  readonly signature?: string;
  /** In class-file order, static ones included. */
  readonly fields: readonly CompiledField[];
  /** Without constructors, initialisers and synthetic methods. */
  readonly methods: readonly CompiledMethod[];
  readonly memberTypes: readonly CompiledMemberType[];
  readonly contended: boolean;
  /** Which `@Contended` the class or its fields carry. HotSpot 8 knows only `sun.misc`'s, later versions only the other. */
  readonly contendedAnnotation?: string;
  /** Annotated with JNode's `@NoFieldAlignments`. */
  readonly unaligned?: boolean;
  /** An API stub, as in android.jar or ct.sym: its private fields were left out. */
  readonly isStub?: boolean;
  /** A value class. One of the JDK is that only under `--enable-preview`, and has the same fields without. */
  readonly isValue?: boolean;
  /** The value classes that the VM loads before it places this class's fields. */
  readonly loadableTypes?: readonly string[];
  /** An annotation of `FLATTENING_ANNOTATIONS` that the class or one of its fields carries. */
  readonly flatteningAnnotation?: string;
  /** The Java version that it was compiled for, if that is newer than `NEWEST_RELEASE`. */
  readonly unknownRelease?: number;
}

/** Whether the class stands in source and can have instances. javac adds classes of its own, as for an enum switch. */
export function isWrittenClass({ access }: CompiledClass): boolean {
  return !(access & (ACC_INTERFACE | ACC_SYNTHETIC));
}
