/** One statement of a Groovy or Kotlin build script, or the head of a block. */
export interface Statement {
  /** The heads of the blocks around it, outermost first: `["java", "toolchain"]`. */
  readonly blocks: readonly string[];
  /** On one line, without comments. */
  readonly text: string;
}

const TOKEN = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`,
    String.raw`"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)`,
    String.raw`"(?:\$\{[^}\n]{0,200}\}|\\.|[^"\n]){0,4000}"|'(?:\\.|[^'\n]){0,4000}'`,
    String.raw`\n[ \t]*(?=\.)`,
    // A short lambda that converts a value is part of its expression, and no block.
    String.raw`(?<=\.map ?)\{[^{}\n]{0,100}\}`,
    String.raw`[^\n;{}()[\]"'/]+|[^]`,
  ].join("|"),
  "g",
);
const CONDITION = /^(?:else ?)?(?:if|when|switch) ?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\) ?|^else\b ?/;
const DEEPEST_BLOCK = 64;
/** A list of libraries may be long, a compiler setting is not. These bound the work of every pattern. */
const LONGEST_STATEMENT = 20_000;
const LONGEST_SETTING = 500;

/** Splits a script into statements. It knows the two languages' brackets, strings and comments, and no more. */
export function statementsOf(script: string): Statement[] {
  const statements: Statement[] = [];
  const outerBrackets: number[] = [];
  let blocks: readonly string[] = [];
  let brackets = 0;
  let text = "";
  let continues = false;
  const end = (): string => {
    const ended = text.slice(0, LONGEST_STATEMENT).replace(/\s+/g, " ").trim();
    if (ended !== "") statements.push({ blocks, text: ended });
    text = "";
    return ended;
  };

  for (const [token] of script.matchAll(TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*") || (token.length > 1 && token.startsWith("\n"))) continue;
    if (token === "{") {
      if (blocks.length === DEEPEST_BLOCK) throw new Error("it is nested too deeply");
      const head = end().slice(0, LONGEST_SETTING);
      blocks = [...blocks, head];
      outerBrackets.push(brackets);
      brackets = 0;
    } else if (token === "}") {
      end();
      blocks = blocks.slice(0, -1);
      brackets = outerBrackets.pop() ?? 0;
    } else if ((token === "\n" || token === ";") && brackets === 0 && !continues) {
      end();
    } else {
      if (token === "(" || token === "[") brackets++;
      if ((token === ")" || token === "]") && brackets > 0) brackets--;
      if (token.trim() !== "") continues = /[,=+]/.test(token.trimEnd().slice(-1));
      text += token;
    }
  }
  end();
  return statements;
}

/** The statement with its blocks in front, so that `java { toolchain { x } }` reads as `java.toolchain.x`. */
export function flattened({ blocks, text }: Statement): string {
  const whole = [...blocks, text].join(".");
  return whole.length > LONGEST_SETTING ? "" : whole;
}

/** The statement without the `if` and `else` before and around it. */
export function unconditioned(statement: Statement): Statement & { readonly isConditional: boolean } {
  const blocks = statement.blocks.filter((block) => !CONDITION.test(block));
  const text = statement.text.replace(CONDITION, "");
  return { blocks, text, isConditional: text !== statement.text || blocks.length < statement.blocks.length };
}

export function stringsIn(text: string): string[] {
  return [...text.matchAll(/"([^"]*)"|'([^']*)'/g)].map(([, double, single]) => double ?? single ?? "");
}

/** Splits at the commas that are outside brackets and strings. */
export function argumentsIn(text: string): string[] {
  const found = [""];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    const [first = "", ...rest] = depth === 0 && !/^["']/.test(token) ? token.split(",") : [token];
    found.push(`${found.pop()}${first}`, ...rest);
  }
  return found.map((each) => each.trim()).filter((each) => each !== "");
}
