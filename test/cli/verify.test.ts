import assert from "node:assert/strict";
import { tempFolder } from "../support/project";
import { jlayout } from "./run";

describe("jlayout verify, before it runs a JVM", () => {
  const refusal = (...args: string[]) => {
    const { status, stdout, stderr } = jlayout(tempFolder({ "A.java": "class A {}" }), ["verify", ...args]);
    assert.deepEqual([status, stdout, stderr.trimEnd().split("\n").length], [2, "", 1]);
    return stderr;
  };

  it("says what to install when there is no JDK", () => {
    assert.match(refusal("A.java", "--jdk", "."), /is not a JDK.* Install a JDK 8 to 28/);
  });

  it("says that it measures only HotSpot", () => {
    assert.match(refusal("A.java", "--vm", "art"), /Only HotSpot can be measured, not art/);
  });

  it("names a path that is missing", () => {
    assert.match(refusal("A.java", "--compiled", "nowhere"), /Cannot read nowhere/);
  });
});
