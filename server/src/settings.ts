import { InputError } from "./errors";
import type { CompilerName } from "./resolve/class-finder";
import type { WordSize } from "./vm/types";

/** What the editor's `javaLayout` settings and the command's flags both come down to. */
export interface Settings {
  /** A VM id, or `auto`, the default. */
  readonly vm?: string;
  readonly wordSize?: WordSize;
  readonly vmOptions?: string;
  readonly release?: number;
  readonly compiler?: CompilerName | "auto";
  /** Absolute paths of folders, jars and aars. An entry may end in `*`, as for `java -cp`. */
  readonly classpath?: readonly string[];
  readonly sourcepath?: readonly string[];
  readonly jdk?: string;
  /** Of source files. It wins over the build file's. */
  readonly encoding?: string;
  /** The editor's default, tried for a file that is not UTF-8 when nothing else names an encoding. */
  readonly editorEncoding?: string;
}

export interface WorkspaceFolder {
  readonly path: string;
  /** Complete, not a difference from the general settings. Those apply when this is absent. */
  readonly settings?: Settings;
}

/** Replaces the settings' whole profile for one question, as when comparing VMs, and the compiler if it names one. */
export type ProfileOverride = Pick<Settings, "vm" | "wordSize" | "vmOptions" | "compiler">;

/** Who decided a value. */
export interface Origin {
  /** `unread` is a default that stands in for what the build sets in a way that could not be read. */
  readonly by: "user" | "build" | "default" | "unread";
  /** Reads on after the value: `from pom.xml`, `as chosen`, `by default`. It names no folder. */
  readonly phrase: string;
}

/** What a file is taken to be compiled with and run on, and who said so. */
export interface Origins {
  readonly vm: Origin;
  readonly release: Origin & { readonly value: number };
  /** Without a value, nothing names the compiler. */
  readonly compiler: Origin & { readonly value?: CompilerName };
}

const OLDEST_JAVAC = 8;

/** A JDK older than any that is modelled counts as the oldest. */
export function javacOf(version: number): CompilerName {
  return `javac-${Math.max(version, OLDEST_JAVAC)}`;
}

/** Infinity for ecj and for no compiler at all, since neither rules a release out. */
export function versionOfJavac(compiler: CompilerName | undefined): number {
  return compiler?.startsWith("javac-") ? Number(compiler.slice("javac-".length)) : Infinity;
}

/** Reads the text of the flag or the setting. What is no compiler throws an `InputError`. */
export function compilerNamed(text: string): CompilerName | "auto" {
  const name = text.trim().toLowerCase() || "auto";
  if (name === "auto" || name === "ecj") return name;
  const version = Number(/^javac-([1-9]\d?)$/.exec(name)?.[1]);
  if (version >= OLDEST_JAVAC) return javacOf(version);
  throw new InputError(`Unknown compiler "${text}". Choose auto, ecj, or javac-N from javac-8 on, such as javac-17.`);
}

export function chosenCompiler({ compiler }: Settings): CompilerName | undefined {
  return compiler === "auto" ? undefined : compiler;
}
