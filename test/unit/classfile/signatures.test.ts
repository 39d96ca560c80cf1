import assert from "node:assert/strict";
import { readClass } from "../../../server/src/classfile/read-class";
import { readClassSignature, readFieldSignature } from "../../../server/src/classfile/signatures";
import { packagedJdk } from "../../../server/src/lookup/jdk/load-jdk";
import { classFile, u2, type Attribute } from "../../support/class-files";

const written = ({ name, arguments: all, dimensions, isVariable }) =>
  `${isVariable ? "#" : ""}${name}${all.length > 0 ? `<${all.map(written).join(",")}>` : ""}${"[]".repeat(dimensions)}`;

describe("generic signatures", () => {
  it("are kept for the class and its fields, and a broken attribute is passed over", () => {
    const signature =
      (text: string): Attribute =>
      (pool) => ["Signature", u2(pool.text(text))];
    const box = readClass(
      classFile("Box", {
        attributes: [signature("<T:Ljava/lang/Object;>Ljava/lang/Object;")],
        fields: [
          ["value", "Ljava/lang/Object;", 0, signature("TT;")],
          ["garbled", "Ljava/lang/Object;", 0, () => ["Signature", u2(999)]],
        ],
      }),
    );
    assert.equal(box.signature, "<T:Ljava/lang/Object;>Ljava/lang/Object;");
    assert.deepEqual(
      box.fields.map((field) => field.signature),
      ["TT;", undefined],
    );
  });

  for (const [signature, type] of [
    ["[[TT;", "#T[][]"],
    ["Ljava/util/Map<Ljava/lang/String;[I>;", "java.util.Map<java.lang.String,int[]>"],
    ["La/Three<*+TE;-La/B;>;", "a.Three<?,?<#E>,?>"],
    ["La/Outer<TK;>.Inner<TV;>;", "a.Outer$Inner<#V>"],
  ]) {
    it(`read ${signature} as ${type}`, () => assert.equal(written(readFieldSignature(signature)), type));
  }

  it("give a class's parameters with their first bounds, and its supertypes", () => {
    const read = readClassSignature("<K::La/Key<TK;>;:La/Other;V:TK;>La/Base<TV;>;La/Face;")!;
    assert.deepEqual(
      read.typeParameters.map(({ name, bound }) => `${name} ${written(bound)}`),
      ["K a.Key<#K>", "V #K"],
    );
    assert.deepEqual(read.supertypes.map(written), ["a.Base<#V>", "a.Face"]);
  });

  it("are absent when malformed or nested without end", () => {
    for (const text of ["", "L", "La/B", "La/B<", "La/B;x", "Q", "<T", "La<".repeat(20_000)]) {
      assert.equal(readFieldSignature(text), undefined, text);
    }
    for (const text of ["<", "<T:", "<T:La;", "La/B<"]) assert.equal(readClassSignature(text), undefined, text);
  });

  it("are in the packaged tables", () => {
    for (const version of [8, 27]) {
      const { supertypes } = readClassSignature(packagedJdk(version).find("java.util.Stack")!.signature!)!;
      assert.deepEqual(supertypes.map(written), ["java.util.Vector<#E>"]);
    }
  });
});
