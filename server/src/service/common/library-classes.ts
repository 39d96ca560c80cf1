import type { ClassFinder } from "../../resolve/class-finder";
import type { ResolvedClass } from "../../resolve/resolved-class";
import type { Resolver } from "../../resolve/resolver";

function writtenFieldsOf({ chain }: ResolvedClass): string {
  const own = chain.at(-1)?.fields.filter(({ origin }) => origin !== "compiler" && origin !== "vm") ?? [];
  return [chain.at(-2)?.name, ...own.map(({ name }) => name)].join(" ");
}

/** A class of a library's source, with the fields that its class file really has. Hints still find their declarations. */
export function asCompiled(written: ResolvedClass, finder: ClassFinder, resolver: Resolver): ResolvedClass {
  const found = finder.find(written.name, "near");
  const compiled = found?.kind === "compiled" ? resolver.compiledClass(found, finder) : undefined;
  // Its compiler may have numbered anonymous and local classes in another order.
  const isOther = compiled && /\$\d/.test(written.name) && writtenFieldsOf(compiled) !== writtenFieldsOf(written);
  if (!compiled || isOther) return written;
  const chain = compiled.chain.map((level) => {
    const fields = written.chain.find(({ name }) => name === level.name)?.fields ?? [];
    const sourceOf = (wanted: string): (typeof fields)[number]["source"] =>
      fields.find(({ name }) => name === wanted)?.source;
    return { ...level, fields: level.fields.map((field) => ({ ...field, source: sourceOf(field.name) })) };
  });
  return { ...compiled, chain, source: written.source, isSelfContained: false };
}
