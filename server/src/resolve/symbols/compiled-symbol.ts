import {
  ACC_ABSTRACT,
  ACC_INTERFACE,
  ACC_PRIVATE,
  ACC_PROTECTED,
  ACC_PUBLIC,
  ACC_STATIC,
  ACC_VARARGS,
  type CompiledClass,
  type CompiledMethod,
} from "../../classfile/compiled-class";
import { PRIMITIVES } from "../../java/tokens/keywords";
import type { Access, ClassSymbol, FieldSymbol, MethodSymbol, Supertype, ValueType } from "./class-symbol";
import { packageOf } from "./class-symbol";
import type { SymbolTable } from "./symbol-table";

export class CompiledSymbol implements ClassSymbol {
  readonly name: string;
  readonly packageName: string;
  readonly access: Access;
  readonly isInterface: boolean;
  readonly isAbstract: boolean;

  constructor(
    readonly compiled: CompiledClass,
    readonly table: SymbolTable,
    /** The class file or archive. Absent for a class of the selected JDK. */
    readonly file?: string,
  ) {
    this.name = compiled.name;
    this.packageName = packageOf(compiled.name);
    this.access = accessOf(compiled.access);
    this.isInterface = (compiled.access & ACC_INTERFACE) !== 0;
    this.isAbstract = (compiled.access & ACC_ABSTRACT) !== 0;
  }

  outerOfMember(): ClassSymbol | undefined {
    const { memberOf, access } = this.compiled;
    return memberOf === undefined || access & ACC_STATIC ? undefined : this.find(memberOf);
  }

  superclass(): Supertype | undefined {
    const { superclass } = this.compiled;
    return superclass && (this.find(superclass) ?? superclass);
  }

  interfaces(): readonly Supertype[] {
    const found = this.compiled.interfaces.map((name) => this.find(name) ?? name);
    // The JDK tables leave out interfaces that no program can name.
    return this.file === undefined ? found.filter((type) => typeof type !== "string") : found;
  }

  ownType(simpleName: string): ClassSymbol | undefined {
    const member = this.compiled.memberTypes.find((type) => type.simpleName === simpleName);
    return member && this.find(member.name);
  }

  ownField(name: string): FieldSymbol | undefined {
    const field = this.compiled.fields.find((each) => each.name === name);
    if (!field) return undefined;
    return {
      access: accessOf(field.access),
      isStatic: (field.access & ACC_STATIC) !== 0,
      type: () => this.typeOf(field.type),
      constness: () => (field.isConstant ? { type: field.type } : "variable"),
    };
  }

  ownMethods(name: string): readonly MethodSymbol[] {
    return this.compiled.methods.filter((method) => method.name === name).map((method) => this.methodSymbol(method));
  }

  abstractMethods(): readonly MethodSymbol[] {
    return this.compiled.methods
      .filter(({ access }) => access & ACC_ABSTRACT)
      .map((method) => this.methodSymbol(method));
  }

  private methodSymbol({ name, access, isGeneric, parameterTypes, returnType }: CompiledMethod): MethodSymbol {
    return {
      name,
      access: accessOf(access),
      isStatic: (access & ACC_STATIC) !== 0,
      isVarargs: (access & ACC_VARARGS) !== 0,
      isGeneric: isGeneric === true,
      parameterCount: parameterTypes.length,
      parameterTypes: () => parameterTypes.map((type) => this.typeOf(type)),
      returnType: () => this.typeOf(returnType),
    };
  }

  find(binaryName: string): ClassSymbol | undefined {
    return this.table.binaryClass(binaryName, this.file);
  }

  typeOf(erased: string): ValueType {
    const name = erased.replaceAll("[]", "");
    const symbol = PRIMITIVES.has(name) || name === "void" ? undefined : this.find(name);
    return { name, dimensions: (erased.length - name.length) / 2, symbol };
  }
}

function accessOf(flags: number): Access {
  if (flags & ACC_PUBLIC) return "public";
  if (flags & ACC_PROTECTED) return "protected";
  return flags & ACC_PRIVATE ? "private" : "package";
}
