export interface Translated {
  readonly text: string;
  /** The offset in the written text of an offset in `text`. */
  writtenOffset(offset: number): number;
}

// A pair of backslashes is matched first, because its second half cannot begin an escape.
const ESCAPE = /\\\\|\\u+([0-9a-fA-F]{4})/g;

/** Java replaces `\uXXXX` before it looks for tokens, even in comments and keywords (JLS 3.3). */
export function translateEscapes(written: string): Translated | undefined {
  if (!written.includes("\\u")) return undefined;
  const positions: number[] = [];
  const shifts: number[] = [];
  let shift = 0;
  const text = written.replace(ESCAPE, (match: string, hex: string | undefined, at: number) => {
    if (hex === undefined) return match;
    positions.push(at - shift);
    shifts.push((shift += match.length - 1));
    return String.fromCharCode(parseInt(hex, 16));
  });
  const writtenOffset = (offset: number): number => {
    let low = 0;
    let high = positions.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((positions[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return offset + (low === 0 ? 0 : (shifts[low - 1] ?? 0));
  };
  return { text, writtenOffset };
}
