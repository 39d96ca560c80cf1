import { ACC_ENUM } from "../classfile/compiled-class";
import type { SourceUnit, TypeDeclaration, TypeKind } from "../java/declarations";
import type { Profile } from "../vm/types";
import { memo } from "../caching";
import type { ClassFinder, CompilerName, FoundCompiled, JdkLibrary } from "./class-finder";
import { compiledLevel } from "./compiled-level";
import { hierarchyOf } from "./hierarchy";
import type { Level } from "./levels";
import { ModuleCompiler } from "./module-compiler";
import type { Reason, ResolvedClass } from "./resolved-class";
import { EVENT_CLASSES, asLoaded, mergeStandIns } from "./runtime-level";
import { restsOnOtherMembers, sourceLevel } from "./source-level";
import type { ClassSymbol } from "./symbols/class-symbol";
import type { CompiledSymbol } from "./symbols/compiled-symbol";
import type { FileScope } from "./symbols/file-scope";
import { enclosingClasses } from "./symbols/scope";
import { SourceClass } from "./symbols/source-class";
import { Symbols, type SymbolTable } from "./symbols/symbol-table";
import { tooDeep, unlessTooDeep } from "./too-deep";
import { ValueClasses } from "./value-classes";

export type ClassFilter = (declaration: TypeDeclaration) => boolean;

export interface Target {
  readonly profile: Profile;
  readonly jdk: () => JdkLibrary;
  /** The user's choice of the compiler's target, which goes before each module's own. */
  readonly release?: number;
  /** The user's choice of compiler, which goes before each module's own. */
  readonly compiler?: CompilerName;
  /** The user left the VM on `auto`. */
  readonly isVmDerived?: boolean;
}

/** Finds each class's ancestors and fields. It keeps all that it looks up, so it is dropped when any file changes. */
export class Resolver {
  readonly symbols: Symbols;
  private readonly compilers = new Map<SymbolTable, ModuleCompiler>();
  private readonly levels = new WeakMap<ClassSymbol, Level>();
  private readonly values: ValueClasses;

  constructor(readonly target: Target) {
    let jdk: JdkLibrary | undefined;
    this.symbols = new Symbols(() => (jdk ??= target.jdk()));
    this.values = new ValueClasses({
      profile: target.profile,
      jdk: this.symbols.jdk,
      levelOf: (symbol) => this.levelOf(symbol, false),
      releaseOf: (type) => this.compilerFor(type).release,
      classesBeside: ({ file }) => this.symbolsOf(file.unit, file.table.finder).classes,
    });
  }

  /** Every class of a file but its interfaces, in the order of the text. */
  classesOf(unit: SourceUnit, finder: ClassFinder, isWanted: ClassFilter = () => true): ResolvedClass[] {
    const doubts = new Map<SourceClass, Reason>();
    return this.symbols
      .fileOf(unit, finder)
      .classes.flatMap((type) => this.withNested(type, doubts))
      .filter((type) => !type.isInterface && isWanted(type.declaration))
      .sort((a, b) => a.declaration.nameSpan.start - b.declaration.nameSpan.start)
      .map((type) => this.resolve(type, doubts.get(type)));
  }

  /** What names mean in a file: its scope, and all its classes with the local and anonymous ones. */
  symbolsOf(unit: SourceUnit, finder: ClassFinder): { file: FileScope; classes: SourceClass[] } {
    const file = this.symbols.fileOf(unit, finder);
    return { file, classes: file.classes.flatMap((type) => this.withNested(type, new Map())) };
  }

  compiledClass({ compiled, file }: FoundCompiled, finder: ClassFinder): ResolvedClass | undefined {
    const symbol = this.symbols.symbolOf(compiled, this.symbols.tableOf(finder), file);
    return symbol.isInterface ? undefined : this.resolve(symbol);
  }

  classNamed(binaryName: string, finder: ClassFinder): ResolvedClass | undefined {
    const table = this.symbols.tableOf(finder);
    const symbol = table.binaryClass(binaryName);
    if (symbol) return symbol.isInterface ? undefined : this.resolve(symbol);
    const topLevel = table.topLevelClass(binaryName.replace(/\$.*/, ""), "workspace");
    const local = topLevel instanceof SourceClass ? this.withNested(topLevel, new Map()) : [];
    const found = local.find((type) => type.name === binaryName && !type.isInterface);
    return found && this.resolve(found);
  }

  private withNested(type: SourceClass, doubts: Map<SourceClass, Reason>): SourceClass[] {
    const locals = unlessTooDeep(() => this.compilerFor(type).localClassesOf(type));
    if (!locals) doubts.set(type, tooDeep(type, "the classes inside it are not listed"));
    return [type, ...[...type.members, ...(locals ?? [])].flatMap((nested) => this.withNested(nested, doubts))];
  }

  resolve(symbol: ClassSymbol, doubt?: Reason): ResolvedClass {
    const { profile } = this.target;
    const hierarchy = unlessTooDeep(() => hierarchyOf(symbol, profile));
    const { levels: links, gap } = hierarchy ?? {
      levels: [symbol],
      gap: tooDeep(symbol, "its superclass is not known"),
    };
    let isEvent = false;
    const plain = links.map((link): Level => {
      const level = "fields" in link ? { vmClass: link, reasons: [] } : this.levelOf(link, isEvent);
      isEvent ||= EVENT_CLASSES.includes(link.name);
      return level;
    });
    const levels = this.values.applyTo(links, plain);
    const chain = levels.map(({ vmClass }) => vmClass);
    const ofVm = profile.doubtsAbout(chain).map((message): Reason => ({ message, remedy: "verify" }));
    const reasons = gap
      ? [gap]
      : mergeStandIns([...levels.flatMap((level) => level.reasons), ...ofVm, ...(doubt ? [doubt] : [])]);
    const resolved = {
      name: symbol.name,
      symbol,
      resolver: this,
      kind: kindOfClass(symbol),
      isAbstract: symbol.isAbstract,
      certainty: gap ? "incomplete" : reasons.length > 0 ? "estimate" : "exact",
      reasons,
      chain,
      isSelfContained:
        !doubt &&
        !profile.previewBuild &&
        !links.some((link) => link instanceof SourceClass && restsOnOtherMembers(link)),
    } as const;
    if (!(symbol instanceof SourceClass)) return resolved;

    const enclosing = enclosingClasses(symbol.scope)
      .slice(1)
      .map(({ declaration }) => declaration);
    const outer = resolved.chain
      .at(-1)
      ?.fields.find(({ origin, name }) => origin === "compiler" && name.startsWith("this$"));
    return {
      ...resolved,
      source: { unit: symbol.file.unit, declaration: symbol.declaration, enclosing, isGenerated: symbol.isGenerated },
      outerInstance:
        outer &&
        (() =>
          unlessTooDeep(() => this.compilerFor(symbol).outerInstanceOf(symbol, outer.name)) ?? {
            field: outer.name,
            used: true,
            canBeStatic: false,
          }),
    };
  }

  private levelOf(symbol: ClassSymbol, isEvent: boolean): Level {
    const { profile } = this.target;
    return memo(this.levels, symbol, () => {
      const level =
        symbol instanceof SourceClass
          ? sourceLevel(symbol, profile, this.compilerFor(symbol))
          : compiledLevel(symbol as CompiledSymbol, profile);
      return asLoaded(level, symbol, isEvent, profile, this.symbols.jdk);
    });
  }

  private compilerFor({ table }: SourceClass): ModuleCompiler {
    return memo(this.compilers, table, () => {
      const { profile, release, compiler, isVmDerived = false } = this.target;
      const { finder } = table;
      return new ModuleCompiler({
        runtime: profile.jdkVersion ?? profile.defaultRelease,
        mayBeNewer: isVmDerived && release === undefined && finder.release !== undefined,
        release: release ?? finder.release,
        releaseDoubt: release === undefined ? finder.releaseDoubt : undefined,
        compiler: compiler ?? finder.compiler,
      });
    });
  }
}

function kindOfClass(symbol: ClassSymbol): TypeKind {
  if (symbol instanceof SourceClass) return symbol.declaration.kind;
  const { access, superclass } = (symbol as CompiledSymbol).compiled;
  if (access & ACC_ENUM && superclass === "java.lang.Enum") return "enum";
  return superclass === "java.lang.Record" ? "record" : "class";
}
