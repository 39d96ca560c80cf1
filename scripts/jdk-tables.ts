import { writeFileSync } from "node:fs";
import { messageOf } from "../server/src/errors";
import { dataPath } from "../server/src/lookup/jdk/data-folder";
import { readInstalledClasses } from "../server/src/lookup/jdk/installed-classes";
import { TABLES_FILE } from "../server/src/lookup/jdk/tables";
import { jdkAt, type Jdk } from "../server/src/verify/find-jdk";
import { selectClasses } from "./jdk-tables/select-classes";
import { measureFacts, measureWords } from "./jdk-tables/vm-facts";
import { packTables, type VersionContents } from "./jdk-tables/pack-tables";

const USAGE = `Usage: npm run jdk-tables -- JDK_HOME...

Give one 64-bit JDK for each table, and 32-bit JDKs of as many versions as there are.
Only a 32-bit VM tells whether an injected field of 8 bytes is a long or a native word.`;

async function main(homes: string[]): Promise<void> {
  const jdks: Jdk[] = [];
  for (const home of homes) jdks.push(await jdkAt(home));
  const wide = jdks.filter(({ bits }) => bits === 64).sort((a, b) => a.version - b.version);
  if (wide.length === 0 || wide.length === jdks.length) throw new Error(USAGE);

  const libraries = wide.map((jdk) => ({ jdk, classes: readInstalledClasses(jdk.home) }));
  const narrow = await measureWords(
    jdks.filter(({ bits }) => bits === 32),
    libraries.flatMap(({ classes }) => classes.classNames()),
  );
  const versions: VersionContents[] = [];
  for (const { jdk, classes } of libraries) {
    const facts = await measureFacts(jdk, classes, narrow);
    const selected = selectClasses(classes);
    versions.push({ build: jdk.build, modules: classes.modules(), facts, classes: selected });
    console.log(`JDK ${jdk.build}: ${selected.length} classes, ${facts.injectedFields.length} with injected fields`);
  }
  const tables = packTables(versions);
  writeFileSync(dataPath(TABLES_FILE), tables);
  console.log(`Wrote ${dataPath(TABLES_FILE)}: ${tables.length} bytes`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
