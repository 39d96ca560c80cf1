const PRIMITIVES = ["boolean", "byte", "char", "short", "int", "float", "long", "double"];
const REFERENCES = ["Object", "String", "int[]", "List<String>", "Map.Entry<String, long[]>"];
const JDK_SUPERCLASSES = `Thread ClassLoader RuntimeException InternalError Random ArrayList<String> BitSet
  LinkedHashMap<String,Long> java.util.concurrent.atomic.AtomicLong java.util.concurrent.locks.ReentrantLock
  java.io.ByteArrayOutputStream java.util.concurrent.ForkJoinPool`.split(/\s+/);
const FIRST_WITH_RECORDS = 16;
const FIRST_WITH_VAR = 10;

/** What code at one place can mention. */
interface Scope {
  readonly variables: readonly string[];
  /** Fields and method calls of the enclosing classes. */
  readonly members: readonly string[];
  /** Inner and local classes. */
  readonly classes: readonly string[];
  readonly depth: number;
}

const TOP: Scope = { variables: [], members: [], classes: [], depth: 0 };

/** Writes valid Java for one release: hierarchies across files, with inner, local and anonymous classes that capture. */
export class RandomProgram {
  private names = 0;
  private readonly superclasses: string[] = [];

  constructor(
    private state: number,
    private readonly release: number,
  ) {}

  /** The text of one more file of the package `random`, whose classes may extend those of earlier files. */
  file(): string {
    const contended = this.release === 8 ? "sun.misc.Contended" : "jdk.internal.vm.annotation.Contended";
    const name = this.name("Top");
    const inherits = this.chance(0.6) ? this.pick(this.superclasses) : undefined;
    const superclass = inherits ?? (this.chance(0.3) ? this.pick(JDK_SUPERCLASSES) : "Object");
    const header = `${this.chance(0.05) ? "@Contended " : ""}class ${name} extends ${superclass}`;
    const types = [`${header} ${this.classBody(TOP)}`];
    if (this.chance(0.15)) types.push(this.enumeration());
    if (this.chance(0.15) && this.release >= FIRST_WITH_RECORDS) types.push(this.record());
    this.superclasses.push(name);
    return `package random;\n\nimport java.util.*;\nimport ${contended};\n\n${types.join("\n\n")}\n`;
  }

  private classBody(outer: Scope): string {
    const fields = this.some(outer.depth === 0 ? 7 : 3, () => this.name("f"));
    const method = this.name("m");
    const lines = fields.map((name) => `${this.fieldModifiers()}${this.type()} ${name};`);
    let scope = { ...outer, members: [...outer.members, ...fields, `${method}()`], depth: outer.depth + 1 };
    if (outer.depth === 0 && this.chance(0.3)) {
      lines.push(
        `static long ${this.name("s")};`,
        `static class ${this.name("Nested")} ${this.classBody({ ...TOP, depth: 2 })}`,
      );
    }
    while (scope.depth < 4 && this.chance(0.45 / scope.depth)) {
      const name = this.name("Inner");
      lines.push(`class ${name}${this.supertypes(scope)} ${this.classBody(scope)}`);
      scope = { ...scope, classes: [...scope.classes, name] };
    }
    if (this.chance(0.15)) lines.push(`Object ${this.name("f")} = ${this.mention(outer)};`);
    const parameter = this.name("p");
    const withParameter = { ...scope, variables: [...scope.variables, parameter] };
    if (outer.depth === 0 && this.chance(0.3)) {
      const code = this.block({ ...TOP, variables: [parameter], depth: 1 });
      lines.push(`static void ${this.name("m")}(${this.type()} ${parameter}) ${code}`);
    }
    if (this.chance(0.7))
      lines.push(`void ${this.name("m")}(${this.type()} ${parameter}) ${this.block(withParameter)}`);
    return braces([...lines, `int ${method}() { return 0; }`]);
  }

  private block(outer: Scope): string {
    const locals = this.some(3, () => this.name("v"));
    const lines = locals.map((name) => this.local(name));
    let scope = { ...outer, variables: [...outer.variables, ...locals] };
    lines.push(...this.some(3, () => `String.valueOf((Object) ${this.mention(scope)});`));
    while (scope.depth < 4 && this.chance(0.55 / scope.depth)) {
      const name = this.name("Local");
      const kind = this.below(5);
      if (kind === 0)
        lines.push(`Runnable ${this.name("r")} = () -> ${this.block({ ...scope, depth: scope.depth + 1 })};`);
      else if (kind < 3)
        lines.push(`new ${this.superclassIn(scope) ?? this.pick(["Object", "Cloneable"])}() ${this.classBody(scope)};`);
      else {
        lines.push(`class ${name}${this.supertypes(scope)} ${this.classBody(scope)}`);
        scope = { ...scope, classes: [...scope.classes, name] };
      }
    }
    return braces(lines);
  }

  private local(name: string): string {
    const type = this.type();
    const value = type === "boolean" ? "true" : PRIMITIVES.includes(type) ? `(${type}) 1` : `(${type}) null`;
    // A final local with such a value is a constant, which is not captured, unless it is null.
    const modifier = this.chance(0.25) ? "final " : "";
    return `${modifier}${this.release >= FIRST_WITH_VAR && this.chance(0.2) ? "var" : type} ${name} = ${value};`;
  }

  private mention({ variables, members, classes }: Scope): string {
    if (this.chance(0.12) && classes.length > 0) return `new ${this.pick(classes)}()`;
    return this.pick(this.chance(0.7) ? variables : members) ?? "null";
  }

  private supertypes(scope: Scope): string {
    const superclass = this.superclassIn(scope);
    return `${superclass ? ` extends ${superclass}` : ""}${this.chance(0.15) ? " implements java.io.Serializable" : ""}`;
  }

  private superclassIn({ classes }: Scope): string | undefined {
    return this.chance(0.5) ? this.pick(this.pick([classes, this.superclasses, JDK_SUPERCLASSES])!) : undefined;
  }

  private enumeration(): string {
    const constants = this.some(
      3,
      () => `${this.name("C")} ${this.chance(0.5) ? this.classBody({ ...TOP, depth: 2 }) : ""}`,
    );
    const fields = this.some(3, () => `${this.type()} ${this.name("f")};`);
    return `enum ${this.name("Enum")} ${braces([`${constants.join(",\n")};`, ...fields])}`;
  }

  private record(): string {
    return `record ${this.name("Record")}(${this.some(5, () => `${this.type()} ${this.name("f")}`).join(", ")}) {}`;
  }

  private fieldModifiers(): string {
    const contended = this.chance(0.04) ? this.pick(["@Contended ", '@Contended("one") ', '@Contended("two") ']) : "";
    return `${contended}${this.pick(["", "", "private ", "protected volatile "])}`;
  }

  private type(): string {
    return this.pick(this.chance(0.7) ? PRIMITIVES : REFERENCES)!;
  }

  /** Unique, and in no alphabetical order. */
  private name(prefix: string): string {
    return `${prefix}${this.pick([..."ABCDEFGH"])}${this.names++}`;
  }

  private some<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  private pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.below(items.length)];
  }

  private chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  /** A counter, scrambled so that neighbouring seeds give unrelated programs. */
  private below(bound: number): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  }
}

function braces(lines: readonly string[]): string {
  return `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`;
}
