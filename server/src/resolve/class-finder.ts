import type { CompiledClass } from "../classfile/compiled-class";
import type { SourceUnit } from "../java/declarations";
import type { VmField } from "../vm/types";

/** The classes of one JDK, from a packaged table or an installation. */
export interface JdkLibrary {
  /** The feature version that the classes really come from, which may differ from the one asked for. */
  readonly version: number;
  /** The version whose VM was measured for `injectedFields`. */
  readonly injectedFieldsVersion: number;
  find(binaryName: string): CompiledClass | undefined;
  /** Whether `--enable-preview` makes it a value class. A JDK from before those answers for the first that has them. */
  isValueClass(binaryName: string): boolean;
  ownsPackage(packageName: string): boolean;
  /** Whether the boot or platform loader defines the package, so that HotSpot honours `@Contended` in it. */
  isPrivileged(packageName: string): boolean;
  /** What HotSpot appends to that class, in order. */
  injectedFields(binaryName: string): readonly VmField[];
  /** The packages that `import module` brings in, those of transitive requirements included. */
  packagesOfModule(moduleName: string): readonly string[];
}

export interface FoundSource {
  readonly kind: "source";
  /** Declares the top-level class that was asked for. */
  readonly unit: SourceUnit;
  /** Names in that file resolve from its own module. */
  readonly finder: ClassFinder;
}

export interface FoundCompiled {
  readonly kind: "compiled";
  readonly compiled: CompiledClass;
  /** The class file or archive. */
  readonly file: string;
}

/** `near` is cheap and tried first. `workspace` may walk every folder, so it is asked only for a name that `near` lacks. */
export type Reach = "near" | "workspace";

/** What turns the sources into class files. */
export type CompilerName = `javac-${number}` | "ecj";

/** The classes outside the JDK, as one module sees them. Lookups never throw. */
export interface ClassFinder {
  /** javac's target for this module, where the user or a build file names one. */
  readonly release?: number;
  /** Why the build's release could not be read, and how to give it. Classes that depend on the release are estimates. */
  readonly releaseDoubt?: string;
  /** The module's compiler, where the user, a toolchain or the build names one. */
  readonly compiler?: CompilerName;
  /** The text of each `lombok.config` from this folder upwards, nearest first, with what it imports in place. */
  readonly lombokConfigs?: () => readonly string[];
  /** The step that brings in a class that was not found, as whole sentences. The name may lack its package. */
  readonly adviceOnMissing?: (name: string) => string | undefined;
  /** Sources are found by their top-level name only, compiled classes by any binary name. */
  find(binaryName: string, reach: Reach): FoundSource | FoundCompiled | undefined;
}
