import assert from "node:assert/strict";
import { tally } from "../../conformance/tally";
import { tempProject } from "../../support/project";

const field = (owner: string, name: string, offset: number, size = 4) => ({
  owner,
  name,
  offset,
  size,
  descriptor: "I",
  injected: false,
});
const measured = (name: string, size: number, ...fields: ReturnType<typeof field>[]) => ({
  name,
  size,
  fields,
  privileged: false,
});

describe("the conformance tally", () => {
  it("counts a class as right only if its size and every field's name, offset and size agree", () => {
    const names = ["Right", "Size", "Name", "Offset", "Width", "Hidden", "Extra"];
    const source = `${names.map((name) => `class ${name} { int a; }`).join("\n")} class Orphan extends Unknown {}`;
    const project = tempProject({ "All.java": source }, { vm: "hotspot-17" });
    const { classes, counts } = tally(project.service.layoutsOf(project.path("All.java")).classes, [
      measured("Right", 16, field("Right", "a", 12)),
      measured("Size", 24, field("Size", "a", 12)),
      measured("Name", 16, field("Name", "b", 12)),
      measured("Offset", 16, field("Offset", "a", 8)),
      measured("Width", 16, field("Width", "a", 12, 2)),
      measured("Hidden", 16, field("Hidden", "a", 12), field("Hidden", "b", 8)),
      measured("Orphan", 16),
      measured("Missing", 16),
    ]);
    assert.equal(classes, 8);
    assert.deepEqual(counts, { right: 1, WRONG: 5, estimate: 0, incomplete: 1, missing: 1, extra: 1 });
  });
});
