import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Jdk } from "../../server/src/verify/find-jdk";

export const ECJ = "org.eclipse.jdt:ecj:3.43.0";
export const LOMBOK = "org.projectlombok:lombok:1.18.42";

export function maven(folder: string, ...goals: string[]): void {
  mkdirSync(folder, { recursive: true });
  execFileSync("mvn", ["-q", "-B", "-Dstyle.color=never", ...goals], {
    cwd: folder,
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
  });
}

/** Has Maven copy one jar into a folder, unless it is there. */
export function fetchJar(coordinates: string, folder: string): string {
  const jar = join(folder, `${coordinates.split(":").slice(1).join("-")}.jar`);
  if (!existsSync(jar)) maven(folder, "dependency:copy", `-Dartifact=${coordinates}`, "-DoutputDirectory=.");
  return jar;
}

export interface Build {
  readonly sources: readonly string[];
  readonly output: string;
  readonly release: number;
  readonly classpath?: readonly string[];
  /** The compiler's jar. The JDK's javac compiles where it is absent. */
  readonly ecj?: string;
  readonly lombok?: string;
}

/** Compiles as a build does, with ecj or Lombok, which `verify` never runs. Throws with the compiler's messages. */
export function build(jdk: Jdk, { sources, output, release, classpath = [], ecj, lombok }: Build): void {
  mkdirSync(output, { recursive: true });
  const list = join(output, "sources.txt");
  writeFileSync(list, sources.map((file) => `"${file.replaceAll("\\", "/")}"`).join("\n"));
  const options = [
    ...["--release", `${release}`, "-nowarn", "-encoding", "UTF-8", "-d", output],
    ...["-cp", [output, ...classpath, ...(lombok ? [lombok] : [])].join(delimiter)],
    ...(lombok && !ecj ? ["-processorpath", lombok] : ["-proc:none"]),
    `@${list}`,
  ];
  const agent = lombok ? [`-javaagent:${lombok}=ECJ`] : [];
  if (ecj)
    execFileSync(jdk.java, [...agent, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar", ecj, ...options], {
      stdio: "pipe",
    });
  else execFileSync(jdk.javac, options, { stdio: "pipe" });
}
