import type { SourceUnit } from "../java/declarations";
import type { ClassFinder, CompilerName, FoundCompiled, FoundSource, Reach } from "../resolve/class-finder";
import { lombokConfigsFrom } from "../builds/lombok-config";
import { byDistanceFrom, distinctPaths, isUri, qualify, splitName } from "../disk/paths";
import { declaredNames } from "../disk/sources";
import { firstOf, lazy } from "../caching";
import type { BuildModule, SourceSet } from "../builds/build-module";
import type { Compiling } from "./compiling";
import { adviceOnMissing } from "./missing-classes";
import type { OtherLanguages } from "./sources/other-languages";
import { shareModule, type Scope } from "./scope";
import type { SourceSearch } from "./sources/source-search";
import type { Surroundings } from "./surroundings";

/** Who is asking. */
export interface Viewpoint {
  /** A folder, or the URI of a document that has none. */
  readonly place: string;
  readonly packageName: string;
  readonly scope: Scope;
  /** Picks the entries of multi-release jars. */
  readonly runtime: number;
  /** Where the class file that is asking came from. It is searched before all else. */
  readonly compiledHome?: string;
}

/** What all finders share, and the way from a file that was found to its own finder. */
export interface OtherFinders {
  readonly search: SourceSearch;
  compiledInputs(): string[];
  scopeOf(unit: SourceUnit): Scope;
  compilingAt(place: string, set: SourceSet): Compiling;
  readonly otherLanguagesOf: (module: BuildModule) => OtherLanguages;
  forUnit(unit: SourceUnit, runtime: number): ClassFinder;
}

/** Finds classes for the files of one package in one folder, in the order that docs/projects.md gives. */
export class PackageFinder implements ClassFinder {
  readonly release?: number;
  readonly releaseDoubt?: string;
  readonly compiler?: CompilerName;
  readonly lombokConfigs = lazy(() => {
    const { place, scope } = this.from;
    return scope.root === undefined ? [] : lombokConfigsFrom(place, this.project.builds.files);
  });
  /** A file whose folder does not match its package still sees the files beside it. */
  private readonly ownFolders = lazy(() => {
    const { place, scope } = this.from;
    return distinctPaths([...(scope.root === undefined ? [] : [place]), ...this.packageFolders(scope.ownRoots())]);
  });
  private readonly otherFolders = lazy(() => this.packageFolders(this.from.scope.otherRoots()));
  private readonly otherLanguages = lazy(() => {
    const { module, set } = this.from.scope;
    return (module ? [module, ...module.dependencies(set).modules] : []).map(this.finders.otherLanguagesOf);
  });

  constructor(
    private readonly from: Viewpoint,
    private readonly project: Surroundings,
    private readonly finders: OtherFinders,
  ) {
    const { release, releaseDoubt, compiler } = finders.compilingAt(from.place, from.scope.set);
    this.release = release.value;
    this.releaseDoubt = from.compiledHome === undefined ? releaseDoubt : "The library has no class file that matches.";
    this.compiler = compiler.value;
  }

  readonly adviceOnMissing = (name: string): string | undefined => {
    const { scope, packageName } = this.from;
    // Of `Crate.Lid` in this package, or of `demo.Crate.Lid`, the sources know only `demo.Crate`.
    const topLevel = name.replace(/((?:^|\.)\p{Lu}[^.$]*)[.$].*/u, "$1");
    const names = [topLevel, qualify(packageName, topLevel)];
    const foreign = firstOf(this.otherLanguages(), (sources) => firstOf(names, (each) => sources.sourceOf(each)));
    return adviceOnMissing(topLevel, scope, foreign, this.project.disk);
  };

  find(binaryName: string, reach: Reach): FoundSource | FoundCompiled | undefined {
    const { scope, compiledHome } = this.from;
    const fromCompiled =
      compiledHome === undefined
        ? undefined
        : this.compiled([compiledHome, ...this.finders.compiledInputs(), ...scope.classpath()], binaryName);
    return (
      fromCompiled ??
      this.underRoots(scope.ownRoots(), this.ownFolders, binaryName) ??
      this.amongInputs(binaryName) ??
      this.underRoots(scope.otherRoots(), this.otherFolders, binaryName) ??
      this.builtFromOtherLanguage(binaryName) ??
      this.compiled(scope.classpath(), binaryName) ??
      this.compiled(this.finders.compiledInputs(), binaryName) ??
      (reach === "workspace" ? this.anywhere(binaryName) : undefined)
    );
  }

  private packageFolders(roots: readonly string[]): string[] {
    return roots.flatMap((root) => this.project.disk.packageFolder(root, this.from.packageName) ?? []);
  }

  private underRoots(roots: readonly string[], folders: () => string[], binaryName: string): FoundSource | undefined {
    const { search } = this.finders;
    const inOwnPackage = splitName(binaryName).packageName === this.from.packageName;
    return (
      firstOf(roots, (root) => this.nearest(search.namedUnder(root, binaryName), binaryName)) ??
      // Only its own package can see a class that has no file of its own.
      firstOf(inOwnPackage ? folders() : [], (folder) =>
        this.nearest(search.inFolder(folder, binaryName, "near"), binaryName),
      )
    );
  }

  /** Files on one command line are compiled together, unless they belong to different modules. */
  private amongInputs(binaryName: string): FoundSource | undefined {
    const accepts = (scope: Scope): boolean => shareModule(this.from.scope, scope) && !this.isHidden(scope);
    return this.nearest(this.finders.search.amongInputs(binaryName), binaryName, accepts);
  }

  private compiled(entries: readonly string[], binaryName: string): FoundCompiled | undefined {
    return this.project.classPath.find(entries, binaryName, this.from.runtime);
  }

  /** A build's output also holds classes whose Java sources are gone, so the source must still be there. */
  private builtFromOtherLanguage(binaryName: string): FoundCompiled | undefined {
    return firstOf(this.otherLanguages(), (sources) => {
      const found = this.compiled(sources.outputs(), binaryName);
      return found && sources.sourceOf(binaryName.replace(/\$.*/, "")) && found;
    });
  }

  private anywhere(binaryName: string): FoundSource | undefined {
    const { search } = this.finders;
    const { place, scope } = this.from;
    const open = this.project.sources.openDeclaring(binaryName);
    const folders = splitName(binaryName).packageName === this.from.packageName ? this.ownFolders() : [];
    const beside = folders.flatMap((folder) => search.inFolder(folder, binaryName, "workspace"));
    const files = [...beside, ...search.inTrees(scope.trees(), binaryName), ...search.amongInputs(binaryName), ...open];
    const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(":"));
    // Other schemes are old revisions and decompiled classes, which must not stand in for a file.
    const alike = open.filter((file) => isUri(file) && isUri(place) && schemeOf(file) === schemeOf(place));
    const untitled = open.filter((file) => file.startsWith("untitled:"));
    const groups = [alike, files.filter((file) => !isUri(file)), untitled];
    return firstOf(groups, (group) => this.nearest(group, binaryName, (other) => !this.isHidden(other)));
  }

  private isHidden(other: Scope): boolean {
    const { scope } = this.from;
    return other.set === "test" && scope.set === "main" && shareModule(scope, other);
  }

  /** An outline is of the saved file and a name proves nothing, so each candidate is read. */
  private nearest(
    files: readonly string[],
    binaryName: string,
    accepts?: (scope: Scope) => boolean,
  ): FoundSource | undefined {
    if (files.length === 0) return undefined;
    const ranked = byDistanceFrom(this.from.place, files, `${splitName(binaryName).simpleName}.java`);
    return firstOf(ranked, (file) => {
      const unit = this.project.sources.unitOf(file);
      if (unit.refusal !== undefined) this.project.reportRefusal(unit, "warning");
      if (!declaredNames(unit).includes(binaryName) || accepts?.(this.finders.scopeOf(unit)) === false)
        return undefined;
      return { kind: "source" as const, unit, finder: this.finders.forUnit(unit, this.from.runtime) };
    });
  }
}
