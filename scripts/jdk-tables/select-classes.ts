import {
  ACC_PRIVATE,
  ACC_PROTECTED,
  ACC_PUBLIC,
  ACC_STATIC,
  ACC_SYNTHETIC,
  ACC_VARARGS,
  type CompiledClass,
} from "../../server/src/classfile/compiled-class";
import type { InstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { packageOf } from "../../server/src/lookup/jdk/jdk-classes";

const METHOD_FLAGS = ACC_PUBLIC | ACC_PROTECTED | ACC_STATIC | ACC_VARARGS;
/** The insides of tools, of removed subsystems and of locale data: large, and unlikely in a program or its heap. */
const LEFT_OUT = [
  ...["sun.jvm.hotspot", "org.graalvm", "jdk.vm.ci", "jdk.tools", "jdk.jpackage", "jdk.javadoc.internal"],
  ...["jdk.internal.jshell", "jdk.internal.org.jline", "jdk.internal.jline", "jdk.nashorn.internal", "sun.tools"],
  ...["com.sun.corba", "com.sun.xml.internal", "com.sun.tools", "com.sun.org.apache.bcel", "com.sun.org.apache.xalan"],
  ...["sun.text.resources", "sun.util.resources"],
];

/** Every class but those left out. Exported packages, java.base and all ancestors are complete. */
export function selectClasses(classes: InstalledClasses): CompiledClass[] {
  const modules = classes.modules();
  const kept = new Set(modules.flatMap((module) => (module.name === "java.base" ? module.packages : module.exports)));
  const isCovered = (name: string): boolean =>
    kept.has(packageOf(name)) || !LEFT_OUT.some((prefix) => name.startsWith(`${prefix}.`));
  const names = new Set(classes.classNames().filter(isCovered));
  const selected: CompiledClass[] = [];
  const ancestors = new Set<string>();
  for (const name of names) {
    const compiled = classes.find(name);
    if (!compiled) throw new Error(`JDK ${classes.version} has no readable ${name}.`);
    selected.push(withSignatureOfClassOnly(compiled));
    for (const parent of [compiled.superclass ?? [], compiled.interfaces].flat()) {
      names.add(parent);
      ancestors.add(parent);
    }
  }
  return selected.map((compiled) =>
    ancestors.has(compiled.name) || canBeNamed(compiled) ? withInheritableMembers(compiled) : withFieldsOnly(compiled),
  );
}

/** A footprint follows type arguments up through the JDK's classes, but takes what their fields hold from its rules. */
function withSignatureOfClassOnly(compiled: CompiledClass): CompiledClass {
  return { ...compiled, fields: compiled.fields.map(withoutSignature) };
}

function withoutSignature<Part extends { readonly signature?: string }>(part: Part): Part {
  const copy: Part & { signature?: string } = { ...part };
  delete copy.signature;
  return copy;
}

function canBeNamed({ name, access, memberOf }: CompiledClass): boolean {
  return !(access & ACC_PRIVATE) && (memberOf !== undefined || !/\$\d/.test(name));
}

function withFieldsOnly(compiled: CompiledClass): CompiledClass {
  const fields = compiled.fields.filter(({ access }) => !(access & ACC_STATIC));
  return { ...withoutSignature(compiled), fields, methods: [], memberTypes: [] };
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
