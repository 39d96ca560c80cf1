import { InputError } from "../../errors";
import type { BitField, HeaderFormat, WordState } from "./format";
import { parseWord, type PastedWord } from "./parse-word";

export interface DecodedField extends BitField {
  /** Highest first, with `?` for each bit that was not pasted. */
  readonly bits: string;
  /** Decimal, or hex for an address. Absent unless all its bits were pasted. */
  readonly value?: string;
}

/** Plain data, so that it can be sent as JSON. */
export interface DecodedWord {
  /** In hex, with `?` for what was not pasted. */
  readonly word: string;
  readonly state: string;
  readonly description: string;
  /** The identity hash, where the word holds one. */
  readonly hash?: number;
  /** The collections survived, where the word holds them. */
  readonly age?: number;
  readonly fields: readonly DecodedField[];
  readonly note?: string;
}

/** Reads a pasted lock word. Throws `InputError` for text that is none, or bits that this VM never writes. */
export function decodeWord({ words, lockWord }: HeaderFormat, text: string): DecodedWord {
  const format = words.find(({ name }) => name === lockWord);
  if (!format) throw new Error(`The header has no word named ${lockWord}.`);
  const pasted = parseWord(text, format.size);
  const width = format.size * 8;
  const word = `0x${pasted.value
    .toString(16)
    .padStart(pasted.knownBits / 4, "0")
    .padStart(width / 4, "?")}`;
  const allBits = pasted.value.toString(2).padStart(pasted.knownBits, "0").padStart(width, "?");
  const bitsOf = (field: BitField): string => allBits.slice(width - field.shift - field.width, width - field.shift);

  // Where one state is a special case of another, it is the one that fixes more bits.
  const [found] = format.states
    .filter(({ fields }) => fields.every((field) => field.pattern === undefined || field.pattern === bitsOf(field)))
    .sort((a, b) => fixedBits(b) - fixedBits(a));
  if (!found) throw new InputError(`${word} is in no state that the ${lockWord} word has on this profile.`);

  const fields = found.fields.map((field) => decodeField(field, bitsOf(field)));
  const valueOf = (role: BitField["role"]): string | undefined => fields.find((field) => field.role === role)?.value;
  const [hash, age, note] = [valueOf("hash"), valueOf("age"), noteOn(pasted, width, fields)];
  return {
    word,
    state: found.name,
    description: found.description,
    // A VM writes zero until the hash is first asked for.
    ...(hash !== undefined && hash !== "0" && { hash: Number(hash) }),
    ...(age !== undefined && { age: Number(age) }),
    fields,
    ...(note && { note }),
  };
}

function fixedBits({ fields }: WordState): number {
  return fields.reduce((sum, { pattern }) => sum + (pattern?.length ?? 0), 0);
}

function decodeField(field: BitField, bits: string): DecodedField {
  if (bits.includes("?")) return { ...field, bits };
  const value = BigInt(`0b${bits}`);
  const shown = field.role === "address" ? `0x${(value << BigInt(field.shift)).toString(16)}` : value.toString();
  return { ...field, bits, value: shown };
}

function noteOn({ knownBits }: PastedWord, width: number, fields: readonly DecodedField[]): string | undefined {
  if (knownBits < width) return `Only ${knownBits / 8} of the word's ${width / 8} bytes were given.`;
  if (fields.some(({ role, bits }) => role === "unused" && bits.includes("1"))) {
    return "Bits that this profile does not use are set, so the word may come from another VM or other options.";
  }
  return undefined;
}
