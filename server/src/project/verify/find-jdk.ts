import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../../errors";
import type { WordSize } from "../../vm/types";
import { homeAt } from "../jdk/installed-classes";
import { gistOf, runTool } from "./run-tool";

const OLDEST_VERSION = 8;
const WHAT_TO_INSTALL =
  "Install a JDK 8 to 27 with HotSpot, such as Eclipse Temurin from https://adoptium.net, " +
  "or name one with --jdk, the setting javaLayout.jdk or JAVA_HOME.";

export interface Jdk {
  readonly home: string;
  readonly java: string;
  readonly javac: string;
  /** The feature version, such as 21. */
  readonly version: number;
  readonly bits: WordSize;
  /** The whole version, such as `21.0.4+7`. */
  readonly build: string;
}

export interface JdkWish {
  /** Taken if the machine has it. */
  readonly preferred?: number;
  readonly oldest?: number;
  readonly signal?: AbortSignal;
}

/** The JDK of JAVA_HOME, else of the PATH, else the newest in the places where installers put them. */
export async function findJdk({ preferred, oldest = OLDEST_VERSION, signal }: JdkWish = {}): Promise<Jdk> {
  const { findRuntimes } = await import("jdk-utils");
  const runtimes = await findRuntimes({ checkJavac: true, withVersion: true, withTags: true });
  const candidates = runtimes
    .filter(({ hasJavac, version }) => hasJavac && (version?.major ?? oldest) >= oldest)
    .map(({ homedir, version, isJavaHomeEnv, isInPathEnv }) => {
      const isPreferred = preferred !== undefined && version?.major === preferred;
      const rank = (isPreferred ? 4000 : 0) + (isJavaHomeEnv ? 2000 : 0) + (isInPathEnv ? 1000 : 0);
      return { homedir, rank: rank + (version?.major ?? 0) };
    })
    .sort((a, b) => b.rank - a.rank);
  let refusal = "No JDK was found.";
  for (const { homedir } of candidates) {
    try {
      return await describeJdk(homedir, signal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error.message;
    }
  }
  throw new InputError(`${refusal} ${WHAT_TO_INSTALL}`);
}

/** Asks the JVM at that home what it is. */
export async function jdkAt(home: string, signal?: AbortSignal): Promise<Jdk> {
  try {
    return await describeJdk(homeAt(resolve(home)), signal);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message} ${WHAT_TO_INSTALL}`) : error;
  }
}

async function describeJdk(home: string, signal: AbortSignal | undefined): Promise<Jdk> {
  const programAt = (name: string): string => {
    const program = join(home, "bin", process.platform === "win32" ? `${name}.exe` : name);
    if (!existsSync(program)) throw new InputError(`${home} is not a JDK: it has no bin/${name}.`);
    return program;
  };
  const [java, javac] = [programAt("java"), programAt("javac")];
  const { ok, output } = await runTool(java, ["-XshowSettings:properties", "-version"], tmpdir(), signal);
  if (!ok) throw new InputError(`${java} does not start: ${gistOf(output)}.`);
  const property = (name: string): string => new RegExp(`^ *${name} = (.*)$`, "m").exec(output)?.[1]?.trim() ?? "";
  const version = Number(property("java.specification.version").replace(/^1\./, ""));
  if (!(version >= OLDEST_VERSION)) throw new InputError(`The JDK at ${home} is older than ${OLDEST_VERSION}.`);
  const vm = property("java.vm.name");
  if (/J9/.test(vm)) throw new InputError(`The JDK at ${home} runs ${vm}, and only HotSpot can be measured.`);
  const bits = property("sun.arch.data.model") === "32" ? 32 : 64;
  return { home, java, javac, version, bits, build: property("java.runtime.version") };
}
