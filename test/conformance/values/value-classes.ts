import { rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { arrayOf } from "../../../server/src/service/arrays";
import { footprintOf } from "../../../server/src/service/footprint";
import type { LayoutService } from "../../../server/src/service/layout-service";
import { measure } from "../../../server/src/verify/measure";
import { runTool } from "../../../server/src/verify/run-tool";
import { SINCE } from "../../../server/src/vm/hotspot/changes";
import * as suite from "../suite";
import { ValueProgram } from "./value-program";

const FILES = 600;
const SCALES = join(__dirname, "Scales.java");
const UNSAFE = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED";
const UNLOCKED = ["-XX:+UnlockExperimentalVMOptions", "-XX:+UnlockDiagnosticVMOptions"];
/** With these, the bytes in use after a collection are those of the live objects. */
const TIGHT_HEAP = ["-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0"];
const OPTION_SETS = [
  "",
  "-XX:-UseCompactObjectHeaders",
  "-XX:-UseCompressedOops -XX:ObjectAlignmentInBytes=16",
  "-XX:-UseCompactObjectHeaders -XX:-UseCompressedOops",
  "-XX:-RestrictContended",
  "-XX:FlatteningBudget=16",
  "-XX:-UseFieldFlattening",
  "-XX:-UseFieldFlattening -XX:-UseArrayFlattening",
];

/** Value classes that nobody has seen, their arrays, and some footprints, under several sets of VM options. */
export const valueClasses: suite.Suite = async function* ({ jdk, jdkCache, seed }) {
  if (jdk.version < SINCE.valueClasses) return console.log(`JDK ${jdk.version} has no value classes to compare.`);
  const [root, output, scales] = ["src", "classes", "scales"].map((name) => join(jdkCache, "values", name));
  rmSync(join(jdkCache, "values"), { recursive: true, force: true });
  const program = new ValueProgram(seed);
  const sources = Array.from({ length: FILES }, () => {
    const { name, text } = program.file();
    suite.writeFile(join(root, "values", `${name}.java`), text);
    return join(root, "values", `${name}.java`);
  });
  const classes = await suite.compileOrFail(jdk, { sources, output, preview: true });
  await run(jdk.javac, ["--enable-preview", "-source", `${jdk.version}`, UNSAFE, "-d", scales, SCALES]);

  for (const options of OPTION_SETS) {
    const vmOptions = `--enable-preview ${options}`.trim();
    const flags = [...UNLOCKED, ...vmOptions.split(" ")];
    const truth = await measure(jdk, { classes, classpath: [output], vmOptions: flags });
    for (const [from, path] of Object.entries({ source: root, "class files": output })) {
      const predictions = suite.layoutsUnder(suite.serviceFor(jdk, { vmOptions }), path);
      yield { title: `value classes from ${from} ${vmOptions}`, required: 1, truth, predictions };
    }
    const elements = program.values.map((name) => `values.${name}`);
    const classpath = [output, scales].join(delimiter);
    const weighed = await run(jdk.java, [...flags, ...TIGHT_HEAP, UNSAFE, "-cp", classpath, "Scales", ...elements]);
    compareWeights(weighed, suite.serviceFor(jdk, { vmOptions, classpath: [output] }));
  }
};

async function run(tool: string, args: string[]): Promise<string> {
  const { ok, output } = await runTool(tool, args, __dirname);
  if (!ok) throw new Error(`${tool} failed:\n${output.slice(0, 4000)}`);
  return output;
}

/** Throws unless every line that Scales printed is what we say. */
function compareWeights(printed: string, service: LayoutService): void {
  const ours = {
    array(element: string) {
      const { base, elementSize, size } = arrayOf(service, __dirname, element, 3).array;
      return `${base} ${elementSize} ${size}`;
    },
    footprint(question: string) {
      const [type = "", ...givens] = question.split(" ");
      return String(footprintOf(service, { type, givens, near: SCALES }).bytes);
    },
  };
  const lines = printed.split("\n").map((line) => line.split("\t"));
  const counts = Object.entries(ours).map(([kind, answer]) => {
    const cases = lines.filter(([start]) => start === kind);
    const faults = cases.flatMap(([, asked, real]) =>
      answer(asked) === real ? [] : `${asked}: JVM ${real}, ours ${answer(asked)}`,
    );
    if (cases.length === 0 || faults.length > 0)
      throw new Error(`Of ${cases.length} ${kind}s these differ:\n${faults.join("\n")}`);
    return `${cases.length} ${kind}s`;
  });
  console.log(`     ${counts.join(" and ")} match`);
}
