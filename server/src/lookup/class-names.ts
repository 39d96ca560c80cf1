import path from "node:path";
import { lazy } from "../caching";
import { qualify, splitName } from "../disk/paths";
import { declaredNames } from "../disk/sources";
import type { TypeDeclaration } from "../java/declarations";
import type { JdkLibrary } from "../resolve/class-finder";
import type { Finders } from "./finders";
import { nearestTable } from "./jdk/tables";
import type { Scope } from "./scope";
import type { Surroundings } from "./surroundings";
import { MOST_FILES_READ } from "./sources/tree-index";

export interface ClassName {
  /** The binary name of a class or an interface. */
  readonly name: string;
  /** `jdk-internal` is a package that the JDK does not offer to programs. */
  readonly place: "source" | "classpath" | "jdk" | "jdk-internal";
}

const NUMBERED = /\$\d/;

function withMembers(name: string, { memberTypes }: TypeDeclaration): string[] {
  return [name, ...memberTypes.flatMap((member) => withMembers(`${name}$${member.name}`, member))];
}

/** Lists the names that a scope can see, for a user who gives part of one. It reads little more than folders. */
export class ClassNames {
  private readonly files = lazy(() => {
    const { scope, project } = this;
    const saved = project.finders.search.allFiles([...scope.trees(), ...scope.ownRoots(), ...scope.otherRoots()]);
    return [...new Set([...saved, ...project.sources.openFiles()])];
  });

  constructor(
    private readonly scope: Scope,
    private readonly project: Surroundings & { readonly finders: Finders },
    private readonly jdk: JdkLibrary,
    private readonly runtime: number,
  ) {}

  /** The top-level types of the sources whose simple names are wanted. In a large tree they go by file name. */
  inSources(isWanted: (simpleName: string) => boolean): ClassName[] {
    const { sources } = this.project;
    const all = this.files();
    const files = all.length <= MOST_FILES_READ ? all : all.filter((file) => isWanted(path.basename(file, ".java")));
    return files
      .flatMap((file) => (sources.isOpen(file) ? declaredNames(sources.unitOf(file)) : sources.outlineOf(file).names))
      .filter((name) => isWanted(splitName(name).simpleName))
      .map((name) => ({ name, place: "source" }));
  }

  /** All named types of the files that declare one of that simple name. This reads every source's text. */
  besideMember(simpleName: string): ClassName[] {
    const { sources } = this.project;
    const declares = new RegExp(String.raw`\b(class|interface|enum|record)\s+${simpleName.replace(/\W/g, ".")}(?!\w)`);
    return this.files()
      .filter((file) => sources.mentions(file, declares))
      .map((file) => sources.unitOf(file))
      .flatMap(({ packageName, types }) => types.flatMap((type) => withMembers(qualify(packageName, type.name), type)))
      .map((name) => ({ name, place: "source" }));
  }

  /** Those of the class path and the JDK, member classes included. */
  compiled(): ClassName[] {
    const { classPath, finders, disk } = this.project;
    const entries = [...this.scope.classpath(), ...finders.compiledInputs()];
    const onClassPath = entries
      .filter((entry) => disk.kindOf(entry) !== "missing")
      .flatMap((entry) => [...classPath.open(entry, this.runtime).names()]);
    const table = nearestTable(this.jdk.version);
    const exported = new Set(table.modules().flatMap(({ exports }) => exports));
    // JDK 8 has no modules.
    const isOffered = (name: string): boolean =>
      exported.size > 0 ? exported.has(splitName(name).packageName) : /^(javax?|org)\./.test(name);
    return [
      ...onClassPath.map((name): ClassName => ({ name, place: "classpath" })),
      ...table.classNames().map((name): ClassName => ({
        name,
        place: isOffered(name) ? "jdk" : "jdk-internal",
      })),
    ].filter(({ name }) => !NUMBERED.test(name));
  }
}
