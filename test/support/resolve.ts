import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ACC_STATIC, isWrittenClass } from "../../server/src/classfile/compiled-class";
import { readClass } from "../../server/src/classfile/read-class";
import { readSource } from "../../server/src/java/read-source";
import { packagedJdk } from "../../server/src/lookup/jdk/load-jdk";
import type { ClassFinder } from "../../server/src/resolve/class-finder";
import type { ResolvedClass } from "../../server/src/resolve/resolved-class";
import { Resolver } from "../../server/src/resolve/resolver";
import { kindOfType } from "../../server/src/vm/placement";
import { createProfile } from "../../server/src/vm/registry";

/** Resolves the classes of the first source, with no disk: the other sources are all that it can see besides the JDK. */
export function resolveSources(
  sources: string | string[],
  { vm = "hotspot-25", ...module }: { vm?: string } & Omit<ClassFinder, "find"> = {},
) {
  const units = [sources].flat().map((text, index) => readSource(`Source${index}.java`, text));
  const finder: ClassFinder = {
    ...module,
    find(name) {
      const unit = units.find(({ packageName, types }) =>
        types.some((type) => [packageName, type.name].filter(Boolean).join(".") === name),
      );
      return unit && { kind: "source", unit, finder };
    },
  };
  const profile = createProfile({ vm });
  const resolver = new Resolver({ profile, jdk: () => packagedJdk(profile.jdkVersion ?? 25) });
  return resolver.classesOf(units[0], finder);
}

/** A class's own fields in class-file order, as `name` for a reference and `name:kind` for a primitive. */
export function ownFields({ chain }: ResolvedClass) {
  return chain
    .at(-1)!
    .fields.map(({ name, kind }) => (kind === "reference" ? name : `${name}:${kind}`))
    .join(" ");
}

export function fieldsByClass(classes: ResolvedClass[]) {
  return Object.fromEntries(classes.map((each) => [each.name, ownFields(each)]));
}

/** Each class in a folder of class files, with its own fields in the notation of `ownFields`. */
export function compiledFields(folder: string) {
  const classes = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".class"))
    .sort()
    .map((file) => readClass(readFileSync(join(folder, file))));
  const notation = ({ name, type }) => (kindOfType(type) === "reference" ? name : `${name}:${type}`);
  const instanceFields = ({ fields }) => fields.filter(({ access }) => !(access & ACC_STATIC));
  return Object.fromEntries(
    classes.filter(isWrittenClass).map((each) => [each.name, instanceFields(each).map(notation).join(" ")]),
  );
}

const COMPILER_FIXTURES = join(__dirname, "../fixtures/compilers");

/** Folders of sources, each with a file of what a real compiler makes of it. A JDK test records them and keeps them true. */
export const RECORDED = (
  [
    { sources: "plain", compiler: "javac-17", release: 17 },
    { sources: "plain", compiler: "javac-25", release: 25 },
    { sources: "plain", compiler: "ecj", release: 21 },
    { sources: "lombok", compiler: "javac-25", release: 25 },
    { sources: "lombok", compiler: "ecj", release: 21 },
  ] as const
).map((each) => ({
  ...each,
  folder: join(COMPILER_FIXTURES, each.sources),
  recording: join(COMPILER_FIXTURES, `${each.sources}-${each.compiler}.json`),
}));

/** Sources whose `//= Name: fields` comments state what a real javac makes of them. A JDK test keeps them true. */
export const ANNOTATED = [
  { file: "Scopes.java", javac: 25 },
  { file: "Older.java", javac: 17 },
].map(({ file, javac }) => {
  const path = join(__dirname, "../fixtures/javac", file);
  const text = readFileSync(path, "utf8");
  const expected = Object.fromEntries(
    [...text.matchAll(/\/\/= (\S+):(.*)/g)].map(([, name, fields]) => [name, fields.trim()]),
  );
  return { file, javac, path, text, expected };
});
