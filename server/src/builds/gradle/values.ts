import { firstOf, memo } from "../../caching";
import type { Catalog } from "./catalog";
import { argumentsIn, flattened, type Statement } from "./script";

/** Each leaves the value as it is, for our purposes. The group is what it wraps. */
const WRAPPERS = [
  /^\((.*)\)$/,
  /^(.*?)\??\.(?:get|getOrNull|toInt|toIntOrNull|toInteger|toString|asInt|name|trim|getMajorVersion)\(\)$/,
  /^(.*)\.(?:majorVersion|requiredVersion|orNull)$/,
  /^(.*)\.map\((?:String::to(?:Int|Integer)|Integer::(?:parseInt|valueOf)|JavaLanguageVersion::of|JavaVersion::toVersion)\)$/,
  /^(.*)\.map ?\{ ?(?:it\.(?:toInt|toIntOrNull|toInteger|asInt|toString)\(\)|JavaLanguageVersion\.of\(it\)) ?\}$/,
  /^(.*)(?: as \w+\??|!!)$/,
  /^(?:JavaLanguageVersion\.of|JavaVersion\.(?:toVersion|valueOf)|Integer\.(?:parseInt|valueOf)|release|(?:\w+\.)?file) ?(\(.*\))$/,
];
const PROPERTY_CALL =
  /^(?:\w+\.)*(?:property|findProperty|gradleProperty|extra|ext|properties)(?:\.get)?[([]["']([\w.-]+)["'][)\]]$/;
/** Such a value is absent unless someone gives it for one run. */
const GIVEN_FOR_A_RUN = /^(?:\w+\.)*(?:getenv|getProperty|systemProperty|environmentVariable)\(["'][\w.-]+["']\)$/;
const WITH_FALLBACK = /^(.+)\.(?:orElse|getOrElse)\((.+)\)$|^(.+?) ?\?: ?(.+)$/;
const DECLARATION =
  /^(?:(?:private |const |final )*(?:def|val|var|String|int) |(?:project\.|rootProject\.)?ext\.)(\w+)(?: ?: ?\w+)? ?= ?(.+)$/;
/** A Kotlin function without parameters is a variable whose name ends in `()`. */
const FUNCTION = /^(?:internal |private )?fun (?:Project\.)?(\w+\(\))(?: ?: ?[\w<>?]+)? ?= ?(.+)$/;
/** Other settings often repeat the toolchain's version. */
const TOOLCHAIN = "java.toolchain.languageVersion";
const EXTRA = /^(?:extra|ext)\[["']([\w.-]+)["']\] ?= ?(.+)$|^val (\w+)(?: ?: ?\w+)? by extra(\(.+\))$/;
const IN_EXT_BLOCK = /^(\w+) ?= ?(.+)$|^set\(["']([\w.-]+)["'], ?(.+)\)$/;
const LONGEST_VALUE = 300;
/** Of variables that name each other. */
const DEEPEST_CHAIN = 16;

/** What is left inside the outermost wrapper. In `(a) + (b)` the brackets at the ends are not a pair. */
function unwrapped(expression: string): string | undefined {
  const isWhole = (text: string): boolean => {
    let depth = 0;
    for (const [bracket] of text.matchAll(/[()]/g)) if ((depth += bracket === "(" ? 1 : -1) < 0) return false;
    return true;
  };
  return firstOf(WRAPPERS, (wrapper) => {
    const inner = wrapper.exec(expression)?.[1];
    return inner !== undefined && isWhole(inner) ? inner : undefined;
  });
}

function assignmentIn({ blocks, text }: Statement): string[] {
  if (text.includes("languageVersion")) {
    const [, name, expression = ""] = /^([\w.]+?)(?: ?= ?|\.set(?=\())(.+)/.exec(flattened({ blocks, text })) ?? [];
    if (name === TOOLCHAIN) return [name, expression];
  }
  const match =
    DECLARATION.exec(text) ??
    FUNCTION.exec(text) ??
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
    for (const statement of statements) {
      const [name, expression] = assignmentIn(statement);
      if (name && expression) this.define(name, expression);
      // A variable that is assigned again may hold either value.
      const reassigned = name ? undefined : /^(?:if ?\(.*\) )?(\w+) ?=(?!=) ?(.+)/.exec(statement.text);
      if (reassigned?.[1] && this.isReassignment(statement, reassigned[1], reassigned[2]))
        this.expressions.set(reassigned[1], "?");
    }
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

    const inner = unwrapped(expression);
    if (inner !== undefined) return this.evaluate(inner);
    const fromCatalog = /^(?:rootProject\.)?libs\.versions\.([\w.]+)$/.exec(expression)?.[1];
    if (fromCatalog !== undefined) return this.catalog()?.versions.get(fromCatalog);
    const name =
      PROPERTY_CALL.exec(expression)?.[1] ??
      /^(?:(?:rootProject|project|ext)\.)*([\w.]+(?:\(\))?)$/.exec(expression)?.[1];
    if (name !== undefined) return this.variable(name);
    const [first, fallback] = WITH_FALLBACK.exec(expression)?.slice(1).filter(Boolean) ?? [];
    if (first && fallback) return this.evaluate(this.isUnset(first) ? fallback : first);
    const parts = /^(.+?) ?\+ ?(.+)$/
      .exec(expression)
      ?.slice(1)
      .map((part) => this.evaluate(part));
    return !parts || parts.includes(undefined) ? undefined : bounded(parts.join(""));
  }

  /** Whether it asks for a property that nothing sets, as opposed to being beyond us. */
  private isUnset(expression: string): boolean {
    const inner = unwrapped(expression);
    if (inner !== undefined) return this.isUnset(inner);
    const alternatives = WITH_FALLBACK.exec(expression)?.slice(1).filter(Boolean);
    if (alternatives) return alternatives.every((each) => this.isUnset(each));
    const name = PROPERTY_CALL.exec(expression)?.[1];
    if (name === undefined) return GIVEN_FOR_A_RUN.test(expression) && !/["']java\./.test(expression);
    // In `val x = findProperty("x") ?: 11`, the variable is not the property.
    return this.variable(name) === undefined && (!this.expressions.has(name) || this.depth > 0);
  }

  private isReassignment({ blocks }: Statement, name: string, expression: string | undefined): boolean {
    // In any other block the name is likely that of the block's own setting, as in `compileSdk = compileSdk`.
    const isInScript = blocks.every((block) => /^(if|else)\b/.test(block));
    return isInScript && this.expressions.has(name) && this.expressions.get(name) !== expression;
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
