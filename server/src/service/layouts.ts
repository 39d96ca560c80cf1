import path from "node:path";
import type { SourceUnit } from "../java/declarations";
import { linesOf } from "../line-index";
import { lazyProperty } from "../caching";
import type { ClassFinder } from "../resolve/class-finder";
import type { ClassLayout, FileLayouts } from "../resolve/class-layout";
import type { ResolvedClass } from "../resolve/resolved-class";
import type { ClassFilter, Resolver } from "../resolve/resolver";
import type { Profile } from "../vm/types";
import { isGeneratedRoot } from "../disk/build-output";
import { isCompiled } from "../disk/inputs";
import { isUri } from "../disk/paths";
import { releaseUnder } from "../lookup/compiling";
import { placeOf } from "../lookup/finders";
import { jarOfDocument } from "../lookup/library-source";
import { asCompiled } from "./common/library-classes";
import type { Scope } from "../lookup/scope";
import type { Project } from "./common/project";

/** A profile with the resolver that was made for it. */
export interface Engine {
  readonly profile: Profile;
  readonly resolver: Resolver;
}

export function runtimeOf(profile: Profile): number {
  return profile.jdkVersion ?? profile.defaultRelease;
}

/** Hints do not need the line, and it takes counting those of the whole file. */
const withLine = lazyProperty<"line", number | undefined>("line");

function layOut(resolved: ResolvedClass, compiledFile: string, profile: Profile): ClassLayout {
  const { source } = resolved;
  const laidOut = {
    ...resolved,
    file: source?.unit.file ?? compiledFile,
    layout: resolved.certainty === "incomplete" ? undefined : profile.layOut(resolved.chain),
  };
  return withLine(laidOut, () => source && linesOf(source.unit).positionAt(source.declaration.nameSpan.start).line + 1);
}

export function layoutsOfUnit(
  unit: SourceUnit,
  project: Project,
  { profile, resolver }: Engine,
  isWanted?: ClassFilter,
): FileLayouts {
  if (unit.refusal !== undefined) project.reportRefusal(unit, "error");
  const { root, set } = project.finders.scopeOf(unit);
  const release = releaseUnder(project.finders.compilingAt(placeOf(unit.file), set), profile.defaultRelease);
  const finder = project.finders.forUnit(unit, runtimeOf(profile));
  const isInLibrary = jarOfDocument(unit.file, project) !== undefined;
  const classes = resolver
    .classesOf(unit, finder, isWanted)
    .map((each) => layOut(isInLibrary ? asCompiled(each, finder, resolver) : each, unit.file, profile));
  return { file: unit.file, profile, release, unit, generated: root !== undefined && isGeneratedRoot(root), classes };
}

function layoutsOfCompiled(file: string, project: Project, { profile, resolver }: Engine): FileLayouts {
  const finder = project.finders.forCompiled(file, runtimeOf(profile));
  const classes: ClassLayout[] = [];
  for (const compiled of project.classPath.open(file, runtimeOf(profile)).all()) {
    const resolved = resolver.compiledClass({ kind: "compiled", compiled, file }, finder);
    if (resolved) classes.push(layOut(resolved, file, profile));
  }
  return { file, profile, release: finder.release ?? profile.defaultRelease, generated: false, classes };
}

export function layoutsOfFile(file: string, project: Project, engine: Engine): FileLayouts {
  return isCompiled(file)
    ? layoutsOfCompiled(file, project, engine)
    : layoutsOfUnit(project.sources.unitOf(file), project, engine);
}

function isSource(file: string, project: Project): boolean {
  return isUri(file) || (!isCompiled(file) && project.disk.kindOf(file) !== "folder");
}

/** What a source file, a compiled file or a folder can see. */
export function scopeNear(file: string | undefined, project: Project): Scope {
  if (file === undefined) return project.finders.scopeAround(undefined);
  if (isSource(file, project)) return project.finders.scopeOf(project.sources.unitOf(file));
  return project.finders.scopeAround(isCompiled(file) ? path.dirname(file) : file);
}

/** Finds classes as a source file, a compiled file or a folder does. */
export function finderNear(near: string | undefined, project: Project, profile: Profile): ClassFinder {
  const { finders, sources } = project;
  const runtime = runtimeOf(profile);
  if (near !== undefined && isCompiled(near)) return finders.forCompiled(near, runtime);
  if (near !== undefined && isSource(near, project)) return finders.forUnit(sources.unitOf(near), runtime);
  return finders.forFolder(near, runtime);
}

export function layoutOfNamed(
  binaryName: string,
  near: string | undefined,
  project: Project,
  engine: Engine,
): ClassLayout | undefined {
  const isInSource = near !== undefined && isSource(near, project);
  const own = isInSource && layoutsOfFile(near, project, engine).classes.find(({ name }) => name === binaryName);
  if (own) return own;

  const finder = finderNear(near, project, engine.profile);
  const resolved = engine.resolver.classNamed(binaryName, finder);
  if (!resolved) return undefined;
  const found = resolved.source ? undefined : finder.find(binaryName, "near");
  // A class of the JDK has no file that the user could open.
  return layOut(resolved, found?.kind === "compiled" ? found.file : "", engine.profile);
}
