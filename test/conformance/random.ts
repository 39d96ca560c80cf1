import { rmSync } from "node:fs";
import { join } from "node:path";
import { measure } from "../../server/src/project/verify/measure";
import { RandomProgram } from "./random-program";
import * as suite from "./suite";

const FILES = 120;

function optionSetsOf({ version, bits }: suite.Run["jdk"]): string[][] {
  const sets = [[], ["-XX:-RestrictContended"]];
  if (bits === 64) sets.push(["-XX:-UseCompressedOops", "-XX:ObjectAlignmentInBytes=16"]);
  if (bits === 64 && version >= 25) sets.push([`-XX:${version >= 27 ? "-" : "+"}UseCompactObjectHeaders`]);
  return sets;
}

/** A program that nobody has seen, from source and from its class files, under several sets of VM options. */
export const random: suite.Suite = async function* ({ jdk, jdkCache, seed }) {
  const [root, output] = [join(jdkCache, "random", "src"), join(jdkCache, "random", "classes")];
  rmSync(join(jdkCache, "random"), { recursive: true, force: true });
  const program = new RandomProgram(seed, jdk.version);
  const sources = Array.from({ length: FILES }, (_, index) => {
    const text = program.file();
    const file = join(root, "random", `${/class (\w+)/.exec(text)?.[1] ?? index}.java`);
    suite.writeFile(file, text);
    return file;
  });
  const classes = await suite.compileOrFail(jdk, { sources, output });
  const written = new Set(classes);
  for (const options of optionSetsOf(jdk)) {
    const truth = await measure(jdk, { classes, classpath: [output], vmOptions: options });
    const vmOptions = options.join(" ");
    const layoutsUnder = (path: string) => [
      ...suite.layoutsUnder(suite.serviceFor(jdk, { vmOptions, jdk: jdk.home }), path),
    ];
    yield {
      title: `random from source ${vmOptions}`,
      required: suite.FROM_SOURCE,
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
