import { argumentsIn, flattened, unconditioned, type Statement } from "./script";

/** Stands for a variable that may hold either of two values. Nothing evaluates it. */
const EITHER = "?";
/** Other settings often repeat the toolchain's version. */
const TOOLCHAIN = "java.toolchain.languageVersion";
const LONGEST_NAME = 300;

const LOCAL = /^(?:private |const |final )*(?:def|val|var|String|int) (\w+)(?: ?: ?[\w<>?]+)? ?= ?(.+)$/;
/** A Kotlin function without parameters is a variable whose name ends in `()`. */
const FUNCTION = /^(?:internal |private )?fun (?:Project\.)?(\w+\(\))(?: ?: ?[\w<>?]+)? ?= ?(.+)$/;
const EXTRAS = [
  /^(?:project\.|rootProject\.)?ext\.(\w+) ?= ?(.+)$/,
  /^(?:extra|ext)\[["']([\w.-]+)["']\] ?= ?(.+)$/,
  /^val (\w+)(?: ?: ?\w+)? by extra(\(.+\))$/,
];
const ASSIGNMENT = /^(\w+) ?=(?!=) ?(.+)$/;
const IN_EXT_BLOCK = [ASSIGNMENT, /^set\(["']([\w.-]+)["'], ?(.+)\)$/];

function define(variables: Map<string, string>, name: string, expression: string): void {
  variables.set(name, expression);
  // A Groovy map, whose entries are used as `versions.guava`.
  for (const entry of /^\[.*\]$/.test(expression) ? argumentsIn(expression.slice(1, -1)) : []) {
    const [, key, value] = /^["']?(\w+)["']? ?: ?(.+)$/.exec(entry) ?? [];
    if (key && value && name.length < LONGEST_NAME) define(variables, `${name}.${key}`, value);
  }
}

/** The expression of each variable that some statements assign. Scopes are not told apart. */
export class Variables {
  /** Of `def`, `val` and `fun`. */
  readonly locals = new Map<string, string>();
  /** Of `ext` and `extra`, which are properties of the project. */
  readonly extras = new Map<string, string>();

  /** `properties` are those of `gradle.properties`. */
  constructor(
    statements: readonly Statement[],
    private readonly properties: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const statement of new Set(statements)) if (/=|set\(| by /.test(statement.text)) this.read(statement);
  }

  private read(statement: Statement): void {
    const { blocks, text, isConditional } = unconditioned(statement);
    const patterns = /\b(ext|extra\.apply)$/.test(blocks.at(-1) ?? "") ? [...EXTRAS, ...IN_EXT_BLOCK] : EXTRAS;
    const [, extra, value = ""] = patterns.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
    if (extra) return this.assignExtra(extra, value, isConditional);

    const [, local, expression = ""] = LOCAL.exec(text) ?? FUNCTION.exec(text) ?? [];
    if (local) return this.assignLocal(local, expression);

    // In a block, the name is likely that of the block's own setting, as in `compileSdk = compileSdk`.
    const [, known = "", again = ""] = (blocks.length === 0 ? ASSIGNMENT.exec(text) : null) ?? [];
    if (this.locals.has(known)) return this.assignLocal(known, again);
    if (this.extras.has(known)) return this.assignExtra(known, again, isConditional);

    const setting = text.includes("languageVersion") ? flattened({ blocks, text }) : "";
    const [, name, version = ""] = /^([\w.]+?)(?: ?= ?|\.set(?=\())(.+)/.exec(setting) ?? [];
    if (name === TOOLCHAIN) this.assignExtra(name, version, isConditional);
  }

  private assignLocal(name: string, expression: string): void {
    define(this.locals, name, (this.locals.get(name) ?? expression) === expression ? expression : EITHER);
  }

  private assignExtra(name: string, expression: string, isConditional: boolean): void {
    const before = this.extras.get(name) ?? this.properties.get(name) ?? expression;
    define(this.extras, name, isConditional && before !== expression ? EITHER : expression);
  }
}
