import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openZip } from "../../server/src/classfile/zip";
import { sourceOfFile } from "../../server/src/disk/containers/file-source";
import { openContainer } from "../../server/src/disk/containers/open-container";
import type { Jdk } from "../../server/src/verify/find-jdk";
import { compile, type Compilation } from "../../server/src/verify/javac";
import type { Measurement } from "../../server/src/verify/measure";
import { isWrittenClass } from "../../server/src/classfile/compiled-class";
import type { ClassLayout } from "../../server/src/resolve/class-layout";
import { LayoutService } from "../../server/src/service/layout-service";
import type { Settings } from "../../server/src/settings";

export interface Run {
  readonly jdk: Jdk;
  /** All that the run was given. */
  readonly jdks: readonly Jdk[];
  readonly isQuick: boolean;
  /** For what does not depend on the JDK. */
  readonly cache: string;
  /** For what does. */
  readonly jdkCache: string;
  readonly seed: number;
}

export interface Comparison {
  readonly title: string;
  /** The share of classes that must be exact and right. */
  readonly required: number;
  /** Every other class must be an estimate: none may be missing, extra or incomplete. */
  readonly allowsOnlyEstimates?: boolean;
  readonly truth: readonly Measurement[];
  readonly predictions: Iterable<ClassLayout>;
}

export type Suite = (run: Run) => AsyncIterable<Comparison>;

export const FROM_SOURCE = 0.995;
export const FROM_CLASS_FILES = 1;

export function serviceFor({ version, bits }: Jdk, settings: Settings = {}): LayoutService {
  return new LayoutService({
    settings: { vm: `hotspot-${version}`, wordSize: bits, release: version, ...settings },
    onProblem: ({ message }) => console.error(message),
  });
}

/** What `jlayout show` gives for those paths. */
export function* layoutsUnder(service: LayoutService, ...paths: string[]): Iterable<ClassLayout> {
  for (const file of service.addInputs(paths)) yield* service.layoutsOf(file).classes;
}

export async function cachedTruth(file: string, measure: () => Promise<Measurement[]>): Promise<Measurement[]> {
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  const truth = await measure();
  writeFile(`${file}.part`, JSON.stringify(truth));
  renameSync(`${file}.part`, file);
  return truth;
}

/** Unpacks the wanted Java files of an archive, unless that was done before, and lists them. */
export function unpackSources(archive: string, folder: string, isWanted: (name: string) => boolean): string[] {
  const zip = openZip(sourceOfFile(archive));
  const names = [...zip.names()].filter((name) => /(?<!module-info)\.java$/.test(name) && isWanted(name));
  for (const name of names) if (!existsSync(join(folder, name))) writeFile(join(folder, name), zip.read(name)!);
  return names.map((name) => join(folder, name));
}

/** Compiles, and names the classes that the sources declare. */
export async function compileOrFail(jdk: Jdk, compilation: Compilation): Promise<string[]> {
  const { ok, output } = await compile(jdk, compilation);
  if (!ok) throw new Error(`javac ${jdk.version} failed:\n${output.slice(0, 4000)}`);
  return [...classesIn(compilation.output, jdk)].filter(isWrittenClass).map(({ name }) => name);
}

export function classesIn(path: string, { version }: Jdk) {
  const onProblem = (message: string) => {
    throw new Error(message);
  };
  return openContainer(path, { release: version, onProblem }).all();
}

export function writeFile(file: string, content: string | Buffer): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
