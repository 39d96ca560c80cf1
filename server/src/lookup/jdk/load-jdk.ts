import type { CompiledClass } from "../../classfile/compiled-class";
import type { JdkLibrary } from "../../resolve/class-finder";
import { SINCE } from "../../vm/hotspot/changes";
import type { VmField } from "../../vm/types";
import { readInstalledClasses } from "./installed-classes";
import { packageOf, type JdkClasses, type JdkModule, type VmFacts } from "./jdk-classes";
import { nearestTable } from "./tables";

const packaged = new Map<number, JdkLibrary>();

/** The classes of the packaged table nearest to that version. Each is read when it is first asked for. */
export function packagedJdk(version: number): JdkLibrary {
  const table = nearestTable(version);
  const library = packaged.get(table.version) ?? new Library(table, table.facts());
  packaged.set(table.version, library);
  return library;
}

/** The classes of an installed JDK or JRE. Throws an `InputError` if there is none at `home`. */
export function installedJdk(home: string): JdkLibrary {
  const classes = readInstalledClasses(home);
  return new Library(classes, nearestTable(classes.version).facts());
}

class Library implements JdkLibrary {
  readonly version: number;
  readonly injectedFieldsVersion: number;
  private readonly found = new Map<string, CompiledClass>();
  private readonly moduleOfPackage = new Map<string, JdkModule>();
  private readonly injected = new Map<string, VmField[]>();

  constructor(
    private readonly classes: JdkClasses,
    private readonly facts: VmFacts,
  ) {
    this.version = classes.version;
    this.injectedFieldsVersion = facts.version;
    for (const module of classes.modules()) {
      for (const name of module.packages) this.moduleOfPackage.set(name, module);
    }
    for (const [owner, fields] of facts.injectedFields) {
      this.injected.set(
        owner,
        fields.map((field) => ({ ...field, origin: "vm" })),
      );
    }
  }

  find(binaryName: string): CompiledClass | undefined {
    if (!this.ownsPackage(packageOf(binaryName))) return undefined;
    const compiled = this.found.get(binaryName) ?? this.classes.find(binaryName);
    if (compiled) this.found.set(binaryName, compiled);
    return compiled;
  }

  isValueClass(binaryName: string): boolean {
    const library = this.version >= SINCE.valueClasses ? this : packagedJdk(SINCE.valueClasses);
    return library.find(binaryName)?.isValue === true;
  }

  ownsPackage(packageName: string): boolean {
    return this.moduleOfPackage.has(packageName);
  }

  isPrivileged(packageName: string): boolean {
    const module = this.moduleOfPackage.get(packageName);
    return module !== undefined && this.facts.privilegedModules.includes(module.name);
  }

  injectedFields(binaryName: string): readonly VmField[] {
    return this.injected.get(binaryName) ?? [];
  }

  packagesOfModule(moduleName: string): readonly string[] {
    const packages: string[] = [];
    const read = new Set([moduleName]);
    for (const name of read) {
      const module = this.classes.modules().find((candidate) => candidate.name === name);
      packages.push(...(module?.exports ?? []));
      for (const required of module?.requiresTransitive ?? []) read.add(required);
    }
    return packages;
  }
}
