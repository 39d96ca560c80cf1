import fc from "fast-check";
import { ANNOTATED } from "./resolve";

export const PIECES = [
  ...'{ } ( ) [ ] < > ; , . = ? : :: -> @ & | ! " \' """ /* */ // \\u \\u007b \\ ... 1 0x 1e \0 \ud800'.split(" "),
  ..."class enum record interface extends implements permits new static final int var this super".split(" "),
  ..."A a b import package if else for while do switch case default when yield try catch instanceof".split(" "),
  ..."return throws module main void".split(" "),
  ...["\n", "\r", "\n  ", "new A() {", "class B {", "a -> ", "int a = "],
];

/** Whole things, which leave more of a file readable than single tokens do. */
const PHRASES = [
  ..."long byte static private x shared Base Leaf".split(" "),
  ...["long added;", "byte p, q[];", "void more() {}", "shared++;", "new Object() {};", "/* note */", "class Base {}"],
  ...["@lombok.Builder", "@lombok.Synchronized", "static final boolean ON = false;", "@A(1)", "{}", "()", "\n"],
];

const NESTED = `package p;
import java.util.*;
public class Outer extends AbstractList<String> {
  static final boolean ON = true;
  int shared; /* kept */ long a, b[] = {1}, c;
  Outer() { shared = 1; }
  static class Base { byte tag; Base next; }
  static class Leaf extends Base { long value; void run(int n) { if (n > 0) { run(n - 1); } } }
  static final class Twig extends Leaf { short more; }
  static class OuterBuilder { int part; }
  class Inner { int n; int read() { return ON ? shared : 0; } }
  class Deeper extends Inner { char c; }
  enum Kind { A, B(1) { int own; }; int weight; Kind() {} Kind(int w) {} }
  record Pair(int left, @A long right) { static int count; Pair {} }
  interface Api { int LIMIT = 1; void call(); class Default { int d; } }
  static { int local = 1; }
  @Override public String get(int index) { class Local { int l = index; } return "};"; }
  String last = "";
}
class Other extends Outer.Twig { boolean flag; }
`;

export const SAMPLES = [NESTED, ...ANNOTATED.map(({ text }) => text)];

export interface Edit {
  place: number;
  length: number;
  inserted: string;
  /** Moves the place to the next boundary between members or statements. */
  snaps: boolean;
}

export const anyEdit: fc.Arbitrary<Edit> = fc.record({
  place: fc.noBias(fc.nat()),
  length: fc.constantFrom(0, 0, 0, 1, 1, 5, 20),
  inserted: fc
    .array(fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom(...PHRASES)), { maxLength: 2 })
    .map((pieces) => pieces.join(" ")),
  snaps: fc.boolean(),
});

export function applied(text: string, { place, length, inserted, snaps }: Edit) {
  const from = place % (text.length + 1);
  const at = snaps ? from + 1 + text.slice(from).search(/[;{}]/) : from;
  return text.slice(0, at) + inserted + text.slice(at + length);
}

/** A sample, and the texts that it goes through. An edit is sometimes taken back, as people do. */
export const anyHistory = fc
  .tuple(
    fc.constantFrom(NESTED, NESTED, ...SAMPLES),
    fc.array(fc.tuple(anyEdit, fc.boolean()), { minLength: 1, maxLength: 12, size: "max" }),
  )
  .map(([sample, steps]) => {
    const texts = [sample];
    for (const [edit, isUndone] of steps) {
      const before = texts.at(-1)!;
      texts.push(applied(before, edit), ...(isUndone ? [before] : []));
    }
    return texts;
  });
