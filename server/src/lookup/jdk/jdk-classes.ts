import type { CompiledClass } from "../../classfile/compiled-class";
import type { CompiledModule } from "../../classfile/read-module";
import type { VmField } from "../../vm/types";

export const OBJECT = "java.lang.Object";

/** JDK 8 counts as one module with an empty name. */
export interface JdkModule extends CompiledModule {
  readonly packages: readonly string[];
}

/** A JDK's class library, from an installation or from a table. */
export interface JdkClasses {
  readonly version: number;
  modules(): readonly JdkModule[];
  /** In a table this expands every block, so it is only for a search by name. */
  classNames(): string[];
  find(binaryName: string): CompiledClass | undefined;
}

/** What no class file says, and was measured in a running VM. */
export interface VmFacts {
  readonly version: number;
  /** Those that the boot or the platform loader defines. */
  readonly privilegedModules: readonly string[];
  readonly injectedFields: readonly (readonly [owner: string, fields: readonly Omit<VmField, "origin">[]])[];
}

export function packageOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(0, binaryName.lastIndexOf(".")));
}
