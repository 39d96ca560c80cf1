import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSource } from "../../server/src/java/read-source";
import { packagedJdk } from "../../server/src/lookup/jdk/load-jdk";
import type { ClassFinder } from "../../server/src/resolve/class-finder";
import type { ResolvedClass } from "../../server/src/resolve/resolved-class";
import { Resolver } from "../../server/src/resolve/resolver";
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
