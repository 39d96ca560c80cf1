import type { FieldDeclaration, SourceUnit, TypeDeclaration, TypeKind } from "../java/declarations";
import type { VmClass, VmField } from "../vm/types";
import type { Resolver } from "./resolver";
import type { ClassSymbol } from "./symbols/class-symbol";

export type Certainty = "exact" | "estimate" | "incomplete";

export interface Reason {
  /** What is not known, and how to mend it. */
  readonly message: string;
  /** Which kind of remedy an editor can offer. */
  readonly remedy: "classpath" | "jdk" | "source" | "verify";
  /** The superclass that was not found, with its package where an import gives one. */
  readonly missing?: string;
}

export interface ResolvedField extends VmField {
  /** Where the field is written, if it is. */
  readonly source?: { readonly unit: SourceUnit; readonly declaration: FieldDeclaration };
  /** For a field that no source shows, what it is for: `the enclosing Outer instance, added by javac`. */
  readonly purpose?: string;
  /** A captured variable whose type is not written. The real type may be narrower. */
  readonly isTypeInferred?: boolean;
}

export interface OuterInstance {
  /** The name of the field that stores it. */
  readonly field: string;
  /** False only when nothing in the class, its constructors included, can need it. */
  readonly used: boolean;
  /** Adding `static` leaves this file compiling. Other files may still say `outer.new Inner()` unless it is private. */
  readonly canBeStatic: boolean;
}

/** A class with all its ancestors and all their instance fields, hidden ones included. */
export interface ResolvedClass {
  /** The binary name. */
  readonly name: string;
  readonly kind: TypeKind;
  readonly isAbstract: boolean;
  readonly certainty: Certainty;
  readonly reasons: readonly Reason[];
  /** From `java.lang.Object` down to the class itself. When incomplete, from the highest ancestor that was found. */
  readonly chain: readonly VmClass<ResolvedField>[];
  /** Its layout follows from the text of the classes in `chain` and from the headers of others, not from their members. */
  readonly isSelfContained: boolean;
  /** With these a footprint follows the types of its fields to other classes. */
  readonly symbol: ClassSymbol;
  readonly resolver: Resolver;
  readonly source?: {
    readonly unit: SourceUnit;
    readonly declaration: TypeDeclaration;
    /** Innermost first. */
    readonly enclosing: readonly TypeDeclaration[];
    /** Lombok writes the class. `declaration` is then an empty one that spans the annotation. */
    readonly isGenerated: boolean;
  };
  /** Present when the class stores an enclosing instance. Worked out on demand, since it reads the bodies. */
  readonly outerInstance?: () => OuterInstance;
}
