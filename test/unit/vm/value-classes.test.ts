import assert from "node:assert/strict";
import { arrayOf } from "../../../server/src/service/arrays";
import { compareSelection } from "../../../server/src/service/compare";
import { selectClasses } from "../../../server/src/service/common/selection";
import { decodeWord } from "../../../server/src/vm/header/decode-word";
import { flatPartsOf } from "../../../server/src/vm/measures";
import { classFile, loadable, type ClassSpec } from "../../support/class-files";
import { tempProject } from "../../support/project";
import { profile } from "./support";

// Offsets, sizes and words are those of JDK 28-ea+18.

const PREVIEW = { vm: "hotspot-28", vmOptions: "--enable-preview" };
const POINT = "value record Point(int x, int y) {}";
const layoutOf = (source, settings = {}) =>
  tempProject({ "A.java": source }, { ...PREVIEW, ...settings }).layout("A.java", "A");
const fieldOf = ({ layout }, name = "f") => layout.fields.find(({ field }) => field.name === name);
const reasonsOf = ({ reasons }) => reasons.map(({ message }) => message).join("\n");

describe("a flat field", () => {
  it("shows the fields and null markers of the values inside it", () => {
    const line = fieldOf(layoutOf(`record A(Line f) {} value record Line(Point from, Point to) {} ${POINT}`));
    assert.deepEqual(
      flatPartsOf(line.flat, line).map(
        (part) => `${part.offset - line.offset} ${part.kind} ${"path" in part ? part.path : part.size}`,
      ),
      [
        ...["0 field from.x", "4 field from.y", "8 null-marker from", "9 null-marker ", "10 padding 2"],
        ...["12 field to.x", "16 field to.y", "20 null-marker to"],
      ],
    );
  });

  const OBSTACLES: [string, RegExp, object?][] = [
    ["class A { Long f; }", /Long no null marker.*A long needs no object/],
    ["class A { volatile Integer f; }", /^A volatile field is never flat/],
    [`class A { volatile Point f; } ${POINT}`, /volatile.*Point takes 9 bytes.*flat in a record/],
    ["class A { Number f; }", /Number is abstract/],
    ["value record A(A f) {}", /A is still being loaded/],
    ["record A(java.time.Instant f) {}", /takes 13 bytes.*Compile the record with/, { release: 21 }],
    ["class A { Integer e, f; }", /may flatten 8 bytes/, { vmOptions: "--enable-preview -XX:FlatteningBudget=8" }],
    ["class A { Integer f; }", /UseFieldFlattening/, { vmOptions: "--enable-preview -XX:-UseFieldFlattening" }],
  ];
  for (const [source, why, settings] of OBSTACLES) {
    it(`is a reference that says why in ${source} ${JSON.stringify(settings ?? {})}`, () => {
      const type = layoutOf(source, settings);
      const { flat, size, whyNotFlat } = fieldOf(type);
      assert.deepEqual([flat, size, type.certainty], [undefined, 4, "exact"]);
      assert.match(whyNotFlat, why);
    });
  }

  it("follows an edit of its value class in another file", () => {
    const project = tempProject({ "A.java": "class A { Id f; }", "Id.java": "value record Id(int value) {}" }, PREVIEW);
    assert.equal(fieldOf(project.layout("A.java")).size, 8);
    project.write("Id.java", "value record Id(byte value) {}");
    assert.equal(fieldOf(project.layout("A.java")).size, 2);
  });
});

describe("what the rules of value classes leave open", () => {
  const CAPTURE =
    "class B { Object m(java.util.List<Integer> all) { var i = all.get(0); class A { int n() { return i.hashCode(); } } return new A(); } }";
  const ESTIMATES: [string, RegExp, object?][] = [
    ["value class A {}", /A is a value class.*HotSpot 25.*--enable-preview/, { vm: "hotspot-25" }],
    ["value record A() {}", /A is a value class.*HotSpot 28/, { vmOptions: "" }],
    ["abstract value class B {} class A extends B {}", /B is a value class/, { vm: "art" }],
    ["value class A {}", /release 21 does not have/, { release: 21 }],
    ["value class A extends Thread {}", /cannot extend java.lang.Thread/],
    ["class A { Money f; }", /Money was not found/],
    ["class A { B f; } value class B extends Gone {}", /B is assumed not to be flat\. Gone/],
    ["class A { B f; } value record B(C c) {} value record C(B b) {}", /contain each other/],
    ["class A { @jdk.internal.vm.annotation.NullRestricted Integer f; }", /@NullRestricted/],
    ["class A { Integer f; }", /32-bit/, { wordSize: 32 }],
    ["class A { Integer f; }", /MaxOops=0 changes/, { vmOptions: "--enable-preview -XX:FlatArrayElementMaxOops=0" }],
  ];
  for (const [source, reason, settings] of ESTIMATES) {
    it(`is an estimate: ${source} ${JSON.stringify(settings ?? {})}`, () => {
      const type = layoutOf(source, settings);
      assert.equal(type.certainty, "estimate");
      assert.match(reasonsOf(type), reason);
    });
  }

  it("includes a captured variable whose type is not written", () => {
    assert.match(
      reasonsOf(tempProject({ "B.java": CAPTURE }, PREVIEW).layout("B.java", "B$1A")),
      /captures i, whose type/,
    );
  });

  it("does not include a missing class in code that cannot use value classes", () => {
    assert.equal(layoutOf("class A { Money f; }", { release: 21 }).certainty, "exact");
  });

  it("gives each class of a cycle the flat field, as if it were loaded first", () => {
    const project = tempProject({ "A.java": "value record A(B f, byte x) {} value record B(A f, byte y) {}" }, PREVIEW);
    assert.deepEqual(
      ["A", "B"].map((name) => fieldOf(project.layout("A.java", name)).size),
      [6, 6],
    );
  });

  it("ends where values nest without bound", () => {
    const chain = Array.from({ length: 2000 }, (_, at) => `value record V${at}(V${at + 1} f) {}`).join("\n");
    const { service, path } = tempProject({ "A.java": "class A { V0 f; }", "V0.java": chain }, PREVIEW);
    assert.match(reasonsOf(service.layoutsOf(path("A.java")).classes[0]), /nest over 500 deep/);
  });
});

describe("value classes in class files", () => {
  const preview = { release: 28, preview: true };
  const point = classFile("Point", {
    ...preview,
    access: 0x10,
    fields: [
      ["x", "I", 0x812],
      ["y", "I", 0x812],
    ],
  });
  const compiled = (spec: ClassSpec, settings = {}) =>
    tempProject({ "A.class": classFile("A", spec), "Point.class": point }, { ...PREVIEW, ...settings }).layout(
      "A.class",
    );

  it("are flat in a strict field that announces them", () => {
    const type = compiled({ ...preview, fields: [["f", "LPoint;", 0x812]], attributes: [loadable("Point")] });
    assert.deepEqual([fieldOf(type).size, type.certainty], [9, "exact"]);
  });

  it("are the JDK's alone in an old class file", () => {
    const old = compiled({ fields: [["f", "Ljava/lang/Integer;"]] });
    assert.deepEqual([fieldOf(old).size, old.certainty], [8, "exact"]);
    const stale = compiled({ fields: [["f", "LPoint;"]] });
    assert.deepEqual([fieldOf(stale).size, stale.certainty], [4, "estimate"]);
  });

  it("are estimates without preview, as are classes newer than we know", () => {
    assert.match(reasonsOf(compiled({ ...preview, access: 0x10 }, { vmOptions: "" })), /A is a value class/);
    const newer = compiled({ release: 40, fields: [["f", "J"]] });
    assert.equal(newer.layout.size, 16);
    assert.match(reasonsOf(newer), /compiled for Java 40/);
  });
});

describe("an array under preview", () => {
  const { service, path } = tempProject({ "A.java": `import java.time.*; ${POINT}` }, PREVIEW);
  const array = (type) => arrayOf(service, path("A.java"), type, 3);

  it("finds its element's class as the file does", () => {
    assert.equal(array("LocalDate").array.elementSize, 8);
    assert.match(array("Point").array.whyNotFlat, /Point takes 9 bytes/);
    for (const type of ["Runnable", "String", "Integer[]"])
      assert.deepEqual([array(type).array.base, array(type).reasons], [12, []]);
  });

  it("is an estimate if that is not found", () => {
    assert.match(array("Money").reasons.join(), /Money is assumed to be no value class/);
  });
});

describe("a mark word under preview", () => {
  const bitsOf = (word) => {
    const { fields, hash, note } = decodeWord(profile("hotspot-28 --enable-preview").headerFormat, word);
    return [...["value", "flat array"].map((name) => fields.find((field) => field.name === name).value), hash, note];
  };

  it("tells a value object and a flat array", () => {
    assert.deepEqual(bitsOf("0x01040555529dc081"), ["1", "0", 715805624, undefined]);
    assert.deepEqual(bitsOf("0x001e1c0000000201"), ["0", "1", undefined, undefined]);
    assert.deepEqual(bitsOf("0x001864df37ae1801"), ["0", "0", 468121027, undefined]);
  });
});

describe("comparing a class", () => {
  const compare = (source, settings = {}) => {
    const { service, path } = tempProject({ "A.java": source }, settings);
    const { profiles, classes } = compareSelection(
      service,
      selectClasses(service, [path("A.java")], ["A"]),
      undefined,
      String,
    );
    const [{ versions }] = [...classes];
    const figures = versions.map((version) => [version.layout.size, version.footprint.bytes]);
    return { last: profiles.at(-1).title, figures };
  };

  it("offers value classes where the instance grows and the footprint shrinks", () => {
    const { last, figures } = compare("class A { Integer a, b, c, d; }");
    assert.deepEqual([last, figures[0], figures.at(-1)], ["value classes", [32, 96], [40, 40]]);
  });

  it("offers them for what it owns too, and not where nothing changes", () => {
    assert.equal(compare("class A { B b; } class B { Short s; }").last, "value classes");
    assert.equal(compare("class A { Integer[] counts; }").last, "value classes");
    assert.equal(compare("class A { Long id; String name; int count; }").last, "Android");
  });

  it("offers their absence under preview", () => {
    assert.equal(compare("class A { Integer a; }", PREVIEW).last, "no value classes");
  });
});
