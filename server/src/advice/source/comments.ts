import type { Span } from "../../java/declarations";
import { tokenize, type Tokens } from "../../java/tokens/lexer";
import { lineBreaksIn, startOfLine } from "./lines";

export interface Comment extends Span {
  /** The white space and comments around it: from the end of one token to the start of the next. */
  readonly between: Span;
}

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;
/** These mark a place in the file, not the declaration below them. */
const MARKER = /^\/[/*]\s*(?:#?(?:end)?region\b|<\/?editor-fold|@formatter:|spotless:|CHECKSTYLE|[-=*/]{3})/;

/** The comments in a stretch of source, and which declaration each belongs to. */
export class Comments {
  private readonly tokens: Tokens;
  private readonly startingAt: Map<number, number>;
  private readonly endingAt: Map<number, number>;

  constructor(
    private readonly text: string,
    private readonly span: Span,
  ) {
    this.tokens = tokenize(text, span);
    this.startingAt = new Map(this.tokens.starts.map((start, index) => [start, index]));
    this.endingAt = new Map(this.tokens.ends.map((end, index) => [end, index]));
  }

  all(): Comment[] {
    return Array.from({ length: this.tokens.texts.length + 1 }, (_, index) => this.before(index)).flat();
  }

  /** Widens a declaration to the comments directly above it and those that trail it. */
  withAttached({ start, end }: Span): Span {
    const first = this.startingAt.get(start);
    const last = this.endingAt.get(end);
    return {
      start: (first === undefined ? undefined : this.leading(first)[0]?.start) ?? start,
      end: (last === undefined ? undefined : this.trailing(last + 1).at(-1)?.end) ?? end,
    };
  }

  private before(token: number): Comment[] {
    const between = {
      start: this.tokens.ends[token - 1] ?? this.span.start,
      end: this.tokens.starts[token] ?? this.span.end,
    };
    if (between.end - between.start < 2) return [];
    return [...this.text.slice(between.start, between.end).matchAll(COMMENT)].map(({ index, 0: { length } }) => ({
      start: between.start + index,
      end: between.start + index + length,
      between,
    }));
  }

  /** Of the comments before a token, those that belong to the token before it. */
  private trailing(token: number): Comment[] {
    const { text } = this;
    const comments = this.before(token);
    const column = ({ start }: Span): number => start - startOfLine(text, start);
    const count = comments.findIndex((comment, index) => {
      const previous = comments[index - 1];
      const breaks = lineBreaksIn(text, previous?.end ?? comment.between.start, comment.start);
      const continues =
        previous && breaks === 1 && text.startsWith("//", comment.start) && column(comment) === column(previous);
      return breaks > 0 && !continues;
    });
    if (count >= 0) return comments.slice(0, count);
    const last = comments.at(-1);
    const opensNextDeclaration =
      last && lineBreaksIn(text, last.end, last.between.end) === 0 && this.tokens.texts[token] !== "}";
    return opensNextDeclaration ? [] : comments;
  }

  private leading(token: number): Comment[] {
    const { text } = this;
    const comments = this.before(token).slice(this.trailing(token).length);
    const lastDetached = comments.findLastIndex((comment, index) => {
      const written = text.slice(comment.start, comment.end);
      const isAboveBlankLine = lineBreaksIn(text, comment.end, comments[index + 1]?.start ?? comment.between.end) > 1;
      const isJavadoc = /^\/\*\*[^*]/.test(written) && index === comments.length - 1;
      return MARKER.test(written) || (isAboveBlankLine && !isJavadoc);
    });
    return comments.slice(lastDetached + 1);
  }
}
