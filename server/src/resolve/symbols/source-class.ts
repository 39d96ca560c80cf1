import { converted, type Constness } from "../../java/code/constants";
import { readInitializer } from "../../java/code/read-code";
import type { FieldDeclaration, MethodDeclaration, Modified, TypeDeclaration, TypeName } from "../../java/declarations";
import { memo, once } from "../../caching";
import type { Access, ClassSymbol, FieldSymbol, MethodSymbol, Supertype } from "./class-symbol";
import { OBJECT, qualify } from "./class-symbol";
import { constnessOf } from "./expression-values";
import type { FileScope } from "./file-scope";
import { hasLombok, isMadeFinal } from "./lombok-annotations";
import { erasure, findClass, importedName, namedType, withTypeParameters, type Scope } from "./scope";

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
}

export function isInLambda(site: Site | undefined): boolean {
  return site !== undefined && site.lambdaDepth > 0;
}

const IMPLICIT_SUPERCLASS = { enum: "java.lang.Enum", record: "java.lang.Record" } as const;
const ACCESS_MODIFIERS = ["public", "protected", "private"] as const;

export class SourceClass implements ClassSymbol {
  /** javac's number in the name of a local or anonymous class. It is given once the enclosing code is read. */
  number = 0;
  /** False where the number depends on the signature of the method that the class is passed to. */
  isNumberCertain = true;
  readonly packageName: string;
  readonly access: Access;
  readonly isInterface: boolean;
  readonly isAbstract: boolean;
  readonly scope: Scope;
  readonly members: readonly SourceClass[];
  private readonly headerScope: Scope;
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
    this.access = accessOf(declaration, enclosing?.isInterface ?? false);
    this.isInterface = declaration.kind === "interface" || declaration.kind === "annotation";
    this.isAbstract = this.isInterface || declaration.modifiers.includes("abstract");
    const parent: Scope =
      declaration.placement === "local" ? { kind: "local-class", parent: around, symbol: this } : around;
    this.headerScope = withTypeParameters(parent, declaration.typeParameters);
    this.scope = { kind: "members", parent, symbol: this };
    this.members = declaration.memberTypes.map((member) => new SourceClass(member, file, this.scope, this));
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
    if (field) return memo((this.fieldSymbols ??= new Map()), field, () => this.fieldSymbol(field));
    if (!this.declaration.constants.some((constant) => constant.name === name)) return undefined;
    const type = { name: this.name, dimensions: 0, symbol: this };
    return { access: "public", isStatic: true, type: () => type, constness: () => "variable" };
  }

  ownMethods(name: string): readonly MethodSymbol[] {
    this.methodsByName ??= byName(this.declaration.methods);
    const declared = (this.methodsByName.get(name) ?? []).flatMap((method): MethodSymbol[] => {
      const { returnType } = method;
      if (!returnType) return [];
      const symbol = {
        access: accessOf(method, this.isInterface),
        isStatic: method.modifiers.includes("static") || this.isUtilityClass,
        parameterCount: method.parameters.length,
        isVarargs: method.isVarargs,
      };
      return [
        { ...symbol, returnType: () => erasure(withTypeParameters(this.scope, method.typeParameters), returnType) },
      ];
    });
    return [...declared, ...this.implicitMethods(name)];
  }

  private implicitMethods(name: string): MethodSymbol[] {
    const common = { access: "public", isVarargs: false } as const;
    if (this.declaration.kind === "enum" && (name === "values" || name === "valueOf")) {
      const type = { name: this.name, dimensions: name === "values" ? 1 : 0, symbol: this };
      return [{ ...common, isStatic: true, parameterCount: 1 - type.dimensions, returnType: () => type }];
    }
    const component = this.declaration.kind === "record" ? this.ownField(name) : undefined;
    if (!component || component.isStatic) return [];
    return [{ ...common, isStatic: false, parameterCount: 0, returnType: component.type }];
  }

  private fieldSymbol(field: FieldDeclaration): FieldSymbol {
    const { initializer, type } = field;
    const isFinal = this.isInterface || field.modifiers.includes("final") || isMadeFinal(this, field);
    const constness = (): Constness => {
      if (!isFinal || !initializer || type.dimensions > 0 || converted("unknown", type.name) === "variable")
        return "variable";
      return converted(constnessOf(readInitializer(this.file.unit.text, initializer), this.scope), type.name);
    };
    return {
      access: accessOf(field, this.isInterface),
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
    return typeof extended === "object" && extended.isInterface;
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

function accessOf({ modifiers }: Modified, inInterface: boolean): Access {
  return ACCESS_MODIFIERS.find((access) => modifiers.includes(access)) ?? (inInterface ? "public" : "package");
}
