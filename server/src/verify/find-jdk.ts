import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../errors";
import type { WordSize } from "../vm/types";
import { homeAt } from "../lookup/jdk/installed-classes";
import { gistOf, runTool } from "./run-tool";

const OLDEST_VERSION = 8;
const NEWEST_VERSION = 28;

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
  readonly oldest?: number;
  readonly newest?: number;
  readonly signal?: AbortSignal;
}

/** The JDK of JAVA_HOME, else of the PATH, else the newest in the places where installers put them. */
export async function findJdk({
  oldest = OLDEST_VERSION,
  newest = NEWEST_VERSION,
  signal,
}: JdkWish = {}): Promise<Jdk> {
  const { findRuntimes } = await import("jdk-utils");
  // The library can tell versions too, but may start a JVM for it, with the agents that the environment names.
  const runtimes = (await findRuntimes({ checkJavac: true, withTags: true })).filter(({ hasJavac }) => hasJavac);
  const tiers = [
    runtimes.filter(({ isJavaHomeEnv }) => isJavaHomeEnv),
    runtimes.filter(({ isJavaHomeEnv, isInPathEnv }) => isInPathEnv && !isJavaHomeEnv),
    runtimes.filter(({ isJavaHomeEnv, isInPathEnv }) => !isInPathEnv && !isJavaHomeEnv),
  ];
  const versions = new Set<number>();
  let refusal = "No JDK was found.";
  for (const tier of tiers) {
    const jdks: Jdk[] = [];
    for (const answer of await Promise.allSettled(tier.map(({ homedir }) => describeJdk(homedir, signal)))) {
      if (answer.status === "fulfilled") jdks.push(answer.value);
      else if (answer.reason instanceof InputError) refusal = answer.reason.message;
      else throw answer.reason;
    }
    jdks.sort((a, b) => b.version - a.version);
    const fitting = jdks.find(({ version }) => version >= oldest && version <= newest);
    if (fitting) return fitting;
    for (const { version } of jdks) versions.add(version);
  }
  const wanted = oldest >= newest ? `JDK ${oldest}` : `JDK ${oldest} to ${newest}`;
  if (versions.size > 0) refusal = `No ${wanted} was found, only ${[...versions].sort((a, b) => a - b).join(", ")}.`;
  throw new InputError(`${refusal} ${whatToInstall(wanted)}`);
}

/** Asks the JVM at that home what it is. */
export async function jdkAt(home: string, signal?: AbortSignal): Promise<Jdk> {
  try {
    return await describeJdk(homeAt(resolve(home)), signal);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} ${whatToInstall(`JDK ${OLDEST_VERSION} to ${NEWEST_VERSION}`)}`);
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

function whatToInstall(wanted: string): string {
  return (
    `Install a ${wanted} with HotSpot, such as Eclipse Temurin from https://adoptium.net, ` +
    "and name it with JAVA_HOME, --jdk or the setting javaLayout.jdk."
  );
}
