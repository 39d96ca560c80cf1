import { rmSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../server/src/errors";
import { measure } from "../../server/src/verify/measure";
import { RandomProgram } from "./random-program";
import * as suite from "./suite";

const FILES = 120;
const COMPILER_CRASH = "An exception has occurred in the compiler";
const MOST_CRASHES = 10;
/** Lower than for real code: these programs are dense in the nestings that get an estimate before javac 25. */
const EXACT_FROM_SOURCE = 0.95;

function optionSetsOf({ version, bits }: suite.Run["jdk"]): string[][] {
  const sets = [[], ["-XX:-RestrictContended"]];
  if (bits === 64) sets.push(["-XX:-UseCompressedOops", "-XX:ObjectAlignmentInBytes=16"]);
  if (bits === 64 && version >= 25) sets.push([`-XX:${version >= 27 ? "-" : "+"}UseCompactObjectHeaders`]);
  return sets;
}

/** javac itself crashes on a few valid nestings. Such a program has no layouts, so the next seed's is taken. */
async function compileProgram({ jdk, seed }: suite.Run, root: string, output: string): Promise<string[]> {
  for (let attempt = 0; ; attempt++) {
    for (const folder of [root, output]) rmSync(folder, { recursive: true, force: true });
    const program = new RandomProgram(seed + attempt, jdk.version);
    const sources = Array.from({ length: FILES }, (_, index) => {
      const text = program.file();
      const file = join(root, "random", `${/class (\w+)/.exec(text)?.[1] ?? index}.java`);
      suite.writeFile(file, text);
      return file;
    });
    try {
      return await suite.compileOrFail(jdk, { sources, output });
    } catch (error) {
      if (attempt === MOST_CRASHES || !messageOf(error).includes(COMPILER_CRASH)) throw error;
      console.log(`javac ${jdk.version} crashed on the program of seed ${seed + attempt}. Taking the next seed.`);
    }
  }
}

/** A program that nobody has seen, from source and from its class files, under several sets of VM options. */
export const random: suite.Suite = async function* (run) {
  const { jdk, jdkCache } = run;
  const [root, output] = [join(jdkCache, "random", "src"), join(jdkCache, "random", "classes")];
  const classes = await compileProgram(run, root, output);
  const written = new Set(classes);
  for (const options of optionSetsOf(jdk)) {
    const truth = await measure(jdk, { classes, classpath: [output], vmOptions: options });
    const vmOptions = options.join(" ");
    const layoutsUnder = (path: string) => [
      ...suite.layoutsUnder(suite.serviceFor(jdk, { vmOptions, jdk: jdk.home }), path),
    ];
    yield {
      title: `random from source ${vmOptions}`,
      required: EXACT_FROM_SOURCE,
      allowsOnlyEstimates: true,
      truth,
      predictions: layoutsUnder(root),
    };
    yield {
      title: `random from class files ${vmOptions}`,
      required: suite.FROM_CLASS_FILES,
      truth,
      predictions: layoutsUnder(output).filter(({ name }) => written.has(name)),
    };
  }
};
