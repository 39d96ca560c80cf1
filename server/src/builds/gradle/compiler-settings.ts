import path from "node:path";
import { firstOf } from "../../caching";
import { javacOf } from "../../settings";
import { releaseOf, type BuildModule, type SourceSet, type Target } from "../build-module";
import { flattened, stringsIn, unconditioned, type Statement } from "./script";
import type { ProjectScripts } from "./scripts";
import type { Values } from "./values";

type CompilerSettings = Target & Pick<BuildModule, "testTarget" | "compiler" | "preview" | "encoding" | "sourceRoots">;

/** Follows a name: `= x`, `.set(x)`, `(x)` or ` x`, but neither `== x` nor `as String`. */
const ASSIGNED = String.raw`(?: ?=(?!=) ?|\.(?:set|convention)(?=\()|(?=\()| (?=[\w"'])(?!(?:as|to|in) ))(.+)$`;
const setting = (name: string): RegExp => new RegExp(String.raw`(?:^|\.|= ?)${name}${ASSIGNED}`);

const TOOLCHAIN = [String.raw`(?:jvmT|t)oolchain\.(?:it\.)?languageVersion`, "jvmToolchain"].map(setting);
/** Strongest first. */
const RELEASE_SETTINGS = [
  setting(String.raw`options(?:\.apply)?\.release`),
  /\bcompilerArgs\b.*["']--release["'] ?(?:,|<<) ?([^,\]]+?)(?:[,\]].*|\){1,2})?$/,
  ...["(?:t|setT)argetCompatibility", "(?:s|setS)ourceCompatibility"].map(setting),
  ...TOOLCHAIN,
];
const COMPILER_SETTINGS = [setting(String.raw`compilerFor\.(?:it\.)?languageVersion`), ...TOOLCHAIN];
const ENCODING = setting(String.raw`options\*?(?:\.apply)?\.encoding`);
const COMPILE_SDK = setting(String.raw`compileSdk(?:Version|\.version)?`);
const TEST_TASK = /\bcompileTestJava\b/;
/** Tasks for a multi-release jar or for documentation, and the IDE's settings, say nothing about the module's own classes. */
const OTHER_TASK =
  /\bcompile(?!Java\b|TestJava\b)\w+(Java|Kotlin|Groovy)\b|\b[jJ]avadoc\b|\b(register|create)\b|^task |^(eclipse|idea)\b/;

interface Assigned {
  readonly possible: readonly (string | undefined)[];
  readonly isAlwaysSet: boolean;
}

/**
 * What a setting may come to: its last assignment, and then those after it that are under a condition. `undefined`
 * stands for a value that only running the script could tell.
 */
function valuesOf(pattern: RegExp, statements: readonly Statement[], values: Values): Assigned {
  const possible: (string | undefined)[] = [];
  for (const statement of statements.toReversed()) {
    const plain = unconditioned(statement);
    const expression = pattern.exec(flattened(plain))?.[1];
    if (!expression) continue;
    // In `a = b = 17`, the value is the last part.
    const value = values.evaluate(expression.replace(/^([\w.]+ ?= ?)+/, ""));
    if (!plain.isConditional) return { possible: [value, ...possible], isAlwaysSet: true };
    possible.push(value);
  }
  return { possible, isAlwaysSet: false };
}

function valueOf(pattern: RegExp, statements: readonly Statement[], values: Values): string | undefined {
  return valuesOf(pattern, statements, values).possible.find(Boolean);
}

/** The Java version that some settings give, the strongest first. Nothing if none of them is assigned. */
function versionOf(
  patterns: readonly RegExp[],
  statements: readonly Statement[],
  values: Values,
): { version?: number; isSure: boolean } | undefined {
  const assigned = patterns.map((pattern) => valuesOf(pattern, statements, values));
  const versionsIn = (some: readonly Assigned[]): (number | undefined)[] =>
    some.flatMap(({ possible }) => possible.map(releaseOf));
  const deciding = assigned.findIndex(({ isAlwaysSet }) => isAlwaysSet);
  const possible = new Set(versionsIn(deciding < 0 ? assigned : assigned.slice(0, deciding + 1)));
  if (possible.size === 0) return undefined;
  return {
    version: versionsIn(assigned).find(Boolean),
    isSure: deciding >= 0 && possible.size === 1 && !possible.has(undefined),
  };
}

function sourceRootsOf(set: SourceSet, folder: string, statements: readonly Statement[], values: Values): string[] {
  const pattern = new RegExp(String.raw`\bsourceSets\b.*\b${set}\b.*\bjava\.(?:setS|s)rcDirs?\b(.*)`);
  const named = statements.flatMap((statement) => stringsIn(pattern.exec(flattened(statement))?.[1] ?? ""));
  const roots = [`src/${set}/java`, ...named.flatMap((root) => values.evaluate(`"${root}"`) ?? [])];
  return roots.map((root) => path.resolve(folder, root));
}

export function compilerSettingsOf(folder: string, { statements, possible, values }: ProjectScripts): CompilerSettings {
  const forTests = [...statements, ...possible].filter((statement) => !OTHER_TASK.test(flattened(statement)));
  const forMain = forTests.filter(
    (statement) => !TEST_TASK.test(flattened(statement)) || /\bcompileJava\b/.test(flattened(statement)),
  );
  const targetIn = (some: readonly Statement[]): Target | undefined => {
    const found = versionOf(RELEASE_SETTINGS, some, values);
    return found && { release: found.version, releaseDoubt: found.isSure ? undefined : "the Gradle build computes it" };
  };
  const toolchain = versionOf(COMPILER_SETTINGS, forMain, values);
  return {
    ...targetIn(forMain),
    testTarget: forTests.length > forMain.length ? targetIn(forTests) : undefined,
    compiler: toolchain && (toolchain.isSure && toolchain.version ? javacOf(toolchain.version) : "unknown"),
    preview: forMain.some((statement) => /\bcompilerArg.*--enable-preview/.test(flattened(statement))),
    encoding: firstOf([ENCODING, setting(String.raw`compileOptions\.encoding`)], (pattern) =>
      valueOf(pattern, forMain, values),
    ),
    sourceRoots: {
      main: sourceRootsOf("main", folder, statements, values),
      test: sourceRootsOf("test", folder, statements, values),
    },
  };
}

export function compileSdkOf(statements: readonly Statement[], values: Values): string | undefined {
  return valueOf(COMPILE_SDK, statements, values)?.replace(/^android-/, "");
}
