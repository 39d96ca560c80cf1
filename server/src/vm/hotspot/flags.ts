import { InputError } from "../../errors";
import { parseAmount } from "../options/amount";
import type { WordSize } from "../types";
import { SINCE } from "./changes";

interface Lifetime {
  readonly first?: number;
  /** The next version warns and ignores the flag, and later ones refuse to start. */
  readonly last?: number;
  readonly only64?: boolean;
  /** The value that asks for what a VM without the flag does anyway. Absent for a flag that is always harmless. */
  readonly harmless?: string;
}

/** Flags that only some versions or word sizes have. */
const LIFETIMES: Readonly<Record<string, Lifetime>> = {
  CompactFields: { last: SINCE.holeFilling - 1, harmless: "+" },
  FieldsAllocationStyle: { last: SINCE.holeFilling - 1, harmless: "1" },
  UseEmptySlotsInSupers: { first: SINCE.holeFilling, last: 23, harmless: "+" },
  UseCompactObjectHeaders: { first: SINCE.compactHeaders, only64: true, harmless: "-" },
  ObjectAlignmentInBytes: { only64: true, harmless: "8" },
  UseCompressedClassPointers: { last: 26 },
  UseZGC: { first: SINCE.zgc, harmless: "-" },
  UseBiasedLocking: { last: SINCE.noBiasedLocking - 1 },
  LockingMode: { first: SINCE.lockingMode, last: 25 },
  UseObjectMonitorTable: { first: SINCE.compactHeaders, last: 27 },
  MaxRAM: { last: 26 },
  MaxRAMFraction: { last: 22 },
  DefaultMaxRAMFraction: { last: 22 },
  ...Object.fromEntries(
    ["UseFieldFlattening", "UseArrayFlattening", "FlatteningBudget"].map((name) => [
      name,
      { first: SINCE.valueClasses },
    ]),
  ),
};

const SHORTHANDS: Readonly<Record<string, string>> = { "-Xmx": "MaxHeapSize", "-Xms": "InitialHeapSize" };

interface Given {
  /** `+`, `-`, or what follows the `=`. */
  readonly value: string;
  readonly option: string;
}

/** The `-XX` flags as one version of HotSpot sees them: the last mention wins, and unknown ones are ignored. */
export class Flags {
  /** Where the VM does not do what an option says. */
  readonly notes: string[] = [];
  private readonly given = new Map<string, Given>();

  constructor(
    readonly version: number,
    readonly bits: WordSize,
    options: readonly string[],
  ) {
    for (const option of options) {
      const shorthand = SHORTHANDS[option.slice(0, 4)];
      const [, sign, name, value] = /^-XX:([+-]?)(\w+)(?::?=(.*))?$/.exec(option) ?? [];
      if (shorthand) this.given.set(shorthand, { value: option.slice(4), option });
      else if (name) this.given.set(name, { value: value ?? sign ?? "", option });
    }
    for (const [name, lifetime] of Object.entries(LIFETIMES)) this.dropIfAbsent(name, lifetime);
  }

  /** The option as the user wrote it. */
  written(name: string): string | undefined {
    return this.given.get(name)?.option;
  }

  isOn(name: string): boolean | undefined {
    const given = this.given.get(name);
    if (given && given.value !== "+" && given.value !== "-") {
      throw new InputError(`${given.option} is a switch: write -XX:+${name} or -XX:-${name}.`);
    }
    return given && given.value === "+";
  }

  /** A whole number or a size. `allowed` says in words what `isAllowed` accepts. */
  amount(name: string, rule?: { allowed: string; isAllowed(value: number): boolean }): number | undefined {
    const given = this.given.get(name);
    if (!given) return undefined;
    const value = parseAmount(given.value, given.option);
    if (rule && !rule.isAllowed(value)) {
      throw new InputError(`${given.option} is not possible: ${name} must be ${rule.allowed}.`);
    }
    return value;
  }

  percentage(name: string): number | undefined {
    const given = this.given.get(name);
    if (given && !(/^\d+(\.\d*)?$/.test(given.value) && Number(given.value) <= 100)) {
      throw new InputError(`${given.option} needs a number from 0 to 100.`);
    }
    return given && Number(given.value);
  }

  private dropIfAbsent(name: string, { first = 0, last = Infinity, only64, harmless }: Lifetime): void {
    const given = this.given.get(name);
    const wrongBits = only64 && this.bits === 32;
    if (!given || (!wrongBits && this.version >= first && this.version <= last)) return;
    this.given.delete(name);
    if (given.value === harmless) return;

    const versions = last === Infinity ? `${first} and later` : `${first || 8} to ${last}`;
    const [vm, others] = wrongBits ? ["32-bit HotSpot", "64-bit"] : [`HotSpot ${this.version}`, `HotSpot ${versions}`];
    const problem = `${vm} does not have ${given.option}, which is for ${others}.`;
    const ignored = harmless === undefined || this.version === last + 1 || this.isOn("IgnoreUnrecognizedVMOptions");
    if (!ignored) throw new InputError(problem);
    this.notes.push(`${problem} It is ignored.`);
  }
}
