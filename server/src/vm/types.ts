import type { HeaderFormat } from "./header/format";

export type Primitive = "boolean" | "byte" | "char" | "short" | "int" | "float" | "long" | "double";
export type ElementKind = Primitive | "reference";
/** A `word` is a native pointer, which only the VM itself adds to a class. */
export type FieldKind = ElementKind | "word";
export type Origin = "source" | "compiler" | "processor" | "agent" | "vm";
export type WordSize = 32 | 64;

export interface VmField {
  readonly name: string;
  readonly kind: FieldKind;
  /** For display: a primitive's name or a class's binary name, with `[]` for each dimension. */
  readonly type: string;
  readonly origin: Origin;
  /** Set when the field is annotated `@Contended`. The empty string gives it a group of its own. */
  readonly contendedGroup?: string;
  /** Where a class file's constant pool holds that group's name. HotSpot 8 to 14 orders groups by it. */
  readonly contendedGroupIndex?: number;
  readonly isVolatile?: boolean;
  /** Set once, before the object can be seen: a field of a value class, or of a record compiled with preview. */
  readonly isStrict?: boolean;
  /** Present where the profile has value classes and the field's type is one. */
  readonly valueType?: ValueFieldType;
}

/** The value class that a field is declared with, or why the VM has not loaded it when it places the field. */
export type ValueFieldType =
  | { readonly state: "loaded"; readonly chain: readonly VmClass[] }
  | { readonly state: "abstract" | "being loaded" | "not announced" };

/** One level of a hierarchy: a class and the instance fields that it declares, in class-file order. */
export interface VmClass<Field extends VmField = VmField> {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly contended?: boolean;
  /** A static field is annotated `@Contended`. From HotSpot 15 that pads the subclasses. */
  readonly hasContendedStatics?: boolean;
  /** Part of the JDK, where HotSpot honours `@Contended` without a flag. */
  readonly privileged?: boolean;
  readonly declaresFinalizer?: boolean;
  /** Annotated with JNode's `@NoFieldAlignments`. */
  readonly unaligned?: boolean;
  /** Present for a value class, and only where the profile has them. */
  readonly value?: "concrete" | "abstract";
}

export interface Extent {
  readonly offset: number;
  readonly size: number;
}

export interface HeaderWord extends Extent {
  readonly name: string;
}

export interface PlacedField extends Extent {
  /** The binary name of the declaring class. */
  readonly owner: string;
  /** The very object that was passed in, or a new one of origin `vm` where the VM adds a field. */
  readonly field: VmField;
  readonly alignment: number;
  /** Present when the field holds a value itself. Its `kind` is still `reference`, and `size` is the whole value's. */
  readonly flat?: FlatValue;
  /** For a field of a value class that is a reference all the same: why, and what would make it flat. Whole sentences. */
  readonly whyNotFlat?: string;
}

/** A value that lies inside a field or an array element. Offsets count from that field's or element's start. */
export interface FlatValue {
  /** The binary name of the value class. */
  readonly type: string;
  /** Its fields by offset, inherited ones included. They may be flat in turn. */
  readonly fields: readonly PlacedField[];
  /** The offset of the byte that is 0 when the value is null. */
  readonly nullMarker: number;
}

export interface Gap extends Extent {
  readonly kind: "hole" | "tail" | "contended";
}

/** Header, fields and gaps are each sorted by offset, and together tile `size` bytes from the first header word. */
export interface Layout {
  readonly size: number;
  readonly header: readonly HeaderWord[];
  readonly fields: readonly PlacedField[];
  readonly gaps: readonly Gap[];
}

export interface ArrayLayout {
  readonly element: ElementKind;
  readonly elementSize: number;
  readonly length: number;
  /** The offset of element 0. */
  readonly base: number;
  readonly size: number;
  /** Includes the word named `length`. */
  readonly header: readonly HeaderWord[];
  readonly gaps: readonly Gap[];
  /** As in `PlacedField`, for each element. */
  readonly flat?: FlatValue;
  readonly whyNotFlat?: string;
}

/** What the user asks for. `vm` is never `auto` here: the project resolves that first. */
export interface ProfileRequest {
  readonly vm: string;
  readonly bits?: WordSize;
  readonly options?: string;
}

export interface Basis {
  readonly kind: "measured" | "source" | "document";
  /** One sentence on what was run or read. */
  readonly detail: string;
}

/** A VM at one word size with its options applied. */
export interface Profile {
  readonly id: string;
  readonly bits: WordSize;
  /** As the user gave them. */
  readonly options: string;
  /** Short, for a status bar: `HotSpot 25 · 64-bit`. */
  readonly label: string;
  /** The layout-relevant state in words: `compressed oops, 12-byte header, 8-byte alignment`. */
  readonly summary: string;
  /** Where the VM overrides or ignores an option that the user gave, a sentence each. */
  readonly notes: readonly string[];
  readonly basis: Basis;
  readonly referenceSize: number;
  /** Absent where the VM offers no choice at this word size. */
  readonly compressedReferences?: boolean;
  readonly headerFormat: HeaderFormat;
  readonly objectAlignment: number;
  /** The OpenJDK version whose class library this VM runs. Absent where the VM has a library of its own. */
  readonly jdkVersion?: number;
  /** javac's target when neither the user nor a build file names one. */
  readonly defaultRelease: number;
  /** The option that would make `@Contended` count in a user's class, `null` if the VM never honours it, absent if it counts. */
  readonly contendedNeeds?: string | null;
  /** Present where value classes are on: the early build on which they were measured. The label names it too. */
  readonly previewBuild?: string;

  /** `Object`, `Enum` and the like by binary name, where their fields on this VM are known without a JDK. */
  libraryClass(name: string): VmClass | undefined;
  /** Lays out the last class of `chain`, which starts at `java.lang.Object`. */
  layOut(chain: readonly VmClass[]): Layout;
  /** With the chain of the elements' class, where that is known, an array of a value class may be flat. */
  layOutArray(element: ElementKind, length: number, elementChain?: readonly VmClass[]): ArrayLayout;
  /** What the VM's known rules leave open about the last class of `chain`, a sentence or two each. */
  doubtsAbout(chain: readonly VmClass[]): readonly string[];
}
