/** UTF-16 offsets into the text as it was given, `\u` escapes included. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Statements or an expression that the scanner passed over. `code/` reads them when a layout depends on them. */
export interface Code extends Span {
  readonly mayDeclareClass: boolean;
}

/** A type as written, without its annotations. */
export interface TypeName {
  /** `int`, `String` or `java.util.Map.Entry`. `?` is a wildcard, whose upper bound is its one argument. */
  readonly name: string;
  readonly arguments: readonly TypeName[];
  readonly dimensions: number;
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: TypeName;
}

export interface Annotation extends Span {
  /** As written, simple or qualified. */
  readonly name: string;
  /** The tokens between the parentheses. String literals keep their quotes. */
  readonly arguments: readonly string[];
}

export interface Modified {
  /** Only the keywords that were written. */
  readonly modifiers: readonly string[];
  readonly annotations: readonly Annotation[];
}

export interface FieldDeclaration extends Modified {
  readonly name: string;
  readonly nameSpan: Span;
  /** Brackets after the name are counted in. */
  readonly type: TypeName;
  /** True for the implicitly static fields of an interface too. */
  readonly isStatic: boolean;
  readonly isRecordComponent: boolean;
  /** From the first annotation or modifier through the `;`. Variables declared together share this object. */
  readonly statement: Span;
  /** From the name through the initializer. */
  readonly declarator: Span;
  /** The expression after `=`. */
  readonly initializer?: Code;
}

export interface Parameter {
  readonly name: string;
  readonly type: TypeName;
}

export interface MethodDeclaration extends Modified {
  readonly name: string;
  /** Absent for a constructor. */
  readonly returnType?: TypeName;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly isVarargs: boolean;
  readonly span: Span;
  /** With its braces. */
  readonly body?: Code;
}

export interface InitializerBlock {
  readonly isStatic: boolean;
  readonly body: Code;
}

export interface EnumConstant {
  readonly name: string;
  readonly nameSpan: Span;
  /** With the parentheses. */
  readonly arguments?: Code;
  readonly body?: TypeDeclaration;
}

export type TypeKind = "class" | "interface" | "enum" | "record" | "annotation";
/** `implicit` is the class of a compact source file. */
export type Placement = "top-level" | "member" | "local" | "anonymous" | "constant-body" | "implicit";

export interface TypeDeclaration extends Modified {
  readonly kind: TypeKind;
  readonly placement: Placement;
  /** Empty for an anonymous class and an enum constant's body. */
  readonly name: string;
  /** What stands for the class in the text: its name, the type after `new`, or the enum constant. */
  readonly nameSpan: Span;
  /** From the first annotation or modifier through the closing brace. */
  readonly span: Span;
  /** Where the keyword `class`, `enum`, ... starts. */
  readonly keywordStart: number;
  readonly body: Span;
  readonly typeParameters: readonly TypeParameter[];
  /** For an anonymous class, the type after `new`, which may turn out to be an interface. */
  readonly superclass?: TypeName;
  readonly interfaces: readonly TypeName[];
  readonly fields: readonly FieldDeclaration[];
  readonly methods: readonly MethodDeclaration[];
  readonly initializers: readonly InitializerBlock[];
  readonly constants: readonly EnumConstant[];
  readonly memberTypes: readonly TypeDeclaration[];
  /** Text in the header or between the members that was not understood, and might have declared a field. */
  readonly unreadable: readonly Span[];
}

export interface Import {
  readonly kind: "single" | "on-demand" | "module";
  /** Without the `.*`. */
  readonly name: string;
  readonly isStatic: boolean;
}

export interface SourceUnit {
  /** A file-system path, or the URI of a document that has none. */
  readonly file: string;
  readonly text: string;
  /** Empty in the default package. */
  readonly packageName: string;
  readonly imports: readonly Import[];
  readonly types: readonly TypeDeclaration[];
  /** Its braces did not balance as written, so how one part was read may depend on any other. */
  readonly isRepaired?: boolean;
  /** In a document, a member that is being typed. The declarations are those of the text without it. */
  readonly begun?: Span;
  /** The last version in which no member was under way, while one may be. */
  readonly settled?: SourceUnit;
  /** Why the file was not read at all: it passes a limit. */
  readonly refusal?: string;
}
