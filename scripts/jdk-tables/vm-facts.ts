import { typeOfDescriptor } from "../../server/src/classfile/descriptors";
import type { InstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { packageOf, type VmFacts } from "../../server/src/lookup/jdk/jdk-classes";
import type { Jdk } from "../../server/src/verify/find-jdk";
import { measure, type MeasuredClass, type MeasuredField } from "../../server/src/verify/measure";
import type { Primitive, VmField } from "../../server/src/vm/types";

/** The descriptors of injected fields in 32-bit VMs, by `owner.name`. */
export type NarrowDescriptors = ReadonlyMap<string, string>;

export async function measureWords(jdks: readonly Jdk[], classNames: readonly string[]): Promise<NarrowDescriptors> {
  // A 32-bit VM may be emulated and slow. `measureFacts` fails if an injected long turns up outside these packages.
  const classes = [...new Set(classNames.filter((name) => /^(java\.lang|jdk\.internal\.vm)\./.test(name)))];
  const descriptors = new Map<string, string>();
  for (const jdk of jdks) {
    for (const field of (await measureLoadable(jdk, classes)).flatMap(injectedInto)) {
      descriptors.set(`${field.owner}.${field.name}`, field.descriptor);
    }
  }
  return descriptors;
}

/** Loads every class of the JDK, and notes its loader and the fields that the VM appended. */
export async function measureFacts(jdk: Jdk, classes: InstalledClasses, narrow: NarrowDescriptors): Promise<VmFacts> {
  const measured = await measureLoadable(jdk, classes.classNames().sort());
  const privilegedPackages = new Set(measured.filter((type) => type.privileged).map(({ name }) => packageOf(name)));
  const privileged = classes.modules().filter(({ packages }) => packages.some((name) => privilegedPackages.has(name)));
  return {
    version: jdk.version,
    privilegedModules: [...new Set(privileged.map(({ name }) => name))].sort(),
    injectedFields: measured
      .map((type) => [type.name, injectedInto(type).map((field) => describe(field, narrow))] as const)
      .filter(([, fields]) => fields.length > 0),
  };
}

async function measureLoadable(jdk: Jdk, classes: readonly string[]): Promise<MeasuredClass[]> {
  return (await measure(jdk, { classes })).filter((measurement) => "fields" in measurement);
}

function injectedInto({ name, fields }: MeasuredClass): MeasuredField[] {
  return fields.filter(({ owner, injected }) => injected && owner === name);
}

function describe({ owner, name, descriptor }: MeasuredField, narrow: NarrowDescriptors): Omit<VmField, "origin"> {
  const type = typeOfDescriptor(descriptor);
  if (descriptor.length > 1) return { name, kind: "reference", type };
  if (descriptor !== "J") return { name, kind: type as Primitive, type };
  const narrowDescriptor = narrow.get(`${owner}.${name}`);
  if (!narrowDescriptor) throw new Error(`No 32-bit JDK given has ${owner}.${name}, which may be a long or a word.`);
  return narrowDescriptor === "J" ? { name, kind: "long", type } : { name, kind: "word", type: "word" };
}
