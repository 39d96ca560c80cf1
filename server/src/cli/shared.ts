import { InvalidArgumentError, Option, type Command } from "commander";
import { delimiter, resolve } from "node:path";
import { LayoutService } from "../service/layout-service";
import { withOptions } from "../service/common/profile-specs";
import { messageOf } from "../errors";
import { compilerNamed, type Settings } from "../settings";
import type { WordSize } from "../vm/types";
import { EXIT_BAD_INPUT, failWith, say } from "./output";

export interface ProfileOptions {
  readonly vm?: string;
  readonly bits?: WordSize;
  readonly vmOptions?: string;
}

export interface ProjectOptions extends ProfileOptions {
  readonly release?: number;
  readonly compiler?: Settings["compiler"];
  readonly classpath?: string[];
  readonly sourcepath?: string[];
  readonly jdk?: string;
  readonly encoding?: string;
}

export const PATHS_HELP = "source files, folders, class files or jars";

/** `--format`, with the first as its default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option("--format <format>", "output format").choices(formats).default(formats[0]);
}

/** Parser for an option that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(value: string): number {
  if (!/^\d[\d_]*$/.test(value)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(value.replaceAll("_", ""));
}

export function wordSize(value: string): WordSize {
  if (value !== "32" && value !== "64") throw new InvalidArgumentError("The word size is 32 or 64.");
  return value === "32" ? 32 : 64;
}

/** Adds the flags of `ProfileOptions` and `ProjectOptions`. Every command takes all, so one set serves a whole script. */
export function addProjectOptions(command: Command): Command {
  return command
    .optionsGroup("Profile:")
    .option("--vm <id>", "a VM from `jlayout vms` (default: auto, the build file's target, else hotspot-25)")
    .option("--bits <32|64>", "word size (default: 64 where the VM has it)", wordSize)
    .option("--vm-options <options>", 'the VM\'s own options, such as "-Xmx40g"', joinOptions)
    .optionsGroup("Project:")
    .option("--release <n>", "javac's target (default: the build file's, else the VM's version)", release)
    .option("--compiler <name>", "javac-N or ecj (default: auto, the one that the project names)", compiler)
    .option("--classpath <paths>", `jars and class folders, separated by "${delimiter}"`, pathList)
    .option("--sourcepath <paths>", "more source folders in which to look for superclasses", pathList)
    .option("--jdk <home>", "read JDK classes from this JDK, not from the built-in tables", (home) => resolve(home))
    .option("--encoding <name>", "of the source files (default: the build file's, else detected)")
    .optionsGroup("Options:");
}

/** Problems go to standard error as they are met. One that cost an input makes the exit status 2. */
export function createService({ bits, ...options }: ProjectOptions): LayoutService {
  const { vm, vmOptions, release, compiler, classpath, sourcepath, jdk, encoding } = options;
  return new LayoutService({
    settings: { vm, wordSize: bits, vmOptions, release, compiler, classpath, sourcepath, jdk, encoding },
    onProblem({ severity, message }) {
      say(severity === "warning" ? `warning: ${message}` : message);
      if (severity === "error") failWith(EXIT_BAD_INPUT);
    },
  });
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function joinOptions(value: string, earlier?: string): string {
  return earlier === undefined ? value : withOptions(earlier, value);
}

function release(value: string): number {
  const version = /^(?:1\.(?=\d$))?([1-9]\d?)$/.exec(value)?.[1];
  if (version === undefined) throw new InvalidArgumentError("It must be a Java version, such as 17.");
  return Number(version);
}

function compiler(value: string): Settings["compiler"] {
  try {
    return compilerNamed(value);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function pathList(value: string, earlier: readonly string[] = []): string[] {
  const entries = value.split(delimiter).filter((entry) => entry !== "");
  return [...earlier, ...entries.map((entry) => resolve(entry))];
}
