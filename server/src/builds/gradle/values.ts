import { firstOf, memo } from "../../caching";
import type { Catalog } from "./catalog";
import type { Statement } from "./script";
import { Variables } from "./variables";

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
  /^(?:\w+\.)*(property|findProperty|gradleProperty|extra|ext|properties)(?:\.get)?[([]["']([\w.-]+)["'][)\]]$/;
/** Such a value is absent unless someone gives it for one run. */
const GIVEN_FOR_A_RUN = /^(?:\w+\.)*(?:getenv|getProperty|systemProperty|environmentVariable)\(["'][\w.-]+["']\)$/;
const WITH_FALLBACK = /^(.+)\.(?:orElse|getOrElse)\((.+)\)$|^(.+?) ?\?: ?(.+)$/;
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

/** Works out the expressions that builds use for versions: literals, variables, properties and catalog entries. */
export class Values {
  private readonly variables: Variables;
  private readonly known = new Map<string, string | undefined>();
  private depth = 0;

  /** `shared` are the functions that scripts can call. */
  constructor(
    statements: readonly Statement[],
    private readonly properties: ReadonlyMap<string, string>,
    readonly catalog: () => Catalog | undefined,
    private readonly shared?: () => Variables,
  ) {
    this.variables = new Variables(statements, properties);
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
    const [, accessor, property] = PROPERTY_CALL.exec(expression) ?? [];
    if (property !== undefined)
      return accessor === "gradleProperty" ? this.properties.get(property) : this.property(property);
    const [, owner, name] = /^((?:(?:rootProject|project|ext)\.)*)([\w.]+(?:\(\))?)$/.exec(expression) ?? [];
    if (name !== undefined) return owner && !name.endsWith("()") ? this.property(name) : this.variable(name);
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
    const [, accessor, name] = PROPERTY_CALL.exec(expression) ?? [];
    if (name === undefined) return GIVEN_FOR_A_RUN.test(expression) && !/["']java\./.test(expression);
    // In `ext.x = findProperty("x") ?: 11`, the extra property is not yet set.
    const extra = accessor === "gradleProperty" ? undefined : this.variables.extras.get(name);
    return !this.properties.has(name) && (extra === undefined || extra.includes(expression));
  }

  private variable(name: string): string | undefined {
    const local =
      this.variables.locals.get(name) ?? (name.endsWith("()") ? this.shared?.().locals.get(name) : undefined);
    return local === undefined ? this.property(name) : this.valueOf(`local ${name}`, local, this.properties.get(name));
  }

  private property(name: string): string | undefined {
    const extra = this.variables.extras.get(name);
    return extra === undefined ? this.properties.get(name) : this.valueOf(name, extra, this.properties.get(name));
  }

  /** A variable that names itself gets `before`, and does not loop. */
  private valueOf(key: string, expression: string, before: string | undefined): string | undefined {
    return memo(this.known, key, () => {
      this.known.set(key, before);
      if (this.depth === DEEPEST_CHAIN) return undefined;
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
