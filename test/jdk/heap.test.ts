import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { findJdk } from "../../server/src/verify/find-jdk";
import { jlayout } from "../cli/run";
import { tempFolder } from "../support/project";
import { loadVectors } from "../vectors/load";

const COMPACT = "-XX:+UseCompactObjectHeaders";
const FULL = "-XX:-UseCompactObjectHeaders";
/** Both runs then hold the same objects, whichever archives the JDK ships and however the collector's threads ran. */
const REPEATABLE = ["-Xshare:off", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0"];

describe("the heap of javac at work", () => {
  const root = tempFolder({ "Plain.java": loadVectors("hotspot").files["Plain.java"] });
  const histograms = {};
  let jdk;

  before(async () => {
    jdk = await findJdk({ oldest: 25 });
    execFileSync(jdk.javac, ["-d", root, join(__dirname, "programs/Compiling.java")]);
    for (const option of [FULL, COMPACT]) {
      histograms[option] = execFileSync(jdk.java, [...REPEATABLE, option, "Compiling", "Plain.java"], { cwd: root });
    }
  });

  function report(measuredWith, selected, ...more) {
    const args = ["heap", "-", "--format=json", `--vm=hotspot-${jdk.version}`, `--vm-options=${selected}`, ...more];
    const { status, stdout, stderr } = jlayout(root, args, histograms[measuredWith]);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  }

  // The built-in tables lack javac's own classes, so without the JDK a fifth of the heap is known by size alone.
  for (const [from, to, withClasses] of [
    [FULL, COMPACT, true],
    [COMPACT, FULL, true],
    [FULL, COMPACT, false],
  ]) {
    it(`is predicted within 3% on ${to} from ${from}, ${withClasses ? "with" : "without"} javac's classes`, () => {
      const classes = withClasses ? [`--jdk=${jdk.home}`] : [];
      const { bytes, contradicted, weights } = report(from, from, `--with=${to}`, ...classes);
      const { low, expected, high } = weights[0].total;
      const measured = Number(/^Total +\d+ +(\d+)/m.exec(histograms[to])[1]);
      console.log(`      ${jdk.build}: from ${bytes}, predicted ${expected} (${low} to ${high}), measured ${measured}`);

      assert.equal(contradicted, false);
      assert.ok(Math.abs(bytes / measured - 1) > 0.06, "the two heaps differ by far more than the tolerance");
      assert.ok(Math.abs(expected / measured - 1) < 0.03);
      assert.ok(low <= measured && measured <= high);
    });
  }

  it("contradicts the wrong kind of header", () => {
    const { contradicted, fits } = report(COMPACT, FULL);
    assert.deepEqual([contradicted, fits.bits, fits.options], [true, 64, jdk.version < 27 ? COMPACT : ""]);
  });
});
