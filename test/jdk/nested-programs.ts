import fc from "fast-check";

/** What the code at some place may name. */
interface Place {
  values: string[];
  /** Expressions that need an enclosing instance, and classes that `new` can make here. */
  ofInstances: string[];
  classes: string[];
  depth: number;
}

export const SUPPORT = `
import java.util.function.Supplier;
class Base {
  static final boolean OFF = 1 > 2;
  Base() {}
  Base(Object o) {}
  static Base use(Object... values) { return null; }
  static Base later(Supplier<Object> s) { return null; }
  static <T> T inferred(Supplier<T> s) { return null; }
  static <T> Base both(java.util.function.Function<T, Object> f, Object o) { return null; }
  Base and(Object o) { return this; }
}
class Box<T> { Box(T value) {} }`;

/** A valid program that nests inner, local and anonymous classes, lambdas and constructors at random. */
export function nestedProgram(name: string, seed: number, release: number) {
  const dice = fc.sample(fc.noBias(fc.nat(1_000_000)), { seed, numRuns: 3000 });
  let rolls = 0;
  let ids = 0;
  const below = (limit: number) => dice[rolls++ % dice.length] % limit;
  const pick = <T>(choices: T[]) => choices[below(choices.length)];
  const repeat = (most: number, make: () => string) => Array.from({ length: below(most + 1) }, make).join(" ");
  const deeper = (place: Place) => ({ ...place, depth: place.depth + 1 });

  /** javac reads a diamond's arguments twice, and refuses an anonymous class that they infer as a type. */
  const uninferred = (value: string) => (value.includes("Base.inferred(") ? `(Object) ${value}` : value);

  function expression(place: Place): string {
    const inner = () => expression(deeper(place));
    const simple = [
      () => pick([...place.values, "1"]),
      () => pick([...place.values, "2"]),
      () => pick([...place.ofInstances, "3"]),
      () => `new ${pick([...place.classes, "Base"])}()`,
    ];
    if (place.depth > 5) return pick(simple)();
    return pick([
      ...simple,
      () => `new Object() { ${classBody(place)} }`,
      () => `new ${pick([...place.classes, "Base"])}() { ${classBody(place)} }`,
      () => `new Base(${inner()}) { ${classBody(place)} }`,
      () => `new Box<${release > 8 ? "" : "Object"}>(${uninferred(inner())}) { ${classBody(place)} }`,
      () => `Base.later(() -> ${inner()})`,
      () => `Base.later(() -> { ${statements(deeper(place))} return null; })`,
      () => `Base.inferred(() -> ${inner()})`,
      () => `Base.both(x${ids++} -> ${inner()}, ${inner()})`,
      () => `Base.later(${pick([...place.classes, "Base"])}::new)`,
      () => `Base.use(${inner()}, ${inner()}).and(${inner()})`,
      () => `(Base.OFF ? ${inner()} : (Object) ${inner()})`,
    ])();
  }

  function statements(start: Place): string {
    let place = start;
    const declare = (modifiers: string, type: string, value: string) => {
      const variable = `v${ids++}`;
      place = { ...place, values: [...place.values, variable] };
      return `${modifiers} ${type} ${variable} = ${value};`;
    };
    const localClass = () => {
      const local = `L${ids++}`;
      const text = namedClass(local, place);
      place = { ...place, classes: [...place.classes, local] };
      return text;
    };
    const kinds = [
      () => `Base.use(${expression(place)});`,
      () => `Base.use(${expression(place)});`,
      () => declare("", pick(["int", "long", "byte", "Object", ...(release > 9 ? ["var"] : [])]), "7"),
      () => declare("final", "long", pick(["1 << 4", "System.nanoTime()", "Long.MAX_VALUE"])),
      () => `if (Base.OFF) Base.use(${expression(deeper(place))});`,
      ...(start.depth > 5 ? [] : [localClass]),
    ];
    return repeat(4, () => pick(kinds)());
  }

  function namedClass(className: string, place: Place): string {
    const parent = pick([...place.classes, "Base", "Base"]);
    const marker = below(8) === 0 ? "implements java.io.Serializable" : "";
    return `class ${className} extends ${parent} ${marker} { ${classBody(place, className, parent === "Base")} }`;
  }

  function classBody(around: Place, className?: string, extendsBase = false): string {
    const id = ids++;
    const own = [`f${id}`, `m${id}(0)`, `c${id}`, ...(className ? [`${className}.this`] : [])];
    let place = { ...deeper(around), ofInstances: [...around.ofInstances, ...own] };
    const members = [`int f${id}; final int c${id} = 1;`];
    if (around.depth < 4 && below(3) === 0) {
      const member = `M${ids++}`;
      members.push(namedClass(member, place));
      place = { ...place, classes: [...place.classes, member] };
    }
    if (below(4) === 0) members.push(`Object g${id} = ${expression(place)};`);
    if (below(6) === 0) members.push(`{ ${statements(place)} }`);
    if (className && below(2) === 0) {
      const call = extendsBase && below(2) === 0 ? `super(${expression(deeper(around))});` : "";
      members.push(`${className}() { ${call} ${statements(place)} }`);
    }
    members.push(
      `private int m${id}(int p${id}) { ${statements({ ...place, values: [...place.values, `p${id}`] })} return 0; }`,
    );
    return members.join("\n");
  }

  const nowhere = { values: [], ofInstances: [], classes: [], depth: 0 };
  return `class ${name} extends Base { static void s(long p) { ${statements({ ...nowhere, values: ["p"], depth: 1 })} }\n${classBody(nowhere, name, true)} }`;
}
