import path from "node:path";
import { NO_DEPENDENCIES, type BuildModule, type SourceSet } from "../builds/build-module";
import { isAskable } from "../builds/run-build-tool";
import { distinctPaths, isWithin, pathKey } from "../disk/paths";
import { expandPattern } from "../disk/patterns";
import { lazy } from "../caching";
import { homeOf, sourceSetOf, type SourceRoots } from "./sources/source-roots";
import type { Surroundings } from "./surroundings";

/** What the files of one source root can see, nearest first. The costly parts wait until they are needed. */
export interface Scope {
  /** Absent for a document that is not a file. */
  readonly root?: string;
  readonly module?: BuildModule;
  readonly set: SourceSet;
  /** The root itself, then the others of its module. */
  ownRoots(): readonly string[];
  /** The source path, then the roots of the modules that it depends on. */
  otherRoots(): readonly string[];
  classpath(): readonly string[];
  /** The folders to search when all else fails. */
  trees(): readonly string[];
}

/** Whether two scopes are parts of one module, or both of none. */
export function shareModule(a: Scope, b: Scope): boolean {
  const homeKey = ({ root, module }: Scope): string => pathKey((root && homeOf(root, module)) ?? "");
  return homeKey(a) === homeKey(b);
}

/** Projects without Maven or Gradle keep their libraries in `lib`, beside their sources or at their top. */
function looseJarsNear(
  root: string | undefined,
  module: BuildModule | undefined,
  { configuration, disk }: Surroundings,
): string[] {
  if (root === undefined) return [];
  const homes = [root, path.dirname(root), homeOf(root, module), configuration.folderOf(root)?.path];
  // The `lib` of the file system's root, or of `/usr`, is no project's.
  const own = distinctPaths(homes.filter((home) => home !== undefined)).filter(
    (home) => !/^\/(usr(\/local)?|var)?$/.test(home),
  );
  const patterns = ["lib", "libs"].flatMap((name) => [`${name}/*.jar`, `${name}/*/*.jar`, `${name}/*/*/*.jar`]);
  return own.flatMap((home) => patterns.flatMap((pattern) => expandPattern(path.join(home, pattern), disk)));
}

/** `folder` is absent for a document that is not a file, and for a question about no file. */
export function scopeOf(
  folder: string | undefined,
  root: string | undefined,
  project: Surroundings,
  roots: SourceRoots,
): Scope {
  const { configuration, classPath } = project;
  // A document that is no file has no build, but its author expects the libraries of the open project.
  const anchor = folder ?? configuration.workspaceFolders()[0];
  const settings = configuration.settingsFor(anchor);
  const module = folder === undefined ? undefined : project.builds.moduleIn(folder);
  const set = root === undefined ? "main" : sourceSetOf(root, module);
  const sourcepath = (settings.sourcepath ?? []).map((entry) => path.resolve(entry));
  const dependencies = lazy(() => module?.dependencies(set) ?? NO_DEPENDENCIES);

  const ownRoots = lazy(() => {
    if (root === undefined) return [];
    const home = homeOf(root, module);
    return distinctPaths([root, ...(home === undefined ? [] : roots.visibleFrom(set, home, module))]);
  });
  const otherRoots = lazy(() => {
    const ofModules = dependencies().modules.flatMap((other) => roots.visibleFrom("main", other.folder, other));
    return distinctPaths([...sourcepath, ...ofModules]);
  });
  const classpath = lazy(() => {
    const supplied = anchor === undefined ? undefined : configuration.suppliedClasspathFor(anchor);
    // What was supplied for an enclosing project may lack this module's libraries, or have other versions of them.
    const isOwn = supplied !== undefined && (module === undefined || isWithin(supplied.folder, module.folder));
    const [ahead, behind] = isOwn ? [supplied.entries, []] : [[], supplied?.entries ?? []];
    const named = (settings.classpath ?? []).flatMap((entry) => classPath.expand(entry));
    for (const entry of named.filter((file) => project.disk.kindOf(file) === "missing")) {
      project.problems.warn(`The class path names ${entry}, which does not exist.`, entry);
    }
    const loose = isAskable(module) ? [] : looseJarsNear(root ?? anchor, module, project);
    return distinctPaths([...named, ...ahead, ...dependencies().archives, ...behind, ...loose]);
  });
  const trees = lazy(() => [
    ...configuration.workspaceFolders(),
    ...(module ? [module.rootFolder] : []),
    ...sourcepath,
  ]);

  return { root, module, set, ownRoots, otherRoots, classpath, trees };
}
