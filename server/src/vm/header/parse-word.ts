import { InputError } from "../../errors";

export interface PastedWord {
  readonly value: bigint;
  /** Fewer than the word has, when only its first bytes were pasted. */
  readonly knownBits: number;
}

const JOL_HEADER_LABEL = /\(object header[^)]*\)/;
const BYTES = /^[\da-f]{2}(?:[\s,]+[\da-f]{2})+$/;
const HEX = /^(?:0x)?([\da-f][\da-f_]*)l?$/;

/** Reads a word of `size` bytes, given as hex, as little-endian bytes, or as lines of JOL's output with either. */
export function parseWord(text: string, size: number): PastedWord {
  const values = valuesIn(text.toLowerCase());
  const joined = values.join(" ");
  if (BYTES.test(joined)) {
    const bytes = joined.split(/[\s,]+/).slice(0, size);
    return { value: BigInt(`0x${bytes.toReversed().join("")}`), knownBits: bytes.length * 8 };
  }
  const digits = HEX.exec(JOL_HEADER_LABEL.test(text) ? (values[0] ?? "") : joined)?.[1];
  if (digits === undefined) {
    throw new InputError(
      "That is not a header word. Give it as hex (0x0000006574b22501), " +
        "as little-endian bytes (01 25 b2 74 65 00 00 00), or as JOL's header lines.",
    );
  }
  const value = BigInt(`0x${digits.replaceAll("_", "")}`);
  if (value >> BigInt(size * 8) > 0n) {
    throw new InputError(`That word does not fit the ${size * 8} bits that it has on this profile.`);
  }
  return { value, knownBits: size * 8 };
}

/** Each line's value. JOL puts it after the label, and repeats it in brackets in other notations. */
function valuesIn(text: string): string[] {
  const [, ...labelled] = text.split(JOL_HEADER_LABEL);
  const lines = labelled.length > 0 ? labelled.map((rest) => rest.split(/[\r\n]/, 1).join("")) : text.split(/[\r\n]/);
  return lines.map((line) => line.split(/[(#]/, 1).join("").trim()).filter((value) => value !== "");
}
