import { STRING, converted, type Constness } from "../../java/code/constants";
import { readInitializer } from "../../java/code/read-code";
import type { FieldDeclaration, MethodDeclaration, Modified, TypeDeclaration, TypeName } from "../../java/declarations";
import { memo, once } from "../../caching";
import { hasLombok } from "../lombok/annotations";
import { generatedClasses } from "../lombok/builders";
import { defaultAccess, isMadeFinal, movedInitializer } from "../lombok/field-defaults";
import { lombokFieldNamed } from "../lombok/fields";
import { lombokMethods } from "../lombok/methods";
import type { Access, ClassSymbol, FieldSymbol, MethodSymbol, Supertype, ValueType } from "./class-symbol";
import { OBJECT, qualify } from "./class-symbol";
import { constnessOf } from "./expression-values";
import type { FileScope } from "./file-scope";
import { natureOfMissing } from "./missing-types";
import { erasure, findClass, importedName, namedType, withTypeParameters, type Scope } from "./scope";
import type { SymbolTable } from "./symbol-table";

/** Where in its enclosing class's code a local or anonymous class stands. */
export interface Site {
  readonly isStatic: boolean;
  /** Before or inside a constructor's `super(...)` or `this(...)` call, where there is no `this` yet. */
  readonly inPrologue: boolean;
  readonly inConstructor: boolean;
  /** How many lambdas of the enclosing class's code are around it. */
  readonly lambdaDepth: number;
  /** For `outer.new Inner() {...}`, whose class is looked up in the type of `outer`. */
  readonly supertype?: Supertype;
  /** Its `new` passes arguments. */
  readonly hasArguments?: boolean;
}

export function isInLambda(site: Site | undefined): boolean {
  return site !== undefined && site.lambdaDepth > 0;
}

export function isWithin(inner: SourceClass, outer: SourceClass): boolean {
  return inner === outer || (inner.enclosing !== undefined && isWithin(inner.enclosing, outer));
}

/** The class itself if it is local or anonymous, else the one that it is an inner member of. */
export function innermostLocal(type: SourceClass): SourceClass | undefined {
  if (type.site) return type;
  return type.isInner && type.enclosing ? innermostLocal(type.enclosing) : undefined;
}

const IMPLICIT_SUPERCLASS = { enum: "java.lang.Enum", record: "java.lang.Record" } as const;
const ACCESS_MODIFIERS = ["public", "protected", "private"] as const;

export class SourceClass implements ClassSymbol {
  /** The compiler's number in the name of a local or anonymous class. It is given once the enclosing code is read. */
  number = 0;
  readonly packageName: string;
  readonly access: Access;
  readonly isInterface: boolean;
  readonly isAbstract: boolean;
  readonly scope: Scope;
  private readonly headerScope: Scope;
  private allMembers?: readonly SourceClass[];
  private fieldsByName?: Map<string, FieldDeclaration>;
  private methodsByName?: Map<string, MethodDeclaration[]>;
  private membersByName?: Map<string, SourceClass>;
  private fieldSymbols?: Map<FieldDeclaration, FieldSymbol>;

  constructor(
    readonly declaration: TypeDeclaration,
    readonly file: FileScope,
    around: Scope,
    readonly enclosing?: SourceClass,
    readonly site?: Site,
  ) {
    this.packageName = file.unit.packageName;
    this.access = accessOf(declaration) ?? (enclosing?.isInterface ? "public" : "package");
    this.isInterface = declaration.kind === "interface" || declaration.kind === "annotation";
    this.isAbstract = this.isInterface || declaration.modifiers.includes("abstract");
    const parent: Scope =
      declaration.placement === "local" ? { kind: "local-class", parent: around, symbol: this } : around;
    this.headerScope = withTypeParameters(parent, declaration.typeParameters);
    this.scope = { kind: "members", parent, symbol: this };
  }

  get table(): SymbolTable {
    return this.file.table;
  }

  /** The member classes that are written, then those that Lombok generates. */
  get members(): readonly SourceClass[] {
    return (this.allMembers ??= [...this.declaration.memberTypes, ...generatedClasses(this)].map(
      (member) => new SourceClass(member, this.file, this.scope, this),
    ));
  }

  /** Lombok writes it. Its declaration is then an empty one, at the annotation that asks for it. */
  get isGenerated(): boolean {
    const { placement, body } = this.declaration;
    return (
      placement === "member" &&
      body.start === body.end &&
      !this.enclosing?.declaration.memberTypes.includes(this.declaration)
    );
  }

  get name(): string {
    if (!this.enclosing) return qualify(this.packageName, this.declaration.name);
    return `${this.enclosing.name}$${this.site ? this.number : ""}${this.declaration.name}`;
  }

  /** Whether it is declared where the enclosing class has a `this`, and is not static itself. */
  get isInner(): boolean {
    const { enclosing, declaration, site } = this;
    if (!enclosing || declaration.kind !== "class") return false;
    if (site) return !site.isStatic;
    return !declaration.modifiers.includes("static") && !enclosing.isInterface && !enclosing.isUtilityClass;
  }

  /** Lombok makes every member of such a class static. */
  get isUtilityClass(): boolean {
    return hasLombok(this.file, this.declaration, "experimental.UtilityClass");
  }

  outerOfMember(): ClassSymbol | undefined {
    return this.isInner && !this.site ? this.enclosing : undefined;
  }

  superclass(): Supertype | undefined {
    const { kind, placement } = this.declaration;
    if (placement === "constant-body") return this.enclosing;
    if (kind === "enum" || kind === "record") return this.libraryClass(IMPLICIT_SUPERCLASS[kind]);
    if (this.declaration.superclass && !this.implementsAnonymously()) return this.extended();
    return this.name === OBJECT ? undefined : this.libraryClass(OBJECT);
  }

  interfaces(): readonly Supertype[] {
    const extended = this.implementsAnonymously() ? this.extended() : undefined;
    return extended ? [extended] : this.implemented();
  }

  ownType(simpleName: string): ClassSymbol | undefined {
    if (this.members.length === 0) return undefined;
    this.membersByName ??= new Map(this.members.toReversed().map((member) => [member.declaration.name, member]));
    return this.membersByName.get(simpleName);
  }

  ownField(name: string): FieldSymbol | undefined {
    this.fieldsByName ??= new Map(this.declaration.fields.map((field) => [field.name, field]));
    const field = this.fieldsByName.get(name);
    if (field)
      return memo((this.fieldSymbols ??= new Map<FieldDeclaration, FieldSymbol>()), field, () =>
        this.fieldSymbol(field),
      );
    if (!this.declaration.constants.some((constant) => constant.name === name)) return lombokFieldNamed(this, name);
    const type = { name: this.name, dimensions: 0, symbol: this };
    return { access: "public", isStatic: true, type: () => type, constness: () => "variable" };
  }

  ownMethods(name: string): readonly MethodSymbol[] {
    this.methodsByName ??= byName(this.declaration.methods);
    const declared = (this.methodsByName.get(name) ?? []).filter(({ returnType }) => returnType);
    return [
      ...declared.map((method) => this.methodSymbol(method)),
      ...this.implicitMethods(name),
      ...lombokMethods(this).filter((method) => method.name === name),
    ];
  }

  abstractMethods(): readonly MethodSymbol[] {
    return this.declaration.methods.filter(({ body }) => !body).map((method) => this.methodSymbol(method));
  }

  /** Those that are written. */
  constructors(): readonly MethodSymbol[] {
    return this.declaration.methods.filter(({ returnType }) => !returnType).map((method) => this.methodSymbol(method));
  }

  /** The type of an anonymous class that was not found, and is taken for an interface with no proof. */
  assumedInterface(): string | undefined {
    const extended = this.declaration.placement === "anonymous" ? this.extended() : undefined;
    return typeof extended === "string" && !natureOfMissing(this, extended) ? extended : undefined;
  }

  private methodSymbol(method: MethodDeclaration): MethodSymbol {
    const { name, parameters, returnType, typeParameters, isVarargs } = method;
    const scope = withTypeParameters(this.scope, typeParameters);
    return {
      name,
      access: accessOf(method) ?? (this.isInterface ? "public" : "package"),
      isStatic: method.modifiers.includes("static") || this.isUtilityClass,
      isVarargs,
      isGeneric: typeParameters.length > 0,
      parameterCount: parameters.length,
      parameterTypes: () => parameters.map(({ type }) => erasure(scope, type)),
      returnType: () => (returnType ? erasure(scope, returnType) : namedType(scope, "void")),
    };
  }

  private implicitMethods(name: string): MethodSymbol[] {
    const { kind } = this.declaration;
    const method = (isStatic: boolean, parameters: string[], returnType: () => ValueType): MethodSymbol => ({
      ...{ name, access: "public", isStatic, isVarargs: false, isGeneric: false, parameterCount: parameters.length },
      parameterTypes: () => parameters.map((each) => namedType(this.file, each)),
      returnType,
    });
    if (kind === "enum" && (name === "values" || name === "valueOf")) {
      const type = { name: this.name, dimensions: name === "values" ? 1 : 0, symbol: this };
      return [method(true, name === "values" ? [] : [STRING], () => type)];
    }
    const component = kind === "record" ? this.ownField(name) : undefined;
    return component && !component.isStatic ? [method(false, [], () => component.type())] : [];
  }

  private fieldSymbol(field: FieldDeclaration): FieldSymbol {
    const { initializer, type } = field;
    const constness = (): Constness => {
      if (!initializer || type.dimensions > 0 || converted("unknown", type.name) === "variable") return "variable";
      const isFinal = this.isInterface || field.modifiers.includes("final") || isMadeFinal(this, field);
      if (!isFinal || movedInitializer(this, field)) return "variable";
      return converted(constnessOf(readInitializer(this.file.unit.text, initializer), this.scope), type.name);
    };
    return {
      access: accessOf(field) ?? (this.isInterface ? "public" : defaultAccess(this, field)),
      isStatic: field.isStatic || this.isUtilityClass,
      type: () => erasure(this.scope, type),
      constness: once(constness, "variable"),
    };
  }

  private readonly extended = once((): Supertype | undefined => {
    const { superclass } = this.declaration;
    return this.site?.supertype ?? (superclass && this.supertypeNamed(superclass));
  }, undefined);

  private readonly implemented = once(() => this.declaration.interfaces.map((type) => this.supertypeNamed(type)), []);

  private implementsAnonymously(): boolean {
    const extended = this.declaration.placement === "anonymous" ? this.extended() : undefined;
    return typeof extended === "string" ? natureOfMissing(this, extended) !== "class" : extended?.isInterface === true;
  }

  private supertypeNamed({ name }: TypeName): Supertype {
    return findClass(this.headerScope, name, "workspace") ?? importedName(this.headerScope, name);
  }

  private libraryClass(name: string): Supertype {
    return namedType(this.file, name).symbol ?? name;
  }
}

function byName(methods: readonly MethodDeclaration[]): Map<string, MethodDeclaration[]> {
  const overloads = new Map<string, MethodDeclaration[]>();
  for (const method of methods) memo(overloads, method.name, (): MethodDeclaration[] => []).push(method);
  return overloads;
}

function accessOf({ modifiers }: Modified): Access | undefined {
  return ACCESS_MODIFIERS.find((access) => modifiers.includes(access));
}
