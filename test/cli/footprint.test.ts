import { parseXml } from "@rgrove/parse-xml";
import assert from "node:assert/strict";
import { tempFolder } from "../support/project";
import { loadVectors } from "../vectors/load";
import { jlayout, jsonOf, outputOf } from "./run";

describe("jlayout footprint", () => {
  const { files, cases } = loadVectors("footprints");
  const root = tempFolder(files);
  const measured = cases
    .find(({ vm }) => vm === "hotspot-25")
    .footprints.findLast(({ type }) => type === "HashMap<Long, Order>");
  const args = ["footprint", measured.type, "base", ...measured.given.flatMap((given) => ["--given", given])];

  it("gives the measured figures as JSON, in a tree that adds up", () => {
    const { tree, split, ...rest } = jsonOf(root, ...args);
    assert.deepEqual(rest, {
      schemaVersion: 1,
      vm: { id: "hotspot-25", bits: 64, options: "" },
      type: "java.util.HashMap<java.lang.Long, shop.Order>",
      bytes: measured.bytes,
      objects: measured.objects,
      bytesPerElement: Math.round(measured.bytes / 1e5) / 10,
      certainty: "exact",
      reasons: [],
      assumptions: [],
    });
    assert.deepEqual([tree.path, tree.type, tree.ownBytes], ["$", "java.util.HashMap", 48]);
    const sum = ({ ownBytes, children }) => children.reduce((total, child) => total + sum(child), ownBytes);
    assert.equal(sum(tree), measured.bytes);
    assert.equal(split.spare, 4 * (2 ** 21 - 1e6));
  });

  it("says at least where it assumes, and draws a picture", () => {
    const text = outputOf(root, "footprint", "Address", "base", "--given", "street=20");
    assert.match(text, /^Address: at least 144 bytes in 5 objects$/m);
    assert.match(text, /^ {2}city: taken to be empty; each character adds 1 byte$/m);
    assert.match(parseXml(outputOf(root, ...args, "--format=svg")).text, /HashMap<Long, Order>/);
  });

  it("refuses a given that does not fit in one line, and prints nothing", () => {
    const { status, stdout, stderr } = jlayout(root, ["footprint", "Address", "base", "--given", "town=3"]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /^jlayout: \$\.town leads to no object.*\$\.city.*\n$/);
  });
});
