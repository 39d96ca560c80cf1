import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../errors";
import { dataPath } from "../lookup/jdk/data-folder";
import { SINCE } from "../vm/hotspot/changes";
import type { Jdk } from "./find-jdk";
import { compile } from "./javac";
import { gistOf, inTemporaryFolder, runTool } from "./run-tool";

const OPENED_PACKAGES = ["java.lang", "jdk.internal.misc", "jdk.internal.loader"];

export interface MeasuredField {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  readonly offset: number;
  readonly size: number;
  readonly injected: boolean;
  /** For a flat field, the offset of its null marker in the object. */
  readonly nullMarker?: number;
}

export interface MeasuredClass {
  readonly name: string;
  readonly size: number;
  /** Defined by the boot or the platform loader. */
  readonly privileged: boolean;
  /** The class's own in the order of declaration, then its parent's, and so on. */
  readonly fields: readonly MeasuredField[];
  /** For a value class, the offset of its own. */
  readonly nullMarker?: number;
}

export interface UnloadedClass {
  readonly name: string;
  /** What the JVM threw. */
  readonly failure: string;
}

export type Measurement = MeasuredClass | UnloadedClass;

export interface MeasureRequest {
  readonly classes: readonly string[];
  /** Absolute paths. */
  readonly classpath?: readonly string[];
  /** Passed to the JVM as they are. */
  readonly vmOptions?: readonly string[];
}

/** Loads the classes in that JDK's JVM, without initialising them, and reads their layouts from the VM's own tables. */
export function measure(jdk: Jdk, request: MeasureRequest, signal?: AbortSignal): Promise<Measurement[]> {
  return inTemporaryFolder(async (folder) => {
    const probe = dataPath("probe");
    const sources = (await readdir(probe)).map((name) => join(probe, name));
    const compiled = await compile(jdk, { sources, output: join(folder, "probe") }, signal);
    if (!compiled.ok) throw new InputError(`${jdk.javac} could not compile the probe: ${gistOf(compiled.output)}`);

    const writeLines = (file: string, lines: readonly string[] = []): Promise<void> =>
      writeFile(join(folder, file), lines.map((line) => `${line}\n`).join(""));
    await Promise.all([writeLines("classes.txt", request.classes), writeLines("classpath.txt", request.classpath)]);
    const args = [...(request.vmOptions ?? []), ...probeOptions(jdk.version), "-cp", "probe", "LayoutProbe"];
    const { ok, output } = await runTool(jdk.java, args, folder, signal);
    if (!ok) throw new InputError(`${jdk.java} could not measure the classes: ${gistOf(output)}`);

    const lines = (await readFile(join(folder, "measured.jsonl"), "utf8")).split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Measurement);
  });
}

function probeOptions(version: number): string[] {
  if (version < 9) return [];
  return [
    ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    "--add-modules=ALL-SYSTEM",
    ...(version >= 22 ? ["--enable-native-access=ALL-UNNAMED"] : []),
    // Class files that use preview features need it. From 28 it changes layouts, so the profile decides.
    ...(version >= 12 && version < SINCE.valueClasses ? ["--enable-preview"] : []),
  ];
}
