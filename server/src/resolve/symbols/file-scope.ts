import type { Annotation, Import, SourceUnit } from "../../java/declarations";
import { memo } from "../../caching";
import type { Reach } from "../class-finder";
import { lastSegment, packageOf, qualify, type ClassSymbol } from "./class-symbol";
import { memberType } from "./inheritance";
import { SourceClass } from "./source-class";
import type { SymbolTable } from "./symbol-table";

/** The outermost scope: a file's own classes, its imports and its package, in the order of JLS 6.4.1. */
export class FileScope {
  readonly kind = "file";
  readonly classes: readonly SourceClass[];
  readonly importsLombok: boolean;
  private readonly byName = new Map<string, SourceClass>();
  private readonly nearTypes = new Map<string, ClassSymbol | undefined>();

  constructor(
    readonly unit: SourceUnit,
    readonly table: SymbolTable,
  ) {
    this.importsLombok = unit.imports.some(({ name }) => name.startsWith("lombok"));
    this.classes = unit.types.map((declaration) => new SourceClass(declaration, this, this));
    for (const type of this.classes.toReversed()) this.byName.set(type.declaration.name, type);
  }

  findType(name: string, reach: Reach): ClassSymbol | undefined {
    const found = this.byName.get(name) ?? this.nearTypes.get(name) ?? this.findOutside(name, reach);
    // A miss is not kept: it may come of asking while a supertype is still being resolved.
    return found && reach === "near" ? memo(this.nearTypes, name, () => found) : found;
  }

  /** A name that starts with its package. */
  canonicalType(name: string, reach: Reach): ClassSymbol | undefined {
    const parts = name.split(".");
    for (let length = 2; length <= parts.length; length++) {
      const topLevel = this.table.topLevelClass(parts.slice(0, length).join("."), reach);
      if (topLevel) return membersOf(topLevel, parts.slice(length));
    }
    return undefined;
  }

  /** The import that gives a simple name, whether or not its class can be found. */
  importOf(simpleName: string): Import | undefined {
    return this.unit.imports.find(
      ({ kind, name, isStatic }) => kind === "single" && !isStatic && lastSegment(name) === simpleName,
    );
  }

  /** The classes from which a field or method of that name may be imported. Undefined stands for one not found. */
  staticImportsOf(member: string): (ClassSymbol | undefined)[] {
    const imports = this.unit.imports.filter(({ isStatic }) => isStatic);
    const single = imports.filter(({ kind, name }) => kind === "single" && lastSegment(name) === member);
    const onDemand = imports.filter(({ kind }) => kind === "on-demand");
    const owners = [...single.map(({ name }) => packageOf(name)), ...onDemand.map(({ name }) => name)];
    return owners.map((owner) => this.canonicalType(owner, "near"));
  }

  /** Judged by the imports alone, since a library that only marks source is often not on the class path. */
  isAnnotation({ name }: Annotation, qualifiedName: string): boolean {
    if (name === qualifiedName) return true;
    if (!qualifiedName.endsWith(`.${name}`)) return false;
    const [head = name] = name.split(".");
    const container = qualifiedName.slice(0, -name.length - 1);
    const imported = this.importOf(head);
    if (imported) return imported.name === `${container}.${head}`;
    if (this.unit.packageName === container) return true;
    const isOnDemand = this.unit.imports.some((each) => each.kind === "on-demand" && each.name === container);
    return (
      isOnDemand && !this.byName.has(head) && !this.table.topLevelClass(qualify(this.unit.packageName, head), "near")
    );
  }

  private findOutside(name: string, reach: Reach): ClassSymbol | undefined {
    const { imports, packageName } = this.unit;
    for (const each of imports) {
      if (each.kind !== "single" || !each.name.endsWith(name) || lastSegment(each.name) !== name) continue;
      const imported = this.canonicalType(each.name, reach);
      // A static import may be of a method or field with this name.
      if (imported || !each.isStatic) return imported;
    }
    return (
      this.table.topLevelClass(qualify(packageName, name), reach) ??
      this.findOnDemand(name, reach) ??
      this.findInModules(name)
    );
  }

  private findOnDemand(name: string, reach: Reach): ClassSymbol | undefined {
    const containers = this.unit.imports.filter(({ kind }) => kind === "on-demand").map((each) => each.name);
    for (const container of ["java.lang", ...containers]) {
      const topLevel = this.table.topLevelClass(`${container}.${name}`, reach);
      const owner = topLevel ? undefined : this.canonicalType(container, reach);
      const found = topLevel ?? (owner && memberType(owner, name));
      if (found && this.canSee(found)) return found;
    }
    return undefined;
  }

  private findInModules(name: string): ClassSymbol | undefined {
    const modules = this.unit.imports.filter(({ kind }) => kind === "module").map((each) => each.name);
    if (this.unit.types[0]?.placement === "implicit") modules.push("java.base");
    for (const packageName of modules.flatMap((module) => this.table.symbols.jdk().packagesOfModule(module))) {
      const found = this.table.topLevelClass(`${packageName}.${name}`, "near");
      if (found?.access === "public") return found;
    }
    return undefined;
  }

  private canSee({ access, packageName }: ClassSymbol): boolean {
    return access === "public" || (access !== "private" && packageName === this.unit.packageName);
  }
}

export function membersOf(outer: ClassSymbol, names: readonly string[]): ClassSymbol | undefined {
  return names.reduce<ClassSymbol | undefined>((owner, name) => owner && memberType(owner, name), outer);
}
