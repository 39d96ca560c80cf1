import fc from "fast-check";

/** A type, the givens that settle it by paths below it, and a Java expression that builds just that. */
export interface Nesting {
  type: string;
  givens: string[];
  code: string;
}

/** A class that is made first and filled later, so that an initialiser can make it. */
interface Container {
  type: string;
  className: string;
  make: string;
  /** With a constant capacity. */
  presized?: string;
  size: number;
  givens: string[];
  fill(target: string): string;
}

const HELPERS = `
  static final Random R = new Random(1);
  static final Object[] SHARED = new Object[10000];
  static <T> T cast(Object o) { return (T) o; }
  static Object shared(int id, Supplier<Object> s) { return SHARED[id] != null ? SHARED[id] : (SHARED[id] = s.get()); }
  static char letter(boolean wide) { return (char) ((wide ? 0x400 : 'a') + R.nextInt(26)); }
  static String text(int n, boolean wide) { return n == 0 ? new String() : append(new StringBuilder(), n, wide).toString(); }
  static <T extends Appendable> T append(T to, int n, boolean wide) {
    try { for (int i = 0; i < n; i++) to.append(letter(wide)); return to; } catch (java.io.IOException e) { throw new Error(e); }
  }
  static BitSet set(BitSet bits, int n) { for (int i = 0; i < n; i++) bits.set(i); return bits; }
  static Object add(Object to, int n, Supplier<Object> s) { for (int i = 0; i < n; i++) ((Collection) to).add(s.get()); return to; }
  static Object put(Object to, int n, Supplier<Object> k, Supplier<Object> v) { for (int i = 0; i < n; i++) ((Map) to).put(k.get(), v.get()); return to; }
  static Object array(Class<?> type, int n, Supplier<Object> s) {
    Object[] array = (Object[]) java.lang.reflect.Array.newInstance(type.getComponentType(), n);
    for (int i = 0; i < n; i++) array[i] = s.get();
    return array;
  }
  static LocalDateTime moment() { return LocalDateTime.of(2020, 2, 3, 4, 5, 6); }`;

const IMPORTS =
  "java.util java.util.concurrent java.util.concurrent.atomic java.util.concurrent.locks java.util.function java.math java.time"
    .split(" ")
    .map((name) => `import ${name}.*;`)
    .join(" ");

/** Comparable, and different each time. */
const KEYS = {
  Long: "Long.valueOf(R.nextLong())",
  Integer: "Integer.valueOf(R.nextInt() | 1 << 20)",
  Double: "Double.valueOf(R.nextDouble())",
  UUID: "new UUID(R.nextLong(), R.nextLong())",
  Instant: "Instant.ofEpochSecond(R.nextInt(), 1)",
};
const VALUES = {
  ...KEYS,
  Short: "Short.valueOf((short) 999)",
  Character: "Character.valueOf((char) 999)",
  Float: "Float.valueOf(2f)",
  Boolean: "Boolean.TRUE",
  TimeUnit: "TimeUnit.DAYS",
  BigDecimal: "BigDecimal.valueOf(123456, 2)",
  Date: "new Date(5)",
  Duration: "Duration.ofMillis(5)",
  Period: "Period.ofDays(5)",
  Year: "Year.of(2020)",
  YearMonth: "YearMonth.of(2020, 2)",
  MonthDay: "MonthDay.of(2, 3)",
  LocalDateTime: "moment()",
  OffsetDateTime: "moment().atOffset(ZoneOffset.UTC)",
  OffsetTime: "moment().toLocalTime().atOffset(ZoneOffset.UTC)",
  ZonedDateTime: "moment().atZone(ZoneOffset.UTC)",
  OptionalInt: "OptionalInt.of(1)",
  OptionalLong: "OptionalLong.of(1)",
  OptionalDouble: "OptionalDouble.of(1)",
  AtomicBoolean: "new AtomicBoolean()",
  AtomicLong: "new AtomicLong()",
  ReentrantLock: "new ReentrantLock()",
};
const PRIMITIVES = ["boolean", "byte", "char", "short", "int", "float", "long", "double"];
/** The interface, the class, and `c` if it takes a capacity, `k` if its elements must be keys. */
const COLLECTIONS = [
  ...["List ArrayList c", "List Vector c", "List Stack", "List LinkedList", "List CopyOnWriteArrayList"],
  ...["Deque ArrayDeque c", "Queue PriorityQueue ck", "Queue ConcurrentLinkedQueue"],
  ...["Set HashSet ck", "Set LinkedHashSet ck", "Set TreeSet k", "Set CopyOnWriteArraySet k"],
  ...["Set ConcurrentHashMap.newKeySet ck", "Map HashMap c", "Map LinkedHashMap c", "Map TreeMap"],
  ...["Map ConcurrentHashMap c", "Map IdentityHashMap c"],
].map((line) => line.split(" "));

const below = (step: string, { givens }: Pick<Nesting, "givens">) => givens.map((given) => step + given);

/** Random types inside each other, with classes of their own that hold more of them. */
export class RandomNestings {
  private readonly classes: string[] = [];
  private readonly numbers: number[];
  private ids = 0;

  constructor(
    seed: number,
    private readonly jdk: number,
  ) {
    this.numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 60_000 });
  }

  private upTo = (limit: number) => this.numbers.pop()! % limit;
  private pick = <T>(all: readonly T[]) => all[this.upTo(all.length)];
  /** Only the innermost collections are large. */
  private size = (depth: number) => this.upTo(this.pick(depth > 1 ? [3, 6, 14] : [4, 14, 40, 300]));

  /** One file, whose `main` prints each nesting's bytes and objects. */
  program(nestings: readonly Nesting[]) {
    const methods = nestings.map(({ code }, index) => `  static void n${index}() { Weigher.print(() -> ${code}); }`);
    const main = `  public static void main(String[] a) { ${nestings.map((_, index) => `n${index}();`).join(" ")} }`;
    return [IMPORTS, "public class Nestings {", HELPERS, ...this.classes, ...methods, main, "}"].join("\n");
  }

  any(depth: number): Nesting {
    if (depth === 0) return this.pick([() => this.value(VALUES), () => this.sized()])();
    const kinds = [this.filled, this.filled, this.filled, this.ownClass, this.ownClass, this.array, this.holder];
    return this.pick(this.jdk > 8 ? [...kinds, this.immutable] : kinds).call(this, depth);
  }

  private inner(depth: number, mayBeNull = false): Nesting {
    const nesting = this.any(this.upTo(depth));
    const chance = this.upTo(12);
    if (chance === 0) return { ...nesting, givens: ["=shared"], code: `shared(${this.ids++}, () -> ${nesting.code})` };
    return chance === 1 && mayBeNull ? { ...nesting, givens: ["=null"], code: "null" } : nesting;
  }

  private value(table: Record<string, string>): Nesting {
    const [type, code] = this.pick(Object.entries(table));
    return { type, givens: [], code };
  }

  private key(): Nesting {
    const n = 8 + this.upTo(30);
    return this.upTo(3) > 0 ? this.value(KEYS) : { type: "String", givens: [`=${n}`], code: `text(${n}, false)` };
  }

  private sized(): Nesting {
    const [n, primitive] = [this.size(0), this.pick(PRIMITIVES)];
    const wide = n > 0 && this.upTo(4) === 0;
    const [type, code, isText] = this.pick<[string, string, boolean?]>([
      ["String", `text(${n}, ${wide})`, true],
      ["StringBuilder", `append(new StringBuilder(), ${n}, ${wide})`, true],
      ["StringBuffer", `append(new StringBuffer(), ${n}, ${wide})`, true],
      ["BitSet", `set(new BitSet(), ${n})`],
      ["AtomicLongArray", `new AtomicLongArray(${n})`],
      ["AtomicIntegerArray", `new AtomicIntegerArray(${n})`],
      [`${primitive}[]`, `new ${primitive}[${n}]`],
    ]);
    return { type, code, givens: [`=${n}${wide && isText ? ",utf16" : ""}`] };
  }

  private container(depth: number): Container {
    const [face, className, traits = ""] = this.pick(COLLECTIONS);
    const size = this.size(depth);
    const maker = className.includes(".") ? className : `new ${className}<>`;
    const common = {
      className,
      size,
      make: `${maker}()`,
      presized: traits.includes("c") ? `${maker}(${1 + this.upTo(this.pick([5, 100]))})` : undefined,
    };
    const element = traits.includes("k") ? this.key() : this.inner(depth);
    if (face !== "Map") {
      const fill = (target: string) => `add(${target}, ${size}, () -> ${element.code})`;
      return { ...common, type: `${face}<${element.type}>`, givens: below("[]", element), fill };
    }
    const key = this.key();
    return {
      ...common,
      type: `Map<${key.type}, ${element.type}>`,
      givens: [...below(".key", key), ...below(".value", element)],
      fill: (target) => `put(${target}, ${size}, () -> ${key.code}, () -> ${element.code})`,
    };
  }

  private filled(depth: number): Nesting {
    const { type, className, make, size, givens, fill } = this.container(depth);
    return { type, givens: [`=${className},${size}`, ...givens], code: fill(make) };
  }

  private immutable(depth: number): Nesting {
    const [face, n] = [this.pick(["List", "Set", "Map"]), this.upTo(5)];
    const parts = face === "Map" ? [this.key(), this.inner(depth)] : [face === "Set" ? this.key() : this.inner(depth)];
    const all = Array.from({ length: n }, () => parts.map(({ code }) => `(Object) ${code}`)).flat();
    const givens = parts.flatMap((part, index) => below(face === "Map" ? [".key", ".value"][index] : "[]", part));
    const type = `${face}<${parts.map((part) => part.type).join(", ")}>`;
    return { type, givens: [`=${face}.of,${n}`, ...givens], code: `${face}.of(${all.join(", ")})` };
  }

  private array(depth: number): Nesting {
    const [element, n] = [this.inner(depth, true), this.size(depth)];
    const type = `${element.type}[]`;
    const code = `array(${type.replace(/<.*>/, "")}.class, ${n}, () -> ${element.code})`;
    return { type, givens: [`=${n}`, ...below("[]", element)], code };
  }

  private holder(depth: number): Nesting {
    const { type, code, givens } = this.inner(depth);
    return this.pick([
      { type: `Optional<${type}>`, givens: below("[]", { givens }), code: `Optional.of(${code})` },
      { type: `AtomicReference<${type}>`, givens: below(".value", { givens }), code: `new AtomicReference<>(${code})` },
      {
        type: `AtomicReferenceArray<${type}>`,
        givens: ["=3", ...below("[]", { givens })],
        code: `new AtomicReferenceArray<>((Object[]) array(Object[].class, 3, () -> ${code}))`,
      },
    ]);
  }

  /** A generic class with a subclass. Its fields are plain, or made by an initialiser or by the constructor. */
  private ownClass(depth: number): Nesting {
    const name = `C${this.ids++}`;
    const argument = this.inner(depth, true);
    const [members, assignments, fills] = [[], [], [`o.item = cast(${argument.code});`]] as string[][];
    const givens = below(".item", argument);
    for (let index = this.upTo(5); index >= 0; index--) {
      const [field, kind] = [`f${index}`, this.upTo(4)];
      if (kind === 0) members.push(`${this.pick(PRIMITIVES)} ${field};`);
      else if (kind === 1) {
        const nesting = this.inner(depth, true);
        members.push(`${nesting.type} ${field};`);
        fills.push(`o.${field} = cast(${nesting.code});`);
        givens.push(...below(`.${field}`, nesting));
      } else {
        const container = this.container(depth);
        const make = container.presized ?? container.make;
        members.push(`final ${container.type} ${field}${kind === 2 ? ` = ${make}` : ""};`);
        if (kind === 3) assignments.push(`this.${field} = ${make};`);
        fills.push(`${container.fill(`o.${field}`)};`);
        givens.push(`.${field}=${container.size}`, ...below(`.${field}`, container));
      }
    }
    this.classes.push(
      `  static class Base${name}<T> { ${this.pick(PRIMITIVES)} first; T item; }`,
      `  static class ${name}<U> extends Base${name}<U> { ${members.join(" ")} ${name}() { ${assignments.join(" ")} } }`,
      `  static Object make${name}() { ${name}<Object> o = new ${name}<>(); ${fills.join(" ")} return o; }`,
    );
    return { type: `Nestings.${name}<${argument.type}>`, givens, code: `make${name}()` };
  }
}
