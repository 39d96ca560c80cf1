import assert from "node:assert/strict";
import { nodesOf } from "../../../server/src/footprint/tree";
import { footprintOf } from "../../../server/src/service/footprint";
import { classFile, u2, type Attribute } from "../../support/class-files";
import { tempProject } from "../../support/project";
import { assumedIn, projectOf } from "./support";

/** The bytes of `A.x`, then `?` if anything is assumed. */
function costOfX(members: string, ...givens: string[]) {
  const { bytes, assumptions, misfits } = projectOf(`class A { ${members} }`).ask("A#x", ...givens);
  assert.deepEqual(misfits, []);
  return `${bytes}${assumptions.length > 0 ? "?" : ""}`;
}

describe("what a class's code makes", () => {
  for (const [members, givens, cost] of [
    ["int[] x; A() { this.x = new int[N * 2]; } static final int N = 2;", [], "32"],
    ["int[] x; A() { this(1); } A(int n) { x = new int[4]; }", [], "32"],
    ["int[] x; { x = new int[4]; }", [], "32"],
    ["static int[] x; static { x = new int[4]; }", [], "32"],
    ["int[] x = new int[100]; A() { x = new int[4]; }", [], "32"],
    ["int[] x = new int[4]; A(int[] x) { x = new int[100]; }", [], "32"],
    ["int[] x; A(boolean b) { x = b ? null : new int[4]; }", [], "32"],
    ["int[] x; static final int n = 4; A(int n) { x = new int[n]; }", [], "16?"],
    ["int[] x; A() { x = new int[4]; } A(int n) { x = new int[8]; }", [], "16?"],
    ["int[] x = new int[4]; A() {} A(int[] given) { x = given; }", [], "16?"],
    ["int[] x; A(boolean b) { if (b) x = new int[4]; }", [], "16?"],
    ["int[][] x = {{1, 2}, {3, 4}};", [], "72"],
    ["int[][] x = new int[2][2];", ["1"], "40?"],
    ['String[] x = {"a", "b"};', [], "24"],
    ['String x = "a" + 1;', [], "0"],
    ['String x = "a";', ["3"], "48"],
    ["String x = null;", ["3"], "48"],
    ["final String x = null;", [], "0"],
    ["Object x = this;", [], "0"],
    ["Object x, y; A() { x = y = new Object(); }", [], "0"],
    ["Object x, y; A() { y = x = new Object(); }", [], "16"],
    ["Long x = BIG; static final long BIG = 1000;", [], "24"],
    ["Long x = BIG; static final Long BIG = 1000L;", [], "0"],
    ["List<Long> x = Collections.emptyList();", [], "0"],
    ['List<String> x = List.of("a", "b", "c");', [], "56"],
    ["List<Long> x; A(List<Long> all) { x = List.copyOf(all); }", ["1"], "48"],
    ["List<Long> x; A(List<Long> all) { x = new ArrayList<>(all); }", ["2", "[]=shared"], "48?"],
    ["List<Long> x = new ArrayList<>(100);", ["ArrayList,0"], "24"],
    ["Queue<Long> x = new PriorityQueue<>(Comparator.reverseOrder());", ["0"], "96"],
    ["Set<Long> x = ConcurrentHashMap.newKeySet();", ["0"], "88"],
    ["Map<Long, Long> x = HashMap.newHashMap(3);", ["1", "key=shared", "value=null"], "112"],
    ["Map<Long, Long> x = new HashMap<>(4, 0.75f);", ["1", "key=shared", "value=null"], "112"],
    ["Map<Long, Long> x = new HashMap<>(4, 0.5f);", ["1", "key=shared", "value=null"], "112?"],
    ["AtomicIntegerArray x = new AtomicIntegerArray(4);", [], "48"],
    ["Object x = new Object() { long extra; };", [], "16?"],
    ["List<Long> x = new Unfinished", ["0"], "24?"],
  ] as const) {
    it(`${members} ${givens.join(" ")} costs ${cost}`, () => assert.equal(costOfX(members, ...givens), cost));
  }

  it("counts in a compact constructor, in a subclass's constructor, and through super(...)", () => {
    const { ask } = projectOf(`
      record R(List<Long> x) { R { x = List.copyOf(x); } }
      class Base { int[] x; } class Sub extends Base { Sub() { x = new int[4]; } }
      class Few extends ArrayList<Long> { Few(int ignored) { super(2); } } class A { Few x = new Few(100); }`);
    assert.equal(ask("R#x", "1").tree.className, "java.util.ImmutableCollections$List12");
    assert.equal(ask("Sub").bytes, 16 + 32);
    assert.equal(ask("A#x", "0").bytes, 24 + 24);
  });
});

describe("a place of which nothing is known", () => {
  for (const [field, cost] of [
    ["String x;", "24?"],
    ["long[] x;", "16?"],
    ["Collection<A> x;", "24?"],
    ["Map<A, A> x;", "48?"],
    ["Set<A> x;", "64?"],
    ["Deque<A> x;", "0?"],
    ["Object x;", "0?"],
    ["Number x;", "0?"],
    ["gone.Type x;", "0?"],
    ["Hashtable<A, A> x;", "48?"],
    ["EnumSet<TimeUnit> x;", "32"],
  ]) {
    it(`${field} costs ${cost}`, () => assert.equal(costOfX(field), cost));
  }

  it("is listed with what each element would add, and nothing below an empty one is", () => {
    assert.deepEqual(projectOf("class A { String note; List<A> more; }").ask("A").assumptions, [
      { path: "$.note", message: "taken to be empty; each character adds 1 byte" },
      { path: "$.more", message: "taken to be an empty ArrayList; each element adds 4 to 6 bytes" },
    ]);
  });

  it("makes the answer incomplete where a superclass is missing", () => {
    const { bytes, certainty, reasons } = projectOf("class A extends Gone { Long x; }").ask("A");
    assert.deepEqual([bytes, certainty, reasons.length], [16 + 24, "incomplete", 1]);
  });
});

describe("a type graph", () => {
  it("ends at a cycle and at the enclosing instance, unless a given leads on", () => {
    const { ask } = projectOf(
      "class A { A next; B b; class In { int f() { return b.hashCode(); } } } class B { A back; }",
    );
    assert.deepEqual([ask("A").bytes, assumedIn(ask("A"))], [24 + 16, ["$.next", "$.b.back"]]);
    assert.deepEqual(assumedIn(ask("A.In")), ["$.this$0"]);
    const twice = ask("A", "b=null", "next.b=null", "next.next=null");
    assert.deepEqual([twice.bytes, assumedIn(twice)], [48, []]);
  });

  it("tells a class that holds itself with other arguments from a cycle, and ends where they grow", () => {
    const { ask } = projectOf(
      "class Box<T> { T item; } class A { Box<Long> inner; } class Grow<T> { Grow<Map<T, T>> next; }",
    );
    assert.deepEqual([ask("Box<A>").bytes, assumedIn(ask("Box<A>"))], [3 * 16 + 24, []]);
    assert.ok(ask("Grow<Long>").objects < 5);
  });

  it("takes an inner class's type variables from the class around it", () => {
    const { ask } = projectOf("class A<T> { Cell cell; class Cell { T item; } }", { release: 25 });
    assert.equal(ask("A<UUID>#cell").tree.children[0].className, "java.util.UUID");
  });

  it("is cut where it fans out, nearest places first, and says so", () => {
    const levels = Array.from({ length: 30 }, (_, n) => `class C${n} { C${n + 1} a, b, c; }`);
    const { tree, assumptions } = projectOf(`${levels.join(" ")} class C30 {}`).ask("C0");
    assert.ok([...nodesOf(tree)].length < 5100);
    assert.match(assumptions[0].message, /not followed: a footprint ends at 5,000 places/);
    assert.ok(tree.children.every(({ objects }) => objects > 100));
  });

  it("is arithmetic: a billion entries have the largest table there is", () => {
    assert.equal(projectOf("").ask("HashMap<Long, Boolean>", "1000m").bytes, 48 + 16 + 4 * 2 ** 30 + 1e9 * (32 + 24));
  });

  it("follows the generic signatures of class files", () => {
    const signed =
      (text: string): Attribute =>
      (pool) => ["Signature", u2(pool.text(text))];
    const { service, root } = tempProject(
      {
        "lib/lib/Box.class": classFile("lib/Box", {
          attributes: [signed("<T:Ljava/lang/Object;>Ljava/lang/Object;")],
          fields: [["all", "Ljava/util/List;", 0, signed("Ljava/util/List<+TT;>;")]],
        }),
      },
      (folder) => ({ classpath: [`${folder}/lib`] }),
    );
    const found = footprintOf(service, { type: "lib.Box<UUID>", givens: ["all=LinkedList,2"], near: root });
    assert.deepEqual([found.bytes, assumedIn(found)], [16 + 32 + 2 * (24 + 32), []]);
  });
});

describe("a footprint on another VM", () => {
  it("is an estimate where the class library was not measured, unless it uses none", () => {
    for (const vm of ["art", "hotspot-22", "openj9"]) {
      const { ask } = projectOf("class A { int[] x = new int[2]; }", { vm });
      assert.deepEqual([ask("String", "5").certainty, ask("A").certainty], ["estimate", "exact"], vm);
    }
  });

  it("counts a flat value where it lies", () => {
    const { ask, type } = projectOf("class A { Integer count; Long big; }", {
      vm: "hotspot-28",
      vmOptions: "--enable-preview",
    });
    const { tree, objects } = ask("A");
    assert.deepEqual(
      tree.children.map(({ state, bytes }) => [state, bytes > 0]),
      [
        ["flat", false],
        ["own", true],
      ],
    );
    assert.deepEqual([objects, tree.ownBytes], [2, type().layout!.size]);
    assert.equal(ask("Integer[]", "1000").objects, 1);
  });
});

describe("a heap dump's facts", () => {
  const { service, path } = projectOf(
    "class A { String name, note, city; List<Long> all; final Set<Long> set = new HashSet<>(2); }",
  );
  const fields = new Map(
    Object.entries({
      name: { instances: 100, nulls: 10, objects: 90, meanLength: 11.6, usualClass: "java.lang.String" },
      note: { instances: 100, nulls: 98, objects: 2, meanLength: 500 },
      city: { instances: 100, nulls: 0, objects: 3, meanLength: 8 },
      all: {
        instances: 100,
        nulls: 0,
        objects: 100,
        meanLength: 2,
        usualClass: "java.util.ImmutableCollections$List12",
      },
      set: { instances: 100, nulls: 0, objects: 100, meanLength: 1, usualClass: "java.util.HashSet" },
    }),
  );
  const heap = { instances: new Map(), fields: new Map([["A", fields]]) };
  const ask = (...givens: string[]) => footprintOf(service, { type: "A", givens, heap, near: path("A.java") });

  it("stand in for givens, and keep the initialiser's capacity", () => {
    assert.deepEqual(assumedIn(ask()), []);
    assert.deepEqual(
      ask().tree.children.map(({ bytes }) => bytes),
      [24 + 32, 0, 0, 24 + 2 * 24, 16 + 48 + 24 + 32 + 24],
    );
  });

  it("yield to a given", () => {
    assert.deepEqual(
      ask("name=0", "note=0", "all=null")
        .tree.children.slice(0, 4)
        .map(({ bytes }) => bytes),
      [24, 24, 0, 0],
    );
  });
});
