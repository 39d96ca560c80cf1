import assert from "node:assert/strict";
import { footprintOfClass, footprintOfField, withValues } from "../../../server/src/service/footprint";
import { projectOf } from "./support";

const bytesOf = (source: string) => withValues(projectOf(source).type())?.bytes;

describe("a class with its values", () => {
  for (const [source, bytes] of [
    ["class A { String symbol; Double price; Long volume; }", 24 + 24 + 24],
    ["class A { String symbol; double price; long volume; }", 32],
    ["class A { B b; List<Long> list; int[] array; Boolean flag; Thread.State state; } class B { long x; }", 32],
    ["record A(UUID id, LocalDateTime at) {}", 24 + 32 + 72],
    ["class A extends B<Long> {} class B<T> { T id; }", 16 + 24],
    ["class A { final List<Long> list = new ArrayList<>(); final Long[] boxes = new Long[4]; }", 24 + 24 + 32],
    ["class A { B b; A() { b = new B(); } } class B { Integer n; String s; B next = new B(); }", 16 + 24 + 16],
    ["class A { byte[][] grid = new byte[2][8]; int[] some; A(int n) { some = new int[n]; } }", 24 + 24 + 2 * 24],
    ["class A { final Integer one = 1; final Long big = 1000L; Instant at = Instant.EPOCH; }", 24 + 24],
    ["class A { Date date; } class Date { long time; }", 16],
    ["enum A { X; Long unused; }", 32],
  ] as const) {
    it(`takes ${bytes} bytes: ${source}`, () => assert.equal(bytesOf(source), bytes));
  }

  it("has no figure when the class is incomplete", () =>
    assert.equal(bytesOf("class A extends Gone { Long x; }"), undefined));

  it("rests on the classes that it makes, on an enum that sizes a map, and on any member once it reads a constant", () => {
    const restsOn = (source: string) =>
      withValues(projectOf(source).type())!.restsOn?.filter((name) => !name.includes("."));
    assert.deepEqual(restsOn("class A { B b = new B(); C c; } class B {} class C {}"), ["A", "B"]);
    assert.deepEqual(restsOn("class A { Map<E, A> map = new EnumMap<>(E.class); } enum E { X }"), ["A", "E"]);
    assert.equal(restsOn("class A { int[] a = new int[B.N]; } class B { static final int N = 4; }"), undefined);
  });
});

describe("what a field's target adds", () => {
  const type = () =>
    projectOf(`class A extends B<String> {
      Long box; Map<Long, Long> map = new HashMap<>(); static final List<A> ALL = new ArrayList<>(100); long[] array;
    } class B<T> { T inherited; }`).type();

  it("is a box's size", () => assert.equal(footprintOfField(type(), "box").bytes, 24));

  it("is the cost when empty and of each further element, for a String, an array or a collection", () => {
    const growth = (name: string) => footprintOfField(type(), name).tree.growth!();
    // A node takes 32 bytes, and a table is from three eighths to three quarters full.
    assert.deepEqual(growth("map"), { unit: "entry", empty: 48, first: 48 + 80 + 32, least: 37, most: 43 });
    assert.deepEqual(growth("ALL"), { unit: "element", empty: 24 + 416, first: 24 + 416, least: 4, most: 6 });
    assert.deepEqual(growth("array"), { unit: "element", empty: 16, first: 24, least: 8, most: 8 });
    assert.deepEqual(growth("inherited"), { unit: "character", empty: 24, first: 48, least: 1, most: 1 });
  });

  it("adds up to the class's footprint", () => assert.equal(footprintOfClass(type()).bytes, 32 + 24 + 48 + 16 + 24));
});
