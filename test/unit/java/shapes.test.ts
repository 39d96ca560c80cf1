import assert from "node:assert/strict";
import { shapeTable } from "../../../scripts/shape-table";
import { fieldSyntaxOf, headerSyntaxOf } from "../../../server/src/java/members/grammar";
import { answerIn, parseField, shapeOf } from "../../../server/src/java/members/shapes";

describe("the shapes of declarations", () => {
  let table;
  before(() => (table = shapeTable()));

  it("have in the table exactly java-parser's answers", () => {
    const shapes = table.match(/^[^\t\n]+/gm);
    assert.ok(shapes.length > 500);
    for (const shape of shapes) {
      const answer = (shape.endsWith(";") ? fieldSyntaxOf : headerSyntaxOf)(shape);
      assert.ok(answer, shape);
      assert.deepEqual(answerIn(table, shape), answer, shape);
    }
  });

  it("are found only whole", () => {
    for (const shape of ["", "int n0", "n0 ;", "int n0 ; ;"]) assert.equal(answerIn(table, shape), undefined, shape);
  });

  it("count a qualified name as one", () => {
    const tokens = "java . util . Map < a . K , V > . Entry e ;".split(" ");
    assert.equal(shapeOf(tokens).shape, "n0 < n1 , n2 > . n3 n4 ;");
    const { name, arguments: typeArguments } = parseField(tokens).type;
    assert.deepEqual([name, typeArguments[0].name], ["java.util.Map.Entry", "a.K"]);
  });
});
