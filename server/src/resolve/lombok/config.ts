import { memo } from "../../caching";
import type { FileScope } from "../symbols/file-scope";

/** Each key in lower case, as Lombok compares them. A key that holds one value has a list of one. */
type Config = ReadonlyMap<string, readonly string[]>;

const configs = new WeakMap<FileScope, Config>();

export function configValues(file: FileScope, key: string): readonly string[] {
  const config = memo(configs, file, () => readConfig(file.table.finder.lombokConfigs?.() ?? []));
  return config.get(`lombok.${key}`.toLowerCase()) ?? [];
}

export function configValue(file: FileScope, key: string): string | undefined {
  return configValues(file, key)[0];
}

export function configFlag(file: FileScope, key: string): boolean | undefined {
  const value = configValue(file, key);
  return value === undefined ? undefined : value.toLowerCase() === "true";
}

/** The nearest file comes first, and has the last word. */
function readConfig(texts: readonly string[]): Config {
  const last = texts.findIndex((text) => /^[ \t]*config\.stopBubbling[ \t]*=[ \t]*true\b/im.test(text));
  const config = new Map<string, readonly string[]>();
  for (const text of texts.slice(0, last < 0 ? undefined : last + 1).reverse()) {
    for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
      const cleared = /^clear\s+(\S+)$/.exec(line)?.[1];
      if (cleared) config.delete(cleared.toLowerCase());
      const [, written, operator, value = ""] = /^([\w.]+)\s*([-+]?)=\s*(.*)$/.exec(line) ?? [];
      if (!written) continue;
      const key = written.toLowerCase();
      const kept = operator ? (config.get(key) ?? []).filter((each) => each !== value) : [];
      config.set(key, operator === "-" ? kept : [...kept, value]);
    }
  }
  return config;
}
