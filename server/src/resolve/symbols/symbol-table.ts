import type { CompiledClass } from "../../classfile/compiled-class";
import type { SourceUnit } from "../../java/declarations";
import type { ClassFinder, JdkLibrary, Reach } from "../class-finder";
import { memo } from "../../caching";
import { packageOf, type ClassSymbol } from "./class-symbol";
import { CompiledSymbol } from "./compiled-symbol";
import { FileScope } from "./file-scope";

/** What all modules share, so that a class is one symbol by whichever way it is reached. */
export class Symbols {
  private readonly tables = new Map<ClassFinder, SymbolTable>();
  private readonly files = new WeakMap<SourceUnit, FileScope>();
  private readonly compiled = new WeakMap<CompiledClass, CompiledSymbol>();
  private readonly jdkOnly = new SymbolTable(this, { find: () => undefined });

  constructor(readonly jdk: () => JdkLibrary) {}

  tableOf(finder: ClassFinder): SymbolTable {
    return memo(this.tables, finder, () => new SymbolTable(this, finder));
  }

  fileOf(unit: SourceUnit, finder: ClassFinder): FileScope {
    return memo(this.files, unit, () => new FileScope(unit, this.tableOf(finder)));
  }

  symbolOf(compiled: CompiledClass, table: SymbolTable, file?: string): CompiledSymbol {
    return memo(this.compiled, compiled, () => new CompiledSymbol(compiled, table, file));
  }

  /** The JDK's classes extend each other, whatever a module puts in front of them. */
  jdkClass(binaryName: string): CompiledSymbol | undefined {
    const compiled = this.jdk().find(binaryName);
    return compiled && this.symbolOf(compiled, this.jdkOnly);
  }
}

/** Classes by name, as one module sees them: its sources, then the JDK, then its libraries. */
export class SymbolTable {
  private readonly known: Record<Reach, Map<string, ClassSymbol | undefined>> = {
    near: new Map(),
    workspace: new Map(),
  };

  constructor(
    readonly symbols: Symbols,
    readonly finder: ClassFinder,
  ) {}

  topLevelClass(name: string, reach: Reach): ClassSymbol | undefined {
    const near = memo(this.known.near, name, () => this.lookUp(name, "near"));
    return near || reach === "near" ? near : memo(this.known.workspace, name, () => this.lookUp(name, reach));
  }

  /** A name out of a class file. The classes of `archive` go before the JDK's, in case it is another JDK's module. */
  binaryClass(name: string, archive?: string): ClassSymbol | undefined {
    const sibling = archive === undefined ? undefined : this.finder.find(name, "near");
    if (sibling?.kind === "compiled" && sibling.file === archive) {
      return this.symbols.symbolOf(sibling.compiled, this, sibling.file);
    }
    for (const reach of ["near", "workspace"] as const) {
      const found = this.topLevelClass(name, reach) ?? this.nestedClass(name, reach);
      if (found) return found;
    }
    return undefined;
  }

  private nestedClass(name: string, reach: Reach): ClassSymbol | undefined {
    const [topLevel = name, ...members] = name.split("$");
    if (members.length === 0) return undefined;
    const outermost = this.topLevelClass(topLevel, reach);
    // A compiled class's members have been asked for by their whole name already.
    if (outermost instanceof CompiledSymbol) return undefined;
    return members.reduce((outer, member) => outer?.ownType(member), outermost);
  }

  private lookUp(name: string, reach: Reach): ClassSymbol | undefined {
    const found = this.finder.find(name, reach);
    if (found?.kind === "source") {
      return this.symbols.fileOf(found.unit, found.finder).classes.find((each) => each.name === name);
    }
    const packageName = packageOf(name);
    const isJdks = packageName !== "" && this.symbols.jdk().ownsPackage(packageName);
    const fromJdk = isJdks ? this.symbols.jdkClass(name) : undefined;
    return fromJdk ?? (found && this.symbols.symbolOf(found.compiled, this, found.file));
  }
}
