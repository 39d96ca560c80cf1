import type { Span } from "../declarations";
import { isName } from "./keywords";
import type { Tokens } from "./lexer";

/** A position in a list of tokens. Past the end, the token is the empty string. */
export class Cursor {
  index = 0;
  /** The indexes of each `<` that turned out to be an operator, so that a run of them is not tried over and over. */
  readonly comparisons = new Set<number>();

  constructor(
    readonly source: string,
    private readonly tokens: Tokens,
    private readonly partners: Int32Array,
    /** Offsets at which the braces were repaired. */
    readonly guesses: readonly number[] = [],
  ) {}

  peek(ahead = 0): string {
    return this.tokenAt(this.index + ahead);
  }

  tokenAt(index: number): string {
    return this.tokens.texts[index] ?? "";
  }

  at(token: string): boolean {
    return this.peek() === token;
  }

  atName(ahead = 0): boolean {
    return isName(this.peek(ahead));
  }

  /** At the end of the enclosing braces, or of everything. */
  atClose(): boolean {
    return this.at("}") || this.at("");
  }

  next(): string {
    const token = this.peek();
    if (token !== "") this.index++;
    return token;
  }

  accept(token: string): boolean {
    const found = this.at(token);
    if (found) this.index++;
    return found;
  }

  /** The index of the bracket that pairs with this one, or -1. */
  partner(index = this.index): number {
    return this.partners[index] ?? -1;
  }

  /** Steps over one token, or over a bracket and all that it holds. */
  skip(): void {
    if (!this.at("")) this.index = Math.max(this.index, this.partner()) + 1;
  }

  /** Runs `read`, and goes back if it finds nothing. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const start = this.index;
    const result = read();
    if (result === undefined) this.index = start;
    return result;
  }

  /** Runs `test` and goes back either way. */
  lookingAt(test: () => boolean): boolean {
    const start = this.index;
    const result = test();
    this.index = start;
    return result;
  }

  start(index = this.index): number {
    return this.tokens.starts[index] ?? this.tokens.ends.at(-1) ?? 0;
  }

  spanOf(index: number): Span {
    return { start: this.start(index), end: this.tokens.ends[index] ?? this.start(index) };
  }

  /** From that token through the last one read. */
  spanFrom(index: number): Span {
    const start = this.start(index);
    return { start, end: Math.max(start, this.tokens.ends[this.index - 1] ?? 0) };
  }

  textsFrom(index: number): string[] {
    return this.tokens.texts.slice(index, this.index);
  }

  opensLine(): boolean {
    return /[\r\n]/.test(this.source.slice(this.tokens.ends[this.index - 1] ?? 0, this.start()));
  }

  /** Whether the token that far ahead follows the one before it with nothing between. */
  touchesPrevious(ahead: number): boolean {
    return this.tokens.ends[this.index + ahead - 1] === this.start(this.index + ahead);
  }
}
