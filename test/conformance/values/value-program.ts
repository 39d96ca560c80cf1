import fc from "fast-check";

const PRIMITIVES = ["boolean", "byte", "byte", "char", "short", "int", "float", "long", "double"];
const REFERENCES = ["Object", "String", "int[]", "Integer[]", "Number", "Comparable<Integer>"];
const JDK_VALUES = `Boolean Byte Character Short Integer Float Long Double Optional<String> OptionalInt OptionalLong
  OptionalDouble Duration Instant LocalDate LocalTime LocalDateTime MonthDay OffsetDateTime OffsetTime Period Year
  YearMonth ZonedDateTime HijrahDate JapaneseDate MinguoDate ThaiBuddhistDate`.split(/\s+/);
const IMPORTS = ["java.util.*", "java.time.*", "java.time.chrono.*", "jdk.internal.vm.annotation.Contended"];
const KINDS = [
  "value class",
  "value class",
  "value record",
  "value record",
  "abstract value class",
  "class",
  "class",
  "record",
];

/** Writes valid Java for 28 with preview: value classes that hold, extend, enclose and capture each other. */
export class ValueProgram {
  /** Of the concrete value classes. */
  readonly values: string[] = [];
  private readonly abstractValues: string[] = [];
  private readonly identities: string[] = [];
  private readonly dice: Iterator<number>;
  private names = 0;

  constructor(seed: number) {
    this.dice = fc.sample(fc.noBias(fc.nat(2 ** 20)), { seed, numRuns: 60_000 }).values();
  }

  /** One more file of the package `values`, whose class may use those of earlier files. */
  file(): { name: string; text: string } {
    const name = this.name("V");
    const kind = this.pick(KINDS);
    const imports = IMPORTS.map((each) => `import ${each};`).join("\n");
    const type = kind.endsWith("record") ? this.record(kind, name) : this.class(kind, name);
    const peers = kind === "class" ? this.identities : kind.startsWith("abstract") ? this.abstractValues : this.values;
    if (kind !== "record") peers.push(name);
    return { name, text: `package values;\n\n${imports}\n\n${this.contended()}${type}\n` };
  }

  private record(kind: string, name: string): string {
    const components = this.some(5, () => `${this.type(name)} ${this.name("f")}`);
    return `${kind} ${name}(${components.join(", ")}) { ${this.nested()} }`;
  }

  private class(kind: string, name: string): string {
    const parents = [...this.abstractValues, "Number", ...(kind === "class" ? this.identities : [])];
    const parent = this.chance(0.4) ? this.pick(parents) : "Object";
    const numberMethods = ["int", "long", "float", "double"].map(
      (type) => `public ${type} ${type}Value() { return 0; }`,
    );
    const bound = this.pick(JDK_VALUES);
    const members = [
      ...this.some(5, () => this.field(kind !== "class", this.chance(0.04) ? "T" : this.type(name))),
      ...(this.chance(0.1) ? [`static ${this.type(name)} ${this.name("s")};`] : []),
      ...(parent === "Number" ? numberMethods : []),
      this.nested(),
    ];
    return `${kind} ${name}<T extends ${bound}> extends ${parent} {\n  ${members.join("\n  ")}\n}`;
  }

  private field(inValue: boolean, type: string): string {
    const modifier = inValue ? "" : this.pick(["", "", "", "", "final ", "volatile ", "transient "]);
    const initial = type === "boolean" ? "false" : PRIMITIVES.includes(type) ? "0" : "null";
    return `${this.contended()}${modifier}${type} ${this.name("f")} = ${initial};`;
  }

  /** An inner class that uses its enclosing instance, or a local one that captures two variables. */
  private nested(): string {
    if (this.chance(0.85)) return "";
    const isValue = this.chance(0.5);
    const header = `${isValue ? "value " : ""}class ${this.name("N")} { ${this.field(isValue, this.type("Object"))}`;
    const method = this.name("m");
    if (this.chance(0.5)) return `void ${method}() { } ${header} void run() { ${method}(); } }`;
    const parameters = `${this.type("Object")} a, ${this.type("Object")} b`;
    return `void ${method}(${parameters}) { ${header} Object get() { return a + " " + b; } } }`;
  }

  private contended(): string {
    return this.chance(0.03) ? "@Contended " : "";
  }

  private type(own: string): string {
    const lists = [PRIMITIVES, PRIMITIVES, PRIMITIVES, REFERENCES, JDK_VALUES, JDK_VALUES, this.values, this.values];
    return (this.chance(0.06) ? this.pick([own, ...this.abstractValues]) : this.pick(this.pick(lists))) ?? "int";
  }

  private name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** Mostly few, since only small values are flat everywhere. */
  private some(most: number, make: () => string): string[] {
    return Array.from({ length: this.below(this.chance(0.5) ? 3 : most + 1) }, make);
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  private chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  private below(limit: number): number {
    return this.dice.next().value % limit;
  }
}
