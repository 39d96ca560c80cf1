import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { ACC_INTERFACE } from "../../server/src/classfile/compiled-class";
import { readInstalledClasses } from "../../server/src/project/jdk/installed-classes";
import { packageOf } from "../../server/src/project/jdk/jdk-classes";
import { measure } from "../../server/src/project/verify/measure";
import { isWrittenClass } from "../../server/src/project/verify/written-classes";
import type { ClassLayout } from "../../server/src/resolve/class-layout";
import * as suite from "./suite";

/** jlink adds or replaces these after javac has run, so the shipped class is not what any source says. */
const MADE_BY_JLINK = /^java\.lang\.invoke\.(\w+\$Holder$|BoundMethodHandle\$Species_(?!L$))|\.SystemModules\$/;

export function sourceArchiveOf(home: string): string | undefined {
  return [join(home, "lib", "src.zip"), join(home, "src.zip")].find((file) => existsSync(file));
}

/** The classes of java.base, or of the java.* packages in JDK 8, as the JDK ships them. */
async function measureBase({ jdk, jdkCache }: suite.Run) {
  const installed = readInstalledClasses(jdk.home);
  const packages = new Set(installed.modules().find(({ name }) => name === "java.base")?.packages);
  const isInBase = (name: string) => (jdk.version === 8 ? name.startsWith("java.") : packages.has(packageOf(name)));
  const truth = await suite.cachedTruth(join(jdkCache, "java.base.json"), () => {
    const classes = installed
      .classNames()
      .filter((name) => isInBase(name) && !(installed.find(name)!.access & ACC_INTERFACE));
    return measure(jdk, { classes: classes.sort() });
  });
  return { installed, truth };
}

export const baseFromSource: suite.Suite = async function* (run) {
  const { jdk, jdkCache } = run;
  const archive = sourceArchiveOf(jdk.home);
  if (!archive) throw new Error(`${jdk.home} has no src.zip. Install its sources, or name another JDK.`);
  const prefix = jdk.version === 8 ? "java/" : "java.base/";
  const files = suite.unpackSources(archive, join(jdkCache, "src"), (name) => name.startsWith(prefix));
  const root = join(jdkCache, "src", jdk.version === 8 ? "" : "java.base");
  const packages = new Set(files.map((file) => relative(root, file).split(sep).slice(0, -1).join(".")));
  const { installed, truth } = await measureBase(run);
  yield {
    title: `${jdk.version === 8 ? "java.*" : "java.base"} from source`,
    required: suite.FROM_SOURCE,
    truth: truth.filter(
      ({ name }) => packages.has(packageOf(name)) && !MADE_BY_JLINK.test(name) && isWrittenClass(installed.find(name)!),
    ),
    predictions: withoutRewritten(suite.layoutsUnder(suite.serviceFor(jdk), root)),
  };
};

function* withoutRewritten(layouts: Iterable<ClassLayout>) {
  for (const layout of layouts) if (!MADE_BY_JLINK.test(layout.name)) yield layout;
}

function baseByName(source: string, settingsOf: (run: suite.Run) => object): suite.Suite {
  return async function* (run) {
    const { truth } = await measureBase(run);
    const service = suite.serviceFor(run.jdk, settingsOf(run));
    yield {
      title: `${run.jdk.version === 8 ? "java.*" : "java.base"} from ${source}`,
      required: suite.FROM_CLASS_FILES,
      truth,
      predictions: truth.flatMap(({ name }) => service.layoutOfClass(name) ?? []),
    };
  };
}

export const baseFromClassFiles = baseByName("class files", ({ jdk }) => ({ jdk: jdk.home }));
export const baseFromTables = baseByName("the packaged table", () => ({}));
