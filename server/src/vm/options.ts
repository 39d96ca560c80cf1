import { InputError } from "../errors";

const SEPARATORS = /(?:\\\r?\n|[\s,"'`“”‘’()<>[\]])+/;
const PROPERTY_WITH_QUOTED_VALUE = /(?<![\w:+-])-(?:D|XX:)[\w.-]+=(?:\\?"[^"]*"|'[^']*')/g;
const ASSIGNMENT = /^[A-Za-z_][\w.]*[+:]?=/;
const UNITS = "kmgt";

/**
 * The options in a pasted command line, `JAVA_OPTS="..."` assignment, `org.gradle.jvmargs=` line or JSON list.
 * Quotes only group, since no option that affects layout has a space in it.
 */
export function splitOptions(text: string): string[] {
  return text
    .replace(/^[ \t]*#.*$/gm, "")
    .replace(PROPERTY_WITH_QUOTED_VALUE, (option) => (/\s/.test(option) ? "" : option.replace(/["']/g, "")))
    .split(SEPARATORS)
    .map((word) =>
      word
        .replace(ASSIGNMENT, "")
        .replace(/^-J(?=-)/, "")
        .replace(/[;\\]$/, ""),
    )
    .filter((word) => word.startsWith("-"));
}

/** A number as a JVM reads it: decimal or hexadecimal, with an optional k, m, g or t. */
export function parseAmount(value: string, option: string): number {
  const match = /^(0x[\da-f]+|\d+)([kmgt]?)$/.exec(value.toLowerCase());
  if (!match) throw new InputError(`${option} needs a whole number, optionally followed by k, m, g or t.`);
  const [, digits, unit] = match;
  return Number(digits) * 1024 ** (unit ? UNITS.indexOf(unit) + 1 : 0);
}
