import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../../errors";
import type { WordSize } from "../../vm/types";
import { homeAt } from "../jdk/installed-classes";
import { gistOf, runTool } from "./run-tool";

const OLDEST_VERSION = 8;
const NEWEST_VERSION = 27;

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
  const runtimes = (await findRuntimes({ checkJavac: true, withVersion: true, withTags: true }))
    .filter(({ hasJavac }) => hasJavac)
    .map((runtime) => ({ ...runtime, major: runtime.version?.major }));
  const rankOf = ({ isJavaHomeEnv, isInPathEnv, major = 0 }: (typeof runtimes)[number]): number =>
    (isJavaHomeEnv ? 2000 : 0) + (isInPathEnv ? 1000 : 0) + major;
  const fits = (version: number): boolean => version >= oldest && version <= newest;
  const candidates = runtimes.filter(({ major }) => fits(major ?? oldest)).sort((a, b) => rankOf(b) - rankOf(a));
  const others = [...new Set(runtimes.flatMap(({ major }) => major ?? []))].sort((a, b) => a - b);
  const wanted = oldest === newest ? `JDK ${oldest}` : `JDK ${oldest} to ${newest}`;
  let refusal = others.length > 0 ? `No ${wanted} was found, only ${others.join(", ")}.` : "No JDK was found.";
  for (const { homedir } of candidates) {
    try {
      const jdk = await describeJdk(homedir, signal);
      if (fits(jdk.version)) return jdk;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error.message;
    }
  }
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
