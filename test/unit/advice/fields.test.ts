import assert from "node:assert/strict";
import { MADE_STATIC, UNBOXED } from "./field-cases";
import { findingsIn, fixed, heapOf, told, type Setup } from "./support";

/** An array of them is the sign of many instances. */
const held = (members: string, header = "class P") =>
  `import java.util.*; ${header} { ${members} } class All { P[] all; }`;

function itSays(code: string, cases: Record<string, RegExp | undefined>, setup?: Setup) {
  for (const [members, obstacle] of Object.entries(cases)) {
    it(`${obstacle ? "has no fix for" : "is quiet about"} ${members}`, () => {
      const findings = findingsIn(
        members.includes("class P") ? `${members} class All { P[] all; }` : held(members),
        setup,
        code,
      );
      assert.deepEqual(
        findings.map(({ fixes }) => fixes),
        obstacle ? [[]] : [],
      );
      if (obstacle) assert.match(findings[0]!.message, obstacle);
    });
  }
}

describe("boxed-field", () => {
  const SET = "private Long x; P(long x) { this.x = x; }";

  it("counts the box, less what the instance grows by", () => {
    assert.deepEqual(told("boxed-field", `class P { ${SET} }`), [
      "warning at x: 'x' is never null, so it needs no Long. As a long it saves 16 bytes an instance, for values past 127. " +
        "There may be many: it is plain data.",
    ]);
    assert.equal(fixed("boxed-field", held(SET)), held(SET.replace("Long", "long")));
  });

  it("offers a fix where every use means the same for a primitive", () => {
    for (const source of UNBOXED) assert.equal(findingsIn(source, {}, "boxed-field")[0]?.fixes.length, 1, source);
  });

  itSays("boxed-field", {
    "Long x = 1000L;": undefined,
    "private Long x; void set(long x) { this.x = x; }": undefined,
    [`${SET} P() {}`]: undefined,
    "private Long x; P(long x, boolean b) { if (b) this.x = x; }": undefined,
    "private Long x; P(long x) { x = x + 1; }": undefined,
    "private final Long x; P(Long x) { this.x = x; }": undefined,
    [`${SET} void clear() { x = null; }`]: undefined,
    [`${SET} void load(Map<String, Long> m) { x = m.get(""); }`]: undefined,
    [`${SET} static void clear(List<P> all) { all.get(0).x = null; }`]: undefined,
    [`${SET} class In { void clear() { Runnable r = () -> (x) = null; } }`]: undefined,
    [`${SET} boolean has() { return x != null; }`]: undefined,
    [`@Id ${SET}`]: undefined,
    [`@Entity class P { ${SET} }`]: undefined,
    [`@lombok.Setter class P { ${SET} }`]: undefined,
    [`import com.fasterxml.jackson.annotation.*; class P { ${SET} }`]: undefined,
    [`${SET} static Object f() throws Exception { return P.class.getDeclaredField("x"); }`]: undefined,
    [`class Long {} class P { ${SET} }`]: undefined,
    "private final Integer x; P() { x = 7; } P(int n) { x = 8; }": undefined,
    [`${SET} boolean same(P o) { return x == o.x; }`]: /by identity/,
    [`${SET} int hash() { return x.hashCode(); }`]: /methods on the box/,
    [`${SET} void drop(List<Long> all) { all.remove(x); }`]: /another overload/,
    [`${SET} void drop(List<Long> all) { all.remove(x++); }`]: /another overload/,
    [`${SET} Long get() { return x; }`]: /returns the box/,
    [`${SET} void lock() { synchronized (x) {} }`]: /as an object/,
    [`${SET} Object f() { java.util.function.Supplier<String> s = x::toString; return s; }`]: /as an object/,
    [`${SET} void f(boolean b, Long y) { Object o = b ? x : y; }`]: /as an object/,
    [`class P implements java.io.Serializable { ${SET} }`]: /serialized form/,
    "private Long x = 1000L, y;": /together with other fields/,
  });

  it("needs a sign of many instances, and believes the heap", () => {
    const count = (source: string, setup?: Setup) => told("boxed-field", source, setup).length;
    const heap = (facts: object) => ({ heap: heapOf({ P: 1000 }, { P: { x: { instances: 1000, ...facts } } }) });
    assert.equal(count(`class P { ${SET} void run() {} }`), 0);
    assert.match(told("boxed-field", held(SET), heap({ objects: 1000 }))[0]!, /would save 16,000 bytes/);
    assert.deepEqual([count(held(SET), heap({ nulls: 1 })), count(held(SET), heap({ objects: 12 }))], [0, 0]);
  });

  it("asks for a search of other files, unless the field is private", () => {
    const uses = findingsIn(held(SET.replace("private", "final")), {}, "boxed-field")[0]?.fixes[0]?.unlessElsewhere;
    const breaking = ["q.get().x.intValue()", "class S extends P { Object o = x; }"];
    assert.deepEqual(
      [...breaking, "int x; p.x()"].filter((text) => uses?.areIn(text)),
      breaking,
    );
  });
});

describe("constant-field", () => {
  it("is told in place of the padding that the field causes", () => {
    const source = "class P { int count; private final boolean on = true; }";
    assert.deepEqual(
      findingsIn(source).map(({ code, message }) => `${code}: ${message}`),
      [
        "constant-field: 'on' has the same value in every instance. Making it static saves 8 bytes in each. " +
          "There may be many: it is plain data.",
      ],
    );
    assert.equal(fixed("constant-field", source), source.replace("final", "static final"));
  });

  it("offers a fix where the value is ready as early as before", () => {
    for (const source of MADE_STATIC)
      assert.equal(findingsIn(source, {}, "constant-field")[0]?.fixes.length, 1, source);
  });

  it("tells of many such fields at once", () => {
    const source = `class P { int n; ${[..."abcd"].map((name) => `final long ${name} = 1;`).join(" ")} }`;
    const [finding, ...others] = findingsIn(source, {}, "constant-field");
    assert.deepEqual([finding?.savedBytes, others], [32, []]);
    assert.equal(fixed("constant-field", source), source.replaceAll("final", "static final"));
  });

  const RATE = "int n; final java.math.BigDecimal x = java.math.BigDecimal.valueOf(19, 2);";
  itSays("constant-field", {
    "final int x = 5;": undefined,
    "int n; int x = 5;": undefined,
    "int n; static int next; final int x = next++;": undefined,
    "int n; static int LIMIT = 1; final int x = LIMIT;": undefined,
    "int n; final int x = n + 1;": undefined,
    "int n; final Object x = new Object();": undefined,
    "int n; final int[] x = { 1 };": undefined,
    "int n; final List<String> x = new ArrayList<>();": undefined,
    "int n; final long x = System.nanoTime();": undefined,
    "int n; final double x = Math.random();": undefined,
    "int n; final Object x = java.time.Instant.now();": undefined,
    "int n; final int x; P() { x = 1; } P(int a) { x = 2; }": undefined,
    "int n; final int x; P(int x) { this.x = x; }": undefined,
    'int n; @JsonProperty final String x = "order";': undefined,
    'int n; @SuppressWarnings("unused") final String x = "1.0";': undefined,
    'int n; final String x = ""; void f() { synchronized (this.x) {} }': undefined,
    "int n; final int x; P() { x = 1; }": /constructors assign/,
    "int n; final int x = K; static final int K = 1;": /further down/,
    "class P<T> { int n; final java.util.List<T> x = java.util.List.of(); }": /depends on the instance/,
    [`static final P ZERO = new P(); ${RATE}`]: /initialized may matter/,
    "class Q { static final Object IT = new P(); } class P { int n; final Object x = Q.IT; }": /initialized may matter/,
    "class P implements java.io.Serializable { int n; final int x = 1; }": /serialized form/,
  });

  it("knows that before Java 16 an inner class may have only compile-time constants", () => {
    const fixes = (members: string, release: number) =>
      findingsIn(`class O { class P { int m; ${members} } }`, { release }, "constant-field")[0]?.fixes.length;
    assert.deepEqual([fixes(RATE, 11), fixes(RATE, 17), fixes("int n; final int x = 1;", 11)], [0, 1, 1]);
  });
});

describe("eager-collection", () => {
  const TAGS = "final Map<String, String> tags = new HashMap<>(); void tag(String s) { tags.put(s, s); }";
  const heap = (empty: number) => ({ heap: heapOf({ P: 1000 }, { P: { tags: { instances: 1000, empty } } }) });

  it("is a hint, with what the empty collection costs", () => {
    assert.deepEqual(told("eager-collection", held(TAGS)), [
      "hint at tags: Every instance allocates an empty HashMap for 'tags'. " +
        "Creating it on first use saves 48 bytes in each that leaves it empty. There may be many: 'All.all' holds them.",
    ]);
    const roomy = held("List<String> all; P() { all = new ArrayList<>(10); }");
    assert.equal(findingsIn(roomy, {}, "eager-collection")[0]?.savedBytes, 24 + 56);
  });

  it("follows a dump, and not a histogram", () => {
    assert.match(told("eager-collection", held(TAGS), heap(750))[0]!, /^warning.*empty in 75%.*save 36,000 bytes/);
    assert.deepEqual(told("eager-collection", held(TAGS), heap(100)), []);
    assert.match(told("eager-collection", held(TAGS), { heap: heapOf({ P: 1000 }) })[0]!, /^hint.*1,000 instances\.$/);
  });

  itSays("eager-collection", {
    [`${TAGS} P() { tags.put("", ""); }`]: undefined,
    [`${TAGS} P() { fill(); } void fill() { tag(""); }`]: undefined,
    [`${TAGS} { tag(""); }`]: undefined,
    "List<String> all; P(List<String> given) { all = new ArrayList<>(given); }": undefined,
    "List<String> all; P(int n) { all = new ArrayList<>(n); }": undefined,
    "List<String> all; P() { all = new ArrayList<>(); } P(int n) {}": undefined,
    "List<String> all = List.of();": undefined,
    "@OneToMany List<String> all = new ArrayList<>();": undefined,
  });
});
