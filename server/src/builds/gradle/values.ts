import { firstOf, memo } from "../../caching";
import type { Catalog } from "./catalog";
import { argumentsIn, type Statement } from "./script";

/** Each leaves the value as it is, for our purposes. The group is what it wraps. */
const WRAPPERS = [
  /^\((.*)\)$/,
  /^(.*)\.(?:get|toInt|toInteger|toString|asInt|name|trim)\(\)$/,
  /^(.*)\.(?:majorVersion|requiredVersion)$/,
  /^(.*)(?: as \w+\??|!!)$/,
  /^(?:JavaLanguageVersion\.of|JavaVersion\.(?:toVersion|valueOf)|Integer\.(?:parseInt|valueOf)|release|(?:\w+\.)?file) ?(\(.*\))$/,
];
const PROPERTY_CALL =
  /^(?:\w+\.)*(?:property|findProperty|gradleProperty|extra|ext|properties)(?:\.get)?[([]["']([\w.-]+)["'][)\]]$/;
const DECLARATION =
  /^(?:(?:private |const |final )*(?:def|val|var|String|int) |(?:project\.|rootProject\.)?ext\.)(\w+)(?: ?: ?\w+)? ?= ?(.+)$/;
const EXTRA = /^(?:extra|ext)\[["']([\w.-]+)["']\] ?= ?(.+)$|^val (\w+)(?: ?: ?\w+)? by extra(\(.+\))$/;
const IN_EXT_BLOCK = /^(\w+) ?= ?(.+)$|^set\(["']([\w.-]+)["'], ?(.+)\)$/;
const LONGEST_VALUE = 300;
/** Of variables that name each other. */
const DEEPEST_CHAIN = 16;

function assignmentIn({ blocks, text }: Statement): string[] {
  const match =
    DECLARATION.exec(text) ??
    EXTRA.exec(text) ??
    (/\b(ext|extra\.apply)$/.test(blocks.at(-1) ?? "") ? IN_EXT_BLOCK.exec(text) : null);
  return match?.slice(1).filter((group) => group !== undefined) ?? [];
}

/** Works out the expressions that builds use for versions: literals, variables, properties and catalog entries. */
export class Values {
  private readonly expressions = new Map<string, string>();
  private readonly variables = new Map<string, string | undefined>();
  private depth = 0;

  constructor(
    statements: readonly Statement[],
    private readonly properties: ReadonlyMap<string, string>,
    readonly catalog: () => Catalog | undefined,
  ) {
    for (const [name, expression] of statements.map(assignmentIn))
      if (name && expression) this.define(name, expression);
  }

  /** Nothing for an expression that only running the script could tell. */
  evaluate(source: string): string | undefined {
    const expression = source.trim();
    if (expression.length > LONGEST_VALUE) return undefined;
    if (/^\d[\d.]*$/.test(expression)) return expression;
    if (/^'[^']*'$/.test(expression)) return expression.slice(1, -1);
    if (/^"(?:\$\{[^{}]*\}|[^"$]|\$(?!\{))*"$/.test(expression)) return this.interpolate(expression.slice(1, -1));
    const constant =
      /^(?:(?:org\.gradle\.api\.)?JavaVersion\.)?VERSION_([\d_]+)$|^(?:\w+\.)*(?:Standard)?Charsets\.(\w+)$/.exec(
        expression,
      );
    if (constant) return constant[1]?.replace("_", ".") ?? constant[2];

    const inner = firstOf(WRAPPERS, (wrapper) => wrapper.exec(expression)?.[1]);
    if (inner !== undefined) return this.evaluate(inner);
    const fromCatalog = /^(?:rootProject\.)?libs\.versions\.([\w.]+)$/.exec(expression)?.[1];
    if (fromCatalog !== undefined) return this.catalog()?.versions.get(fromCatalog);
    const name =
      PROPERTY_CALL.exec(expression)?.[1] ?? /^(?:(?:rootProject|project|ext)\.)*([\w.]+)$/.exec(expression)?.[1];
    if (name !== undefined) return this.variable(name);
    const [, left, operator, right = ""] = /^(.+?) ?(\+|\?:) ?(.+)$/.exec(expression) ?? [];
    if (left === undefined) return undefined;
    const parts = [this.evaluate(left), this.evaluate(right)];
    return operator === "?:" ? (parts[0] ?? parts[1]) : parts.includes(undefined) ? undefined : bounded(parts.join(""));
  }

  private define(name: string, expression: string): void {
    this.expressions.set(name, expression);
    // A Groovy map, whose entries are used as `versions.guava`.
    for (const entry of /^\[.*\]$/.test(expression) ? argumentsIn(expression.slice(1, -1)) : []) {
      const [, key, value] = /^["']?(\w+)["']? ?: ?(.+)$/.exec(entry) ?? [];
      if (key && value && name.length < LONGEST_VALUE) this.define(`${name}.${key}`, value);
    }
  }

  private variable(name: string): string | undefined {
    return memo(this.variables, name, () => {
      // `val x = property("x")` means the property, and a variable that names itself must not loop.
      this.variables.set(name, this.properties.get(name));
      const expression = this.expressions.get(name);
      if (expression === undefined || this.depth === DEEPEST_CHAIN) return this.properties.get(name);
      this.depth++;
      const value = this.evaluate(expression);
      this.depth--;
      return value;
    });
  }

  private interpolate(text: string): string | undefined {
    const expanded = text.replace(
      /\$\{([^}]*)\}|\$(\w+(?:\.[a-z]\w*)*)/gi,
      (whole, braced?: string, bare?: string) => this.evaluate(braced ?? bare ?? "") ?? whole,
    );
    return expanded.includes("$") ? undefined : bounded(expanded);
  }
}

function bounded(value: string): string | undefined {
  return value.length > LONGEST_VALUE ? undefined : value;
}
