import { TextDecoder } from "node:util";

/** Java's and VS Code's names, without punctuation, where the Encoding Standard knows them by another. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8(bom)?|(us)?ascii)$/, "utf-8"],
  [/^(utf16le|unicodelittle(unmarked)?)$/, "utf-16le"],
  [/^(utf16(be)?|unicodebig(unmarked)?)$/, "utf-16be"],
  [/^(shiftjis|sjis|windows31j|(cp|ms|windows)932)$/, "shift_jis"],
  [/^(euccn|(cp|ms|windows)936)$/, "gbk"],
  [/^(euckr|(cp|ms|windows)949)$/, "euc-kr"],
  [/^(big5(hkscs)?|(cp|ms|windows)950)$/, "big5"],
  [/^eucjp$/, "euc-jp"],
  [/^(?:cp|ms|windows)(125\d|874)$/, "windows-$1"],
  [/^(?:iso)?8859(\d+)$/, "iso-8859-$1"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^macroman$/, "macintosh"],
];

/** The standard name of an encoding, or nothing if it is not one that can be read. */
export function encodingNamed(name: string): string | undefined {
  const bare = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  try {
    return new TextDecoder(alias ? bare.replace(alias[0], alias[1]) : name).encoding;
  } catch {
    return undefined;
  }
}

export function unknownEncoding(name: string): string {
  return `Unknown encoding "${name}". Use a name such as UTF-8, UTF-16LE, windows-1252, Shift_JIS or GBK.`;
}

/** Drops a byte-order mark. Bytes that the encoding does not have become U+FFFD. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, and loses letters such as Š and œ.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
