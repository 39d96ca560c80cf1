import { parse } from "smol-toml";
import type { Dependency } from "../dependency";

/** A version catalog, by the names that scripts use: `guava-testlib` is `guava.testlib`. */
export interface Catalog {
  readonly versions: ReadonlyMap<string, string>;
  /** A bundle is listed as `bundles.name`. */
  readonly libraries: ReadonlyMap<string, readonly Dependency[]>;
  /** Each as `id:version`. */
  readonly plugins: ReadonlyMap<string, string>;
}

function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? value : {};
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function accessorOf(alias: string): string {
  return alias.replace(/[-_]/g, ".");
}

function tableOf<Entry>(table: unknown, read: (value: unknown) => Entry): Map<string, Entry> {
  return new Map(Object.entries(fieldsOf(table)).map(([alias, value]) => [accessorOf(alias), read(value)]));
}

export function parseCatalog(text: string): Catalog {
  const toml = parse(text);
  const plainVersion = (value: unknown): string => {
    const { prefer, strictly, require } = fieldsOf(value);
    return textOf(value) ?? textOf(prefer ?? strictly ?? require) ?? "";
  };
  const versions = tableOf(toml.versions, plainVersion);
  const versionOf = (entry: unknown): string => {
    const { version } = fieldsOf(entry);
    return versions.get(accessorOf(textOf(fieldsOf(version).ref) ?? "")) ?? plainVersion(version);
  };

  const libraries = tableOf(toml.libraries, (entry): Dependency[] => {
    const fields = fieldsOf(entry);
    const notation = textOf(entry) ?? textOf(fields.module) ?? `${textOf(fields.group)}:${textOf(fields.name)}`;
    const [group = "", artifact = "", version = versionOf(entry)] = notation.split(":");
    return [{ group, artifact, version: version || undefined, isStrict: "strictly" in fieldsOf(fields.version) }];
  });
  for (const [name, aliases] of tableOf(toml.bundles, (list): unknown[] => (Array.isArray(list) ? list : []))) {
    libraries.set(
      `bundles.${name}`,
      aliases.flatMap((alias) => libraries.get(accessorOf(textOf(alias) ?? "")) ?? []),
    );
  }
  const plugins = tableOf(
    toml.plugins,
    (entry) => textOf(entry) ?? `${textOf(fieldsOf(entry).id)}:${versionOf(entry)}`,
  );
  return { versions, libraries, plugins };
}
