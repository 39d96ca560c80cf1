import { memo } from "../../caching";
import type { SourceUnit, Span, TypeDeclaration } from "../../java/declarations";
import { matchBrackets } from "../../java/tokens/brackets";
import { tokenize, type Tokens } from "../../java/tokens/lexer";

/** All tokens of a file, bodies included, for questions about how a name is used. Places are indexes of tokens. */
export class FileCode {
  private readonly tokens: Tokens;
  private readonly partners: Int32Array;
  private readonly places = new Map<string, number[]>();

  constructor(text: string) {
    this.tokens = tokenize(text, { start: 0, end: text.length });
    this.partners = matchBrackets(this.tokens).partners;
    this.tokens.texts.forEach((token, index) => memo(this.places, token, () => []).push(index));
  }

  /** Empty outside the file. */
  at(index: number): string {
    return this.tokens.texts[index] ?? "";
  }

  /** Of the tokens from `first` through `last`. */
  spanOf(first: number, last = first): Span {
    return { start: this.tokens.starts[first] ?? 0, end: this.tokens.ends[last] ?? 0 };
  }

  /** The other end of a bracket, or -1. */
  partnerOf(index: number): number {
    return this.partners[index] ?? -1;
  }

  /** Wherever a token stands, in the file or in a part of it. */
  find(token: string, within?: Span): readonly number[] {
    const all = this.places.get(token) ?? [];
    return within ? all.filter((index) => holds(within, this.spanOf(index))) : all;
  }
}

const codes = new WeakMap<SourceUnit, FileCode>();

export function fileCodeOf(unit: SourceUnit): FileCode {
  return memo(codes, unit, () => new FileCode(unit.text));
}

export function holds(outer: Span, { start }: Span): boolean {
  return outer.start <= start && start < outer.end;
}

/** The innermost top-level or member class around a place. */
export function classAround(unit: SourceUnit, place: Span): TypeDeclaration | undefined {
  const innermost = (types: readonly TypeDeclaration[]): TypeDeclaration | undefined => {
    const type = types.find(({ span }) => holds(span, place));
    return type && (innermost(type.memberTypes) ?? type);
  };
  return innermost(unit.types);
}
