import { existsSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { ACC_INTERFACE } from "../../server/src/classfile/compiled-class";
import { measure } from "../../server/src/verify/measure";
import * as suite from "./suite";
import { maven } from "./tools";

export interface Library {
  /** The library's, then those of the optional dependencies that its sources need. */
  readonly coordinates: readonly string[];
  readonly newestRelease?: number;
}

const LIBRARIES: readonly Library[] = [
  // A static import of its own clashes with Comparator.min of later versions.
  { coordinates: ["com.google.guava:guava:33.5.0-jre"], newestRelease: 25 },
  { coordinates: ["com.fasterxml.jackson.core:jackson-databind:2.21.4"] },
  // Its lists clash with the methods that Java 21 added to java.util.List.
  {
    coordinates: ["org.apache.commons:commons-collections4:4.5.0", "commons-codec:commons-codec:1.18.0"],
    newestRelease: 8,
  },
];
/** Guava's sources use VarHandle. */
const OLDEST_JDK = 9;

/**
 * The published jar may come from any javac, so the truth for the sources is what this JDK's javac makes of them.
 * The published jar is compared as class files.
 */
export const libraries: suite.Suite = async function* ({ jdk, cache, jdkCache }) {
  if (jdk.version < OLDEST_JDK) {
    console.error(`JDK ${jdk.version} is too old to compile the libraries, which are left out for it.`);
    return;
  }
  for (const { coordinates, newestRelease = jdk.version } of LIBRARIES) {
    const release = Math.min(newestRelease, jdk.version);
    const { name, jar, classpath, root, sources } = fetchLibrary(coordinates, cache);
    yield {
      title: `${name} from source`,
      required: suite.FROM_SOURCE,
      truth: await suite.cachedTruth(join(jdkCache, `${name}-sources.json`), async () => {
        const output = join(jdkCache, name);
        const classes = await suite.compileOrFail(jdk, { sources, classpath, output, release });
        return measure(jdk, { classes, classpath: [output, ...classpath] });
      }),
      predictions: suite.layoutsUnder(suite.serviceFor(jdk, { classpath, release }), root),
    };
    yield {
      title: `${name} from class files`,
      required: suite.FROM_CLASS_FILES,
      truth: await suite.cachedTruth(join(jdkCache, `${name}.json`), () => {
        const classes = [...suite.classesIn(jar, jdk)].filter(({ access }) => !(access & ACC_INTERFACE));
        return measure(jdk, { classes: classes.map((type) => type.name), classpath: [jar, ...classpath] });
      }),
      predictions: suite.layoutsUnder(suite.serviceFor(jdk, { classpath }), jar),
    };
  }
};

export function fetchLibrary(coordinates: readonly string[], cache: string) {
  const name = coordinates[0]!.split(":").slice(1).join("-");
  const jars = fetchJars(coordinates, join(cache, "maven", name));
  const [jar, sourceJar] = [join(jars, `${name}.jar`), join(jars, `${name}-sources.jar`)];
  const classpath = readdirSync(jars)
    .map((file) => join(jars, file))
    .filter((file) => file !== jar && file !== sourceJar);
  const root = join(cache, "sources", name);
  const sources = suite.unpackSources(sourceJar, root, (entry) => !entry.startsWith("META-INF/"));
  return { name, jar, classpath, root, sources };
}

/** Has Maven copy the library, its sources and its dependencies into one folder. */
function fetchJars(coordinates: readonly string[], folder: string): string {
  const jars = join(folder, "jars");
  if (existsSync(jars)) return jars;
  const dependencies = [...coordinates, `${coordinates[0]}:sources`].map((text) => {
    const [group, artifact, version, classifier = ""] = text.split(":");
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>
      <classifier>${classifier}</classifier></dependency>`;
  });
  suite.writeFile(
    join(folder, "pom.xml"),
    `<project><modelVersion>4.0.0</modelVersion><groupId>conformance</groupId><artifactId>jars</artifactId>
      <version>1</version><dependencies>${dependencies.join("")}</dependencies></project>`,
  );
  maven(folder, "dependency:copy-dependencies", "-DoutputDirectory=partial");
  renameSync(join(folder, "partial"), jars);
  return jars;
}
