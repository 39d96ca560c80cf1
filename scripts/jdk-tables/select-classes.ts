import {
  ACC_PRIVATE,
  ACC_PROTECTED,
  ACC_PUBLIC,
  ACC_STATIC,
  ACC_SYNTHETIC,
  ACC_VARARGS,
  type CompiledClass,
} from "../../server/src/classfile/compiled-class";
import type { InstalledClasses } from "../../server/src/project/jdk/installed-classes";
import { packageOf, type JdkModule } from "../../server/src/project/jdk/jdk-classes";

const METHOD_FLAGS = ACC_PUBLIC | ACC_PROTECTED | ACC_STATIC | ACC_VARARGS;
const PACKAGES_OF_JDK_8 = /^(javax?|org|sun\.misc|sun\.reflect|sun\.security|sun\.nio|sun\.net|sun\.util)(\.|$)/;

/**
 * The classes of exported packages and of java.base, with their ancestors. JDK 8 has no modules, so it goes by
 * package names and by the modules of the later versions.
 */
export function selectClasses(classes: InstalledClasses, modulesOfAllVersions: readonly JdkModule[]): CompiledClass[] {
  const isModular = classes.version > 8;
  const modules = isModular ? classes.modules() : modulesOfAllVersions;
  const packages = new Set(
    modules.flatMap((module) => (module.name === "java.base" ? module.packages : module.exports)),
  );
  const isCovered = (name: string): boolean => packages.has(name) || (!isModular && PACKAGES_OF_JDK_8.test(name));
  const names = new Set(classes.classNames().filter((name) => isCovered(packageOf(name))));
  const selected: CompiledClass[] = [];
  const ancestors = new Set<string>();
  for (const name of names) {
    const compiled = classes.find(name);
    if (!compiled) throw new Error(`JDK ${classes.version} has no readable ${name}.`);
    selected.push(compiled);
    for (const parent of [compiled.superclass ?? [], compiled.interfaces].flat()) {
      names.add(parent);
      ancestors.add(parent);
    }
  }
  return selected.map((compiled) =>
    ancestors.has(compiled.name) || canBeNamed(compiled) ? withInheritableMembers(compiled) : withFieldsOnly(compiled),
  );
}

function canBeNamed({ name, access, memberOf }: CompiledClass): boolean {
  return !(access & ACC_PRIVATE) && (memberOf !== undefined || !/\$\d/.test(name));
}

function withFieldsOnly(compiled: CompiledClass): CompiledClass {
  const fields = compiled.fields.filter(({ access }) => !(access & ACC_STATIC));
  return { ...compiled, fields, methods: [], memberTypes: [] };
}

/** Overloads that differ only in their parameters' types become one. */
function withInheritableMembers(compiled: CompiledClass): CompiledClass {
  const methods = compiled.methods
    .filter(({ access }) => !(access & ACC_PRIVATE))
    .map((method) => ({ ...method, access: method.access & METHOD_FLAGS }));
  return {
    ...compiled,
    fields: compiled.fields.filter(({ access }) => !(access & ACC_STATIC && access & (ACC_PRIVATE | ACC_SYNTHETIC))),
    methods: distinctInOrder(methods),
    memberTypes: distinctInOrder(compiled.memberTypes),
  };
}

/** A fixed order lets versions share a class whose members were only moved. */
function distinctInOrder<Item>(items: readonly Item[]): Item[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}
