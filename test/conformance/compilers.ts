import { join } from "node:path";
import { isWrittenClass } from "../../server/src/classfile/compiled-class";
import type { CompilerName } from "../../server/src/resolve/class-finder";
import { findJdk, type Jdk } from "../../server/src/verify/find-jdk";
import { measure } from "../../server/src/verify/measure";
import { fetchLibrary, type Library } from "./libraries";
import * as suite from "./suite";
import { ECJ, build, fetchJar } from "./tools";

/** Rich in inner and anonymous classes, and both compilers accept them. The quick run takes the first. */
const LIBRARIES: readonly Library[] = [
  { coordinates: ["org.apache.lucene:lucene-core:9.12.1"], newestRelease: 17 },
  { coordinates: ["io.reactivex.rxjava3:rxjava:3.1.10"], newestRelease: 8 },
  { coordinates: ["org.eclipse.jgit:org.eclipse.jgit:6.10.0.202406032230-r"] },
];
const OLDEST_JAVAC = 11;
const ECJ_RUNS_ON = 17;
const NEWEST_ECJ_RELEASE = 21;
/** Less than for the VM's own javac: ecj's rare cases are estimates, and so is what the possible javacs disagree on. */
const EXACT = 0.95;

/** Real libraries, compiled by ecj and by the javacs that are older than the JVM that loads them. */
export const compilers: suite.Suite = async function* (run) {
  const { cache, jdkCache, isQuick } = run;
  const { jdk, older } = await jdksOf(run);
  if (jdk.version < ECJ_RUNS_ON) {
    console.error(`JDK ${jdk.version} is too old to run ecj, so other compilers are left out for it.`);
    return;
  }
  const builders = [
    { compiler: "ecj" as CompilerName, home: jdk, newest: Math.min(jdk.version, NEWEST_ECJ_RELEASE) },
    ...older.map((home) => ({
      compiler: `javac-${home.version}` as const,
      home,
      newest: home.version,
    })),
  ];
  for (const { coordinates, newestRelease = Infinity } of isQuick ? LIBRARIES.slice(0, 1) : LIBRARIES) {
    const { name, classpath, root, sources } = fetchLibrary(coordinates, cache);
    for (const { compiler, home, newest } of builders) {
      const release = Math.min(newest, newestRelease);
      const output = join(jdkCache, `${name}-${compiler}-on-${jdk.version}`);
      const truth = await suite.cachedTruth(`${output}.json`, async () => {
        const compilation = { sources, classpath, output, release };
        if (compiler === "ecj") build(home, { ...compilation, ecj: fetchJar(ECJ, join(cache, "maven")) });
        else await suite.compileOrFail(home, compilation);
        const classes = [...suite.classesIn(output, jdk)].filter(isWrittenClass).map((type) => type.name);
        return measure(jdk, { classes, classpath: [output, ...classpath] });
      });
      for (const named of compiler === "ecj" ? [compiler] : [compiler, undefined]) {
        yield {
          title: `${name} by ${compiler}${named ? "" : ", not named"}, release ${release}, on JVM ${jdk.version}`,
          required: EXACT,
          truth,
          predictions: suite.layoutsUnder(suite.serviceFor(jdk, { classpath, release, compiler: named }), root),
        };
      }
    }
  }
};

/** The JVM, and the older JDKs that can compile the libraries. A run on one JDK looks for a second on this machine. */
async function jdksOf({ jdk, jdks }: suite.Run): Promise<{ jdk: Jdk; older: Jdk[] }> {
  if (jdks.length > 1)
    return { jdk, older: jdks.filter(({ version }) => version >= OLDEST_JAVAC && version < jdk.version) };
  const older = await findJdk({ oldest: OLDEST_JAVAC, newest: jdk.version - 1 }).catch(() => undefined);
  if (older) return { jdk, older: [older] };
  return { jdk: await findJdk({ oldest: jdk.version + 1 }), older: jdk.version >= OLDEST_JAVAC ? [jdk] : [] };
}
