export interface Position {
  readonly line: number;
  readonly character: number;
}

const LINE_BREAK = /\r\n?|\n/g;

/** Turns offsets into 0-based lines and UTF-16 columns. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    if (text.includes("\r")) {
      for (const match of text.matchAll(LINE_BREAK)) this.starts.push(match.index + match[0].length);
    } else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOfLine(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.startOfLine(low) };
  }

  /** Infinity past the last line. */
  startOfLine(line: number): number {
    return this.starts[line] ?? Infinity;
  }
}

const indexes = new WeakMap<object, LineIndex>();

export function linesOf(unit: { readonly text: string }): LineIndex {
  let index = indexes.get(unit);
  if (!index) indexes.set(unit, (index = new LineIndex(unit.text)));
  return index;
}

/** The end counts, since a cursor just after a name is still on it. */
export function touches(span: { readonly start: number; readonly end: number }, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}
