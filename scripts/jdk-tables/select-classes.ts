import {
  ACC_ABSTRACT,
  ACC_INTERFACE,
  ACC_PRIVATE,
  ACC_PROTECTED,
  ACC_PUBLIC,
  ACC_STATIC,
  ACC_SYNTHETIC,
  ACC_VARARGS,
  type CompiledClass,
  type CompiledMethod,
} from "../../server/src/classfile/compiled-class";
import type { InstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { OBJECT, packageOf } from "../../server/src/lookup/jdk/jdk-classes";
import { kindOfType } from "../../server/src/vm/placement";

const METHOD_FLAGS = ACC_PUBLIC | ACC_PROTECTED | ACC_STATIC | ACC_VARARGS | ACC_ABSTRACT;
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
    checkPreviewVariant(compiled, classes.findPreview(name));
    selected.push(withSignatureOfClassOnly(compiled));
    for (const parent of [compiled.superclass ?? [], compiled.interfaces].flat()) {
      names.add(parent);
      ancestors.add(parent);
    }
  }
  const interfaces = new Set(selected.filter(({ access }) => access & ACC_INTERFACE).map(({ name }) => name));
  return selected.map((compiled) =>
    ancestors.has(compiled.name) || canBeNamed(compiled)
      ? withInheritableMembers(compiled, interfaces)
      : withFieldsOnly(compiled),
  );
}

/** One record stands for a class in both modes, which holds only while they differ in nothing but `value`. */
function checkPreviewVariant(usual: CompiledClass, variant: CompiledClass | undefined): void {
  const shapeOf = ({ superclass, fields }: CompiledClass): string =>
    [
      superclass,
      ...fields.filter(({ access }) => !(access & ACC_STATIC)).map(({ name, type }) => `${type} ${name}`),
    ].join();
  if (variant && shapeOf(variant) !== shapeOf(usual)) {
    throw new Error(`${usual.name} has other fields under --enable-preview, which the tables cannot hold.`);
  }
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

function withInheritableMembers(compiled: CompiledClass, interfaces: ReadonlySet<string>): CompiledClass {
  const methods = compiled.methods
    .filter(({ access }) => !(access & ACC_PRIVATE))
    .map((method) => ({
      ...withBlurredParameters(method, compiled, interfaces),
      access: method.access & METHOD_FLAGS,
    }));
  return {
    ...compiled,
    fields: compiled.fields.filter(({ access }) => !(access & ACC_STATIC && access & (ACC_PRIVATE | ACC_SYNTHETIC))),
    methods: distinctInOrder(methods),
    memberTypes: distinctInOrder(compiled.memberTypes),
  };
}

/**
 * Parameters matter only where they type a lambda: an interface may be its target, and an interface's abstract method
 * may give it primitives. All others become `Object`, so that most overloads become one.
 */
function withBlurredParameters(
  method: CompiledMethod,
  owner: CompiledClass,
  interfaces: ReadonlySet<string>,
): CompiledMethod {
  const mayBeFunctional = owner.access & ACC_INTERFACE && method.access & ACC_ABSTRACT;
  const isKept = (type: string): boolean =>
    kindOfType(type) === "reference" ? interfaces.has(type) : Boolean(mayBeFunctional);
  return { ...method, parameterTypes: method.parameterTypes.map((type) => (isKept(type) ? type : OBJECT)) };
}

/** A fixed order lets versions share a class whose members were only moved. */
function distinctInOrder<Item>(items: readonly Item[]): Item[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}
