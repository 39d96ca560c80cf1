import { InputError } from "../../errors";

const UNITS = "kmgt";

/** A number as a JVM reads it: decimal or hexadecimal, with an optional k, m, g or t. */
export function parseAmount(value: string, option: string): number {
  const match = /^(0x[\da-f]+|\d+)([kmgt]?)$/.exec(value.toLowerCase());
  if (!match) throw new InputError(`${option} needs a whole number, optionally followed by k, m, g or t.`);
  const [, digits, unit] = match;
  return Number(digits) * 1024 ** (unit ? UNITS.indexOf(unit) + 1 : 0);
}
