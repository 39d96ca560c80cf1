import assert from "node:assert/strict";
import { readClass } from "../../../server/src/classfile/read-class";
import { readModule } from "../../../server/src/classfile/read-module";
import {
  annotated,
  classFile,
  code,
  innerClasses,
  moduleInfo,
  loadable,
  throwing,
  u2,
  type Attribute,
  type ClassSpec,
} from "../../support/class-files";

const CONTENDED = "jdk.internal.vm.annotation.Contended";

describe("reading a class file", () => {
  it("gives the hierarchy, the fields in order, and the methods that source can call", () => {
    const constant: Attribute = () => ["ConstantValue", u2(1)];
    const bytes = classFile("app.Order", {
      superclass: "app.Base",
      interfaces: ["java.io.Serializable"],
      fields: [
        ["lines", "[[Ljava/util/Map$Entry;", 0x2],
        ["MAX", "J", 0x18, constant],
        ["this$0", "Lapp/Shop;", 0x10, () => ["Synthetic", Buffer.of()]],
      ],
      methods: [
        ["<init>", "()V", 0x1, code()],
        ["total", "(IJ[Ljava/lang/String;[[D)[B", 0x81, code()],
        ["access$000", "()V", 0x1008, code()],
      ],
    });
    assert.deepEqual(readClass(bytes), {
      name: "app.Order",
      access: 0x1,
      superclass: "app.Base",
      interfaces: ["java.io.Serializable"],
      fields: [
        { name: "lines", access: 0x2, type: "java.util.Map$Entry[][]", isConstant: false },
        { name: "MAX", access: 0x18, type: "long", isConstant: true },
        { name: "this$0", access: 0x1010, type: "app.Shop", isConstant: false },
      ],
      methods: [
        {
          name: "total",
          access: 0x81,

          parameterTypes: ["int", "long", "java.lang.String[]", "double[][]"],
          returnType: "byte[]",
        },
      ],
      memberTypes: [],
      contended: false,
    });
  });

  it("decodes accented and astral names", () => {
    const { name, fields } = readClass(classFile("größe.名前", { fields: [["𝒳", "I"]] }));
    assert.deepEqual([name, fields[0]?.name], ["größe.名前", "𝒳"]);
  });

  it("takes nesting from InnerClasses, and leaves out anonymous classes and other classes' members", () => {
    const rows = innerClasses(
      ["A$B", "A", "B", 0xa],
      ["A$B$C", "A$B", "C", 0x4],
      ["A$B$1", undefined, "", 0],
      ["java.util.Map$Entry", "java.util.Map", "Entry", 0x609],
    );
    const { access, memberOf, memberTypes } = readClass(classFile("A$B", { attributes: [rows] }));
    assert.deepEqual([access, memberOf, memberTypes], [0xa, "A", [{ simpleName: "C", name: "A$B$C", access: 0x4 }]]);
  });

  it("reads @Contended with its groups, in constant-pool order", () => {
    const compiled = readClass(
      classFile("A", {
        attributes: [annotated(CONTENDED)],
        fields: [
          ["early", "I", 0, annotated("other.Contended", "x")],
          ["a", "I", 0, annotated(CONTENDED, "late")],
          ["b", "I", 0, annotated(CONTENDED, "early")],
          ["c", "I", 0, annotated(CONTENDED)],
        ],
      }),
    );
    assert.deepEqual([compiled.contended, compiled.contendedAnnotation], [true, CONTENDED]);
    assert.deepEqual(
      compiled.fields.map((field) => field.contendedGroup),
      [undefined, "late", "early", ""],
    );
    assert.ok(compiled.fields[2]!.contendedGroupIndex! < compiled.fields[1]!.contendedGroupIndex!);
  });

  it("knows a stub by its bodies", () => {
    const isStub = (access: number, ...body: Attribute[]) =>
      readClass(classFile("A", { methods: [["<init>", "()V", access, ...body]] })).isStub ?? false;
    assert.equal(isStub(0x1, throwing("Stub!")), true);
    assert.equal(isStub(0x1), true);
    assert.equal(
      isStub(
        0x1,
        code(() => [0x01, 0xbf]),
      ),
      true,
    );
    assert.equal(isStub(0x1, throwing("No instances")), false);
    assert.equal(isStub(0x101), false);
  });

  it("converts a long name once, however many members share it", () => {
    const descriptor = `L${"a/".repeat(30000)}A;`;
    const one = classFile("A", { fields: [["f", descriptor]] });
    // The file ends with the count of fields, one field of 8 bytes, and two counts of zero.
    const fields = Array<Buffer>(65535).fill(one.subarray(-12, -4));
    const many = Buffer.concat([one.subarray(0, -14), u2(fields.length), ...fields, u2(0, 0)]);
    // Converted for each field, the types would take 4 GB.
    assert.equal(readClass(many).fields.at(-1)?.type.length, 60001);
  });

  it("takes the flags of value classes only from a class file that uses preview features of 28", () => {
    const spec = {
      access: 0x10,
      fields: [["at", "LPoint;", 0x812]],
      attributes: [loadable("Point")],
    } satisfies ClassSpec;
    const facts = (more: ClassSpec) => {
      const { isValue, loadableTypes, fields } = readClass(classFile("A", { ...spec, ...more }));
      return [isValue, loadableTypes, fields[0].access];
    };
    assert.deepEqual(facts({ release: 28, preview: true }), [true, ["Point"], 0x812]);
    assert.deepEqual(facts({ release: 28, preview: true, access: 0x30 }), [undefined, ["Point"], 0x812]);
    assert.deepEqual(facts({ release: 28 }), [undefined, undefined, 0x12]);
    assert.deepEqual(facts({ release: 27, preview: true }), [undefined, undefined, 0x12]);
  });

  it("says why it cannot read one", () => {
    assert.throws(
      () => readClass(classFile("A", { release: 40, fields: [["a", "Q"]] })),
      /compiled for Java 40.*malformed/,
    );
    assert.throws(() => readClass(classFile("A").subarray(0, 30)), /cut short/);
    assert.throws(() => readClass(Buffer.from("class A {}")), /not a class file/);
    assert.throws(() => readClass(classFile("A", { fields: [["a", "Q"]] })), /malformed/);
    const nested = Buffer.concat([u2(1, 3, 1, 3), ...Array(20000).fill(Buffer.from("[\0\x01"))]);
    assert.throws(
      () => readClass(classFile("A", { attributes: [() => ["RuntimeVisibleAnnotations", nested]] })),
      /nest/,
    );
  });

  it("reads what a module gives to everyone", () => {
    assert.deepEqual(readModule(moduleInfo("m", ["m.api", "m.spi to friend"], ["java.base", "transitive java.xml"])), {
      name: "m",
      exports: ["m.api"],
      requiresTransitive: ["java.xml"],
    });
  });
});
