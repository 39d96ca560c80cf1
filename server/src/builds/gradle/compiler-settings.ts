import path from "node:path";
import { firstOf } from "../../caching";
import { releaseOf, type BuildModule, type SourceSet } from "../build-module";
import { flattened, stringsIn, type Statement } from "./script";
import type { Values } from "./values";

type CompilerSettings = Pick<BuildModule, "release" | "testRelease" | "encoding" | "sourceRoots">;

/** Follows a name: `= x`, `.set(x)`, `(x)` or ` x`. */
const ASSIGNED = String.raw`(?: ?= ?|\.set(?=\()|(?=\()| )(.+)$`;
const setting = (name: string): RegExp => new RegExp(String.raw`(?:^|\.|= ?)${name}${ASSIGNED}`);

/** Strongest first. */
const RELEASE_SETTINGS = [
  String.raw`options(?:\.apply)?\.release`,
  "targetCompatibility",
  "sourceCompatibility",
  String.raw`(?:jvmT|t)oolchain\.languageVersion`,
  "jvmToolchain",
].map(setting);
const ENCODING = setting(String.raw`options\*?(?:\.apply)?\.encoding`);
const COMPILE_SDK = setting(String.raw`compileSdk(?:Version|\.version)?`);
const TEST_TASK = /\bcompileTestJava\b/;
/** Tasks for a multi-release jar or for documentation say nothing about the module's own classes. */
const OTHER_TASK =
  /\bcompile(?!Java\b|TestJava\b)\w+(Java|Kotlin|Groovy)\b|\b[jJ]avadoc\b|\b(register|create)\b|^task /;

/** The last assignment counts. One under a condition counts only when there is no other. */
function valueOf(pattern: RegExp, statements: readonly Statement[], values: Values): string | undefined {
  const isConditional = ({ blocks }: Statement): number => Number(blocks.some((block) => /^(if|else)\b/.test(block)));
  return firstOf(
    statements.toReversed().sort((a, b) => isConditional(a) - isConditional(b)),
    (statement) => {
      const expression = pattern.exec(flattened(statement))?.[1];
      // In `a = b = 17`, the value is the last part.
      return expression && values.evaluate(expression.replace(/^([\w.]+ ?= ?)+/, ""));
    },
  );
}

function sourceRootsOf(set: SourceSet, folder: string, statements: readonly Statement[], values: Values): string[] {
  const pattern = new RegExp(String.raw`\bsourceSets\b.*\b${set}\b.*\bjava\.(?:setS|s)rcDirs?\b(.*)`);
  const named = statements.flatMap((statement) => stringsIn(pattern.exec(flattened(statement))?.[1] ?? ""));
  const roots = [`src/${set}/java`, ...named.flatMap((root) => values.evaluate(`"${root}"`) ?? [])];
  return roots.map((root) => path.resolve(folder, root));
}

export function compilerSettingsOf(folder: string, statements: readonly Statement[], values: Values): CompilerSettings {
  const forTests = statements.filter((statement) => !OTHER_TASK.test(flattened(statement)));
  const forMain = forTests.filter(
    (statement) => !TEST_TASK.test(flattened(statement)) || /\bcompileJava\b/.test(flattened(statement)),
  );
  const releaseIn = (some: readonly Statement[]): number | undefined =>
    firstOf(RELEASE_SETTINGS, (pattern) => releaseOf(valueOf(pattern, some, values)));
  return {
    release: releaseIn(forMain),
    testRelease: releaseIn(forTests),
    encoding:
      valueOf(ENCODING, forMain, values) ?? valueOf(setting(String.raw`compileOptions\.encoding`), forMain, values),
    sourceRoots: {
      main: sourceRootsOf("main", folder, statements, values),
      test: sourceRootsOf("test", folder, statements, values),
    },
  };
}

export function compileSdkOf(statements: readonly Statement[], values: Values): string | undefined {
  return valueOf(COMPILE_SDK, statements, values)?.replace(/^android-/, "");
}
