import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../errors";
import { decodeAs, encodingNamed } from "./encodings";
import { guessEncoding } from "./guess-encoding";

export interface EncodingHints {
  /** Named by the user or the build file, so javac reads the file with it. */
  readonly declared?: string;
  /** Tried when nothing is declared and the file is not UTF-8. */
  readonly fallback?: string;
}

export interface Decoded {
  readonly text: string;
  /** Set when the bytes do not settle the text: the end of a sentence that starts with the file's name. */
  readonly doubt?: string;
}

const SNIFFED_BYTES = 4096;

/** Code is mostly ASCII, so UTF-16 shows as a zero in every other byte even without a byte-order mark. */
function utf16Of(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (!start.includes(0)) return undefined;
  const even = start.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const odd = start.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  if (Math.max(even, odd) * 16 < start.length) return undefined;
  if (odd > even * 4) return "utf-16le";
  if (even > odd * 4) return "utf-16be";
  throw new InputError("it is not text");
}

function isUtf32(bytes: Buffer): boolean {
  return bytes.length >= 4 && (bytes.readUInt32LE(0) === 0xfeff || bytes.readUInt32BE(0) === 0xfeff);
}

function decodeLegacy(bytes: Buffer, { declared, fallback }: EncodingHints): Decoded {
  const named = encodingNamed(declared ?? fallback ?? "utf-8");
  // UTF-16 has been ruled out by now, whatever the settings say.
  if (named !== undefined && !named.startsWith("utf-")) {
    const text = decodeAs(bytes, named);
    if (!text.includes("\ufffd")) return { text };
  }
  const guessed = isUtf8(bytes) ? "utf-8" : guessEncoding(bytes);
  const fault =
    declared === undefined
      ? "is not UTF-8 and no encoding is named for it"
      : named === undefined
        ? `is said to be in the unknown encoding ${declared}`
        : `is not valid ${declared}`;
  return { text: decodeAs(bytes, guessed), doubt: `${fault}, so it was read as ${guessed}, which is a guess` };
}

/** The text without its byte-order mark, as an editor shows it. The hints are asked for only if they can matter. */
export function decode(bytes: Buffer, hints: () => EncodingHints = () => ({})): Decoded {
  if (isUtf32(bytes)) throw new InputError("it is in the encoding UTF-32; save it as UTF-8");
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: decodeAs(bytes, utf16) };
  if (isAscii(bytes)) return { text: bytes.toString("latin1") };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { text: bytes.toString("utf8", 3) };
  const given = hints();
  const expectsUtf8 = given.declared === undefined || encodingNamed(given.declared)?.startsWith("utf-");
  return expectsUtf8 && isUtf8(bytes) ? { text: bytes.toString("utf8") } : decodeLegacy(bytes, given);
}
