import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { ACC_INTERFACE } from "../../server/src/classfile/compiled-class";
import { readInstalledClasses } from "../../server/src/lookup/jdk/installed-classes";
import { packageOf } from "../../server/src/lookup/jdk/jdk-classes";
import { measure } from "../../server/src/verify/measure";
import { isWrittenClass } from "../../server/src/classfile/compiled-class";
import { SINCE } from "../../server/src/vm/hotspot/changes";
import * as suite from "./suite";

/** jlink and rmic write these. They have no source, though their names suggest one. */
const GENERATED = /\.BoundMethodHandle\$Species_(?!L$)|\.SystemModules\$|^java\.rmi\..*_Stub$/;

export function sourceArchiveOf(home: string): string | undefined {
  return [join(home, "lib", "src.zip"), join(home, "src.zip")].find((file) => existsSync(file));
}

/** The VM options under which java.base is another library. */
function modesOf({ jdk }: suite.Run): string[] {
  return jdk.version >= SINCE.valueClasses ? ["", "--enable-preview"] : [""];
}

/** The classes of java.base, or of the java.* packages in JDK 8, as the JDK ships them. */
async function measureBase({ jdk, jdkCache }: suite.Run, mode: string) {
  const installed = readInstalledClasses(jdk.home);
  const packages = new Set(installed.modules().find(({ name }) => name === "java.base")?.packages);
  const isInBase = (name: string) => (jdk.version === 8 ? name.startsWith("java.") : packages.has(packageOf(name)));
  const truth = await suite.cachedTruth(join(jdkCache, `java.base${mode}.json`), () => {
    const classes = installed
      .classNames()
      .filter((name) => isInBase(name) && !(installed.find(name)!.access & ACC_INTERFACE));
    return measure(jdk, { classes: classes.sort(), vmOptions: mode ? [mode] : [] });
  });
  return { installed, truth };
}

export const baseFromSource: suite.Suite = async function* (run) {
  const { jdk, jdkCache } = run;
  const archive = sourceArchiveOf(jdk.home);
  if (!archive) throw new Error(`${jdk.home} has no src.zip. Install its sources, or name another JDK.`);
  const prefix = jdk.version === 8 ? "java/" : "java.base/";
  const files = suite.unpackSources(
    archive,
    join(jdkCache, "src"),
    (name) => name.startsWith(prefix) && !name.includes("/META-INF/"),
  );
  const root = join(jdkCache, "src", jdk.version === 8 ? "" : "java.base");
  const classNameOf = (file: string) => relative(root, file).slice(0, -".java".length).replaceAll(sep, ".");
  const packages = new Set(files.map(classNameOf).map(packageOf));
  for (const vmOptions of modesOf(run)) {
    const { installed, truth } = await measureBase(run, vmOptions);
    // src.zip also holds documentation snippets, and classes for other operating systems.
    function* shippedLayouts() {
      for (const layout of suite.layoutsUnder(suite.serviceFor(jdk, { vmOptions }), root)) {
        if (installed.find(classNameOf(layout.file))) yield layout;
      }
    }
    yield {
      title: `${jdk.version === 8 ? "java.*" : "java.base"} from source ${vmOptions}`.trim(),
      required: suite.FROM_SOURCE,
      truth: truth.filter(
        ({ name }) => packages.has(packageOf(name)) && !GENERATED.test(name) && isWrittenClass(installed.find(name)!),
      ),
      predictions: shippedLayouts(),
    };
  }
};

function baseByName(source: string, settingsOf: (run: suite.Run) => object): suite.Suite {
  return async function* (run) {
    for (const vmOptions of modesOf(run)) {
      const { truth } = await measureBase(run, vmOptions);
      const service = suite.serviceFor(run.jdk, { ...settingsOf(run), vmOptions });
      yield {
        title: `${run.jdk.version === 8 ? "java.*" : "java.base"} from ${source} ${vmOptions}`.trim(),
        required: suite.FROM_CLASS_FILES,
        truth,
        predictions: truth.flatMap(({ name }) => service.layoutOfClass(name) ?? []),
      };
    }
  };
}

export const baseFromClassFiles = baseByName("class files", ({ jdk }) => ({ jdk: jdk.home }));
export const baseFromTables = baseByName("the packaged table", () => ({}));
