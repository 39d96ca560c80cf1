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
export const ACC_SYNTHETIC = 0x1000;
export const ACC_ENUM = 0x4000;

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
  readonly parameterCount: number;
  /** Erased, as a field's type is, or `void`. */
  readonly returnType: string;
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
}

/** Whether the class stands in source and can have instances. javac adds classes of its own, as for an enum switch. */
export function isWrittenClass({ access }: CompiledClass): boolean {
  return !(access & (ACC_INTERFACE | ACC_SYNTHETIC));
}
