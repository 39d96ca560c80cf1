import assert from "node:assert/strict";
import { arrayCreationAt } from "../../../server/src/java/code/array-creations";
import { readSource } from "../../../server/src/java/read-source";

const read = (text: string) => readSource("A.java", text);
const fieldsOf = (type) =>
  type.fields
    .filter(({ isStatic }) => !isStatic)
    .map(({ name, type }) => `${type.name}${"[]".repeat(type.dimensions)} ${name}`);

describe("reading declarations", () => {
  for (const [member, expected] of [
    ["int a, b[], c = 1, d[][] = {{1}, {2}};", ["int a", "int[] b", "int c", "int[][] d"]],
    [
      "Object a = new Three<A, B, C>(), b = X.<A, B, C>make(), c = Three<A, B, C>::new;",
      ["Object a", "Object b", "Object c"],
    ],
    ["boolean a = o instanceof\n final Map<?, ?> m, b = x < y, c = y > x;", ["boolean a", "boolean b", "boolean c"]],
    ["java.util.@A(b = 1) Map<? extends @A B, ? super int[]>.Entry<C> @A [] a;", ["java.util.Map.Entry[] a"]],
    [
      "record record; sealed.Type sealed; int non, open, to, with;",
      ["record record", "sealed.Type sealed", "int non", "int open", "int to", "int with"],
    ],
    ["\\u006cong \\uu0061; char q = '\\u0041', s = '\\\\'; // \\\\u000a int no;", ["long a", "char q", "char s"]],
    ["int 𝒳, na\u00adme;\f long\tb;", ["int 𝒳", "int name", "long b"]],
    ["<T> A(A this, T... t) throws X, Y {} int m()[] { return null; } native void n(); byte a;", ["byte a"]],
    ["Class<?> a = int[].class, b = A.class; Runnable c = () -> { int no; };", ["Class a", "Class b", "Runnable c"]],
  ] as [string, string[]][]) {
    it(member, () => {
      const [type] = read(`class A { ${member}\n}`).types;
      assert.deepEqual([fieldsOf(type), type.unreadable], [expected, []]);
    });
  }

  it("reads `value` as a modifier of classes and records, and as a name anywhere else", () => {
    const [outer, top] = read(`
      class value {
        value value; value record; value @A [] all; value record() {} value(value value) {}
        value record P(int value) {}
        private value @A static abstract sealed class N {}
      }
      public value record Top<T>(T value) {}`).types;
    assert.deepEqual([fieldsOf(outer), outer.unreadable], [["value value", "value record", "value[] all"], []]);
    assert.deepEqual(
      [outer, ...outer.memberTypes, top].map(({ modifiers }) => modifiers.join(" ")),
      ["", "value", "private value static abstract sealed", "public value"],
    );
  });

  it("gives spans in the text as written", () => {
    const text = "\uFEFFclass \\u0041 {\r\n  /* \\u0061 */ private int \\u0062c = 1, 𝒳;\r}\u001A";
    const [type] = read(text).types;
    const cut = ({ start, end }) => text.slice(start, end);
    assert.equal(cut(type.nameSpan), "\\u0041");
    assert.deepEqual(
      type.fields.map(({ nameSpan }) => cut(nameSpan)),
      ["\\u0062c", "𝒳"],
    );
    assert.equal(cut(type.fields[0].statement), "private int \\u0062c = 1, 𝒳;");
  });

  it("finds no class in a module declaration, and one around the members of a compact file", () => {
    assert.deepEqual(read("import a.B; @X open module m.n { requires a; uses B; }").types, []);
    const [script] = readSource("C:\\work\\Tool.java", "long calls; void main() {}").types;
    assert.deepEqual([script.name, fieldsOf(script)], ["Tool", ["long calls"]]);
  });
});

describe("reading half-typed code", () => {
  const around = (broken: string) =>
    `class A {\n  int before;\n  ${broken}\n  /** Doc. */\n  long after;\n  void m() {\n  }\n  byte last;\n}\nclass B {\n  char other;\n}\n`;

  for (const [broken, added, isCertain] of [
    ["void f() { foo. }", [], true],
    ["void f() {\n    foo(1,\n  }", [], true],
    ['void f() {\n    String s = "open;\n  }', [], true],
    ["short typed", ["short typed"], true],
    ["short typed =", ["short typed"], true],
    ["short typed,", ["short typed"], true],
    ["Object typed = foo.", ["Object typed"], true],
    ["Object typed = new", ["Object typed"], true],
    ["Object typed = foo(", ["Object typed"], true],
    ['String typed = "open', ["String typed"], true],
    ['String typed = """', ["String typed"], true],
    ["char typed = '", ["char typed"], true],
    ["void f(", [], true],
    ["void f() throws", [], true],
    ["foo.", [], false],
    ["private int", [], false],
    ["List<String", [], false],
    ["static final int = 3;", [], false],
    ["void f() {\n    int local = 0;", [], false],
    ["void f() {\n    if (x) {\n      int local = 0;\n  }", [], false],
    ['void f() { g("open); }', [], false],
    ["void f() {\n    g();\n    }\n  }", [], false],
  ] as [string, string[], boolean][]) {
    it(`keeps the fields around ${JSON.stringify(broken)}`, () => {
      const [a, b] = read(around(broken)).types;
      assert.deepEqual(fieldsOf(a), ["int before", ...added, "long after", "byte last"]);
      assert.deepEqual(fieldsOf(b), ["char other"]);
      assert.equal(a.unreadable.length === 0, isCertain);
    });
  }

  it("keeps the fields below an open comment", () => {
    assert.deepEqual(fieldsOf(read("class A {\n  /** typing\n   * more\n  long after;\n}").types[0]), ["long after"]);
    const inMethod = read(around("void f() {\n    /* typing\n  }")).types[0];
    assert.deepEqual(fieldsOf(inMethod), ["int before", "long after", "byte last"]);
  });

  it("keeps the fields of a class that is not closed", () => {
    assert.deepEqual(read("class A {\n  int a;\nclass B {\n  int b;\n}").types.map(fieldsOf), [["int a"], ["int b"]]);
    assert.deepEqual(read("class A { int a; long b").types.map(fieldsOf), [["int a", "long b"]]);
  });

  it("doubts a class that a stray brace closes early", () => {
    assert.equal(read("class A { int a; } long b; }").types[0].unreadable.length, 1);
  });
});

describe("array creations", () => {
  const at = (marked: string) => {
    const found = arrayCreationAt(read(marked.replace("|", "")), marked.indexOf("|"));
    return found && [found.element, found.length];
  };

  it("have their element type and constant length", () => {
    assert.deepEqual(at("class A { Object a = new lo|ng[5]; }"), ["long", 5]);
    assert.deepEqual(at("class A { Object a = n|ew List<?>[0x10][]; }"), ["List[]", 16]);
    assert.deepEqual(at("class A { Object a = new in|t[] {1, 2, 3,}; }"), ["int", 3]);
    assert.deepEqual(at("class A { static final int N = 1 << 4; void m() { f(new b|yte[N + 1].clone()); } }"), [
      "byte",
      17,
    ]);
  });

  it("have no length where it is not a constant", () => {
    assert.deepEqual(at("class A { static final int N = 4; void m(int N) { f(new b|yte[N]); } }"), ["byte", undefined]);
    assert.equal(at("class A { Object a = new Obj|ect(); }"), undefined);
  });
});

describe("code that the scanner passes over", () => {
  it("is marked only where it may declare a class", () => {
    const bodies = ["if (a) { f(A.class); }", "new A<B>() {};", "class L {}", "f(() -> new a.B(1) {});"];
    const [type] = read(`class A { ${bodies.map((body) => `void m() { ${body} }`).join(" ")} }`).types;
    assert.deepEqual(
      type.methods.map(({ body }) => body!.mayDeclareClass),
      [false, true, true, true],
    );
  });
});
