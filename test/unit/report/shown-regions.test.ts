import assert from "node:assert/strict";
import { classDiagram } from "../../../server/src/report/diagram/slots";
import { svgOf } from "../../../server/src/report/diagram/svg";
import { layoutReport } from "../../../server/src/report/layout-report";
import { layoutsOf } from "../advice/support";

function shown(source: string, settings = {}) {
  const { profile, classes } = layoutsOf(source, settings);
  const type = classes.at(-1)!;
  const report = (format) => layoutReport(format, { profile, classes: [type] });
  const rows = report("text").match(/^ *\d+ +\d+ .*/gm)!;
  return {
    report,
    rows: rows.map((row) => row.trim().replace(/ +/g, " ")),
    json: JSON.parse(report("json")),
    diagram: classDiagram(type, type.layout!, profile, 64),
  };
}

describe("hand-written padding", () => {
  const padded = `class Left { long p1, p2, p3, p4, p5, p6, p7; }
    class Value extends Left { volatile long value; }
    class Cell extends Value { long p9, p10, p11, p12, p13, p14, p15; }`;

  it("is one row for each run, in the table and the map", () => {
    const { rows, diagram } = shown(padded);
    assert.deepEqual(rows.slice(2), [
      "12 4 (alignment/padding gap)",
      "16 56 long (hand-written padding: 7 fields, p1 to p7)",
      "72 8 long Value.value",
      "80 56 long (hand-written padding: 7 fields, p9 to p15)",
    ]);
    assert.equal(diagram.rows.length, 5);
    assert.deepEqual(
      diagram.legend.map(({ label, bytes, ancestor }) => [label, bytes, ancestor]),
      [
        ["Header", 12, undefined],
        ["From Value", 8, 1],
        ["Holes", 4, undefined],
        ["Hand-written padding", 112, undefined],
      ],
    );
  });

  it("stays field by field for programs", () => {
    const { json, report } = shown(padded);
    assert.equal(json.classes[0].fields.length, 15);
    assert.equal(report("csv").match(/,field,/g)?.length, 15);
  });
});

describe("references", () => {
  it("are told from primitives, and said to be counted without their targets", () => {
    const { diagram, report } = shown("class A { volatile int n; volatile String s; int[] a; }");
    assert.deepEqual(diagram.rows.flatMap(({ blocks }) => blocks.map(({ caption }) => caption)).slice(2), [
      "volatile int",
      "volatile → String",
      "→ int[]",
    ]);
    assert.deepEqual(
      diagram.marks.map(({ label }) => label),
      ["References, 8 B: what they point to is not counted", "volatile"],
    );
    assert.match(report("text"), /^Not counted: what its 2 references point to/m);
    assert.match(svgOf([{ title: "A", captions: [], diagram }]), /instance: 24 bytes[^]*is not counted/);
  });

  it("go unmentioned where there are none", () => {
    const { diagram, report } = shown("class A { int n; }");
    assert.deepEqual(diagram.marks, []);
    assert.doesNotMatch(report("text"), /Not counted/);
  });
});

// The fields' offsets and sizes were measured on 28-ea+18.
describe("a flat field", () => {
  const flat = (
    source = "import java.util.*; class Maybe { Optional<String> text; OptionalInt count; OptionalLong total; }",
  ) => shown(source, { vm: "hotspot-28", vmOptions: "--enable-preview" });

  it("is one entry of the JSON, which names the early build", () => {
    const { vm, classes } = flat().json;
    assert.match(vm.build, /^28-ea/);
    assert.deepEqual(
      classes[0].fields.map(({ name, offset, size, flat }) => [name, offset, size, flat]),
      [
        ["text", 8, 8, true],
        ["count", 16, 8, true],
        ["total", 24, 4, undefined],
      ],
    );
  });

  it("shows its value's fields and null marker in the table, the map and the picture", () => {
    const { rows, diagram } = flat();
    assert.deepEqual(rows.slice(1, 5), [
      "8 8 Optional Maybe.text (flat)",
      "8 4 Object ├ value",
      "12 1 ├ (null marker)",
      "13 3 └ (padding)",
    ]);
    assert.deepEqual(
      diagram.rows[1]?.blocks[0]?.cells?.map(({ name, width }) => `${name}:${width}`),
      ["value:4", "null marker:1", "padding:3"],
    );
    assert.match(svgOf([{ title: "Maybe", captions: [], diagram }]), />value<[^]*>null marker</);
  });

  it("is no reference, though its value may hold one", () => {
    assert.deepEqual(flat("class Counters { Integer a, b, c, d; }").diagram.marks, []);
    assert.match(flat().report("text"), /what its 2 references point/);
  });
});
