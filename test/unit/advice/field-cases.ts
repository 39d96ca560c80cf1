/** Sources with a fix that must compile, keep what `run` returns, and save what it says. test/jdk runs them. */
const program = (members: string, create = "new P(1000)", outer = "") =>
  `import java.math.*; import java.time.*; import java.util.*;
public class O { P[] all; ${outer}
  static class P { ${members} }
  public static Object make() { return ${create}; }
  public static Object run() { return ((P) make()).run(); }
}`;

export const UNBOXED = [
  program("private final Long id; P(long id) { this.id = id; } long run() { return id; }"),
  program("private Integer n = 0; P(int n) { this.n += n; } int run() { n++; --this.n; return n++; }"),
  program(`private final Double x; final int y = hashCode(); P(int x) { this.x = x * 0.5; }
    String run() { double twice = x; String s = "a"; s += x; return s + x + (x > 3 ? -x : 0) + Math.max(x, twice) + (x == 500); }`),
  program(`private final java.lang.Character c; P(int c) { this.c = Character.valueOf((char) c); } P() { this(1); }
    boolean same(P other) { return Objects.equals(c, other.c); }
    String run() { return String.valueOf(c) + Objects.hash(c) + same(new P()) + (int) c + String.format("%s", c); }`),
  program(
    "private Boolean on; private byte a, b; P(int n) { on = n > 0; } int run() { if (on) on = !on; return on ? 1 : 0; }",
  ),
  program(
    "final Float f; P(Object f) { this.f = Objects.requireNonNull((Float) f); } float run() { return f; }",
    "new P(2f)",
  ),
  program(`private Long at; P(int n) { at = System.nanoTime() > 0 ? n + 1L : size(); } long size() { return 1001; }
    long run() { Runnable r = new Runnable() { public void run() { at = 5000L; } }; r.run(); return at; }`),
];

const sized = (members: string, value: string, outer?: string) =>
  program(`int n; P(int n) { this.n = n; } ${members} Object run() { return ${value}; }`, undefined, outer);

export const MADE_STATIC = [
  sized("private final int limit = 100;", "this.limit + new P(2).limit"),
  sized('static final int K = 2; final String unit = "m" + K;', "unit"),
  sized(
    "static final P FIRST = new P(1); final long big = 1L << 40; final long seen = big + hashCode() * 0;",
    "FIRST.seen",
  ),
  sized('private final BigDecimal rate = new BigDecimal("0.19");', "rate"),
  sized("private final Duration wait = Duration.ofSeconds(5);", "wait"),
  sized("final Long most = 5000L;", "most"),
  sized('final List<String> names = List.of("a", "b", "c");', "names"),
  sized("final Kind kind = Kind.A;", "kind", "enum Kind { A }"),
  sized("final boolean on = true; final char mark = 'x';", '"" + on + mark'),
];
