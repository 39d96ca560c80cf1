import path from "node:path";
import type { SourceUnit } from "../java/declarations";
import type { ClassFinder } from "../resolve/class-finder";
import { isCompiled } from "../disk/inputs";
import { distinctPaths, isUri, packageRoot, pathKey, splitName } from "../disk/paths";
import { firstOf, lazy, memo, memoized } from "../caching";
import type { BuildModule, SourceSet } from "../builds/build-module";
import { compilingIn, knownModuleIn, type Compiling, type KnownModule } from "./compiling";
import { jarOfDocument } from "./library-source";
import { OtherLanguages } from "./sources/other-languages";
import { PackageFinder, type Viewpoint } from "./package-finder";
import { scopeOf, type Scope } from "./scope";
import { SourceRoots } from "./sources/source-roots";
import { SourceSearch } from "./sources/source-search";
import type { Surroundings } from "./surroundings";

/** Typing a package declaration makes a new viewpoint with every key. */
const MOST_FINDERS = 2000;
const ANY_RUNTIME = 8;

export function placeOf(file: string): string {
  return isUri(file) ? file : path.dirname(file);
}

/** Hands out one ClassFinder a viewpoint. It is replaced when the disk or the settings change, not on an edit. */
export class Finders {
  readonly search: SourceSearch;
  private readonly roots: SourceRoots;
  private readonly scopes = new Map<string, Scope>();
  private readonly finders = new Map<string, ClassFinder>();
  private readonly compilings = new Map<string, Compiling>();

  readonly knownModuleIn = memoized((folder: string): KnownModule | undefined => knownModuleIn(folder, this.project));
  readonly otherLanguagesOf = memoized((module: BuildModule) => new OtherLanguages(module, this.project.builds.files));

  /** The archives on the command line, and the folders in which the packages of its class files start. */
  readonly compiledInputs = lazy((): string[] => {
    const compiled = this.project.configuration.inputs().filter(isCompiled);
    return distinctPaths(compiled.map((file) => this.compiledHomeOf(file)));
  });

  constructor(private readonly project: Surroundings) {
    this.search = new SourceSearch(project.disk, project.sources, project.configuration);
    this.roots = new SourceRoots(project.disk, project.sources);
  }

  get isCrowded(): boolean {
    return this.finders.size > MOST_FINDERS;
  }

  scopeOf({ file, packageName }: Pick<SourceUnit, "file" | "packageName">): Scope {
    const place = placeOf(file);
    return this.scopeAt(place, isUri(place) ? undefined : (packageRoot(place, packageName) ?? place));
  }

  /** For a question that comes from a folder or from no file at all. */
  scopeAround(folder: string | undefined): Scope {
    return this.scopeAt(folder, undefined);
  }

  /** `place` is a folder, or the URI of a document that has none. */
  compilingAt(place: string | undefined, set: SourceSet): Compiling {
    const folder = !place || isUri(place) ? undefined : place;
    return memo(this.compilings, `${set} ${folder}`, () => compilingIn(folder, set, this.project));
  }

  forUnit(unit: SourceUnit, runtime: number): ClassFinder {
    return this.finderFor({
      place: placeOf(unit.file),
      packageName: unit.packageName,
      scope: this.scopeOf(unit),
      runtime,
      compiledHome: jarOfDocument(unit.file, this.project),
    });
  }

  forFolder(folder: string | undefined, runtime: number): ClassFinder {
    return new PackageFinder(
      { place: folder ?? "", packageName: "", scope: this.scopeAround(folder), runtime },
      this.project,
      this,
    );
  }

  forCompiled(file: string, runtime: number): ClassFinder {
    const place = path.dirname(file);
    const compiledHome = this.compiledHomeOf(file);
    return this.finderFor({ place, packageName: "", scope: this.scopeAround(place), runtime, compiledHome });
  }

  private compiledHomeOf(file: string): string {
    if (!/\.class$/i.test(file)) return file;
    const name = firstOf(this.project.classPath.open(file, ANY_RUNTIME).all(), (compiled) => compiled.name);
    return (name && packageRoot(path.dirname(file), splitName(name).packageName)) || file;
  }

  private scopeAt(place: string | undefined, root: string | undefined): Scope {
    const folder = place === undefined || isUri(place) ? undefined : place;
    const { builds, configuration } = this.project;
    // Nearly always the folders of a root agree on these, and then they share one scope.
    const owners =
      folder === undefined
        ? []
        : [
            builds.moduleIn(folder)?.folder,
            configuration.folderOf(folder)?.path,
            configuration.suppliedClasspathFor(folder)?.folder,
            "on disk",
          ];
    return memo(this.scopes, pathKey([root, ...owners].join("\n")), () =>
      scopeOf(folder, root, this.project, this.roots),
    );
  }

  private finderFor(from: Viewpoint): ClassFinder {
    const key = [pathKey(from.place), from.packageName, from.runtime, from.compiledHome].join("\n");
    return memo(this.finders, key, () => new PackageFinder(from, this.project, this));
  }
}
