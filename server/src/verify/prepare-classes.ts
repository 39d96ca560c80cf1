import { join } from "node:path";
import { InputError } from "../errors";
import type { SourceUnit } from "../java/declarations";
import { counted } from "../words";
import { openContainer } from "../disk/containers/open-container";
import type { Jvm } from "./choose-jvm";
import type { Group } from "./groups";
import { compile } from "./javac";
import { gistOf } from "./run-tool";
import { stageClassFile, stageSource, withoutModuleInfo } from "./staging";
import type { VerifyOptions, Workspace } from "./verification";
import { isWrittenClass } from "../classfile/compiled-class";

export interface PreparedClasses {
  readonly classpath: readonly string[];
  /** If javac was run, the classes that it made of the group's sources, each with its file. */
  readonly written?: ReadonlyMap<string, string>;
}

/** javac refused the sources. With a `file`, `detail` starts with the line: `3: error: package x does not exist`. */
export class CompileError extends InputError {
  constructor(
    readonly javac: number,
    readonly file: string | undefined,
    readonly detail: string,
  ) {
    super(
      `javac ${javac} failed: ${file === undefined ? "" : `${file}:`}${detail}. ` +
        "If the code needs more libraries or an annotation processor, add to the class path, " +
        "or build it yourself and run jlayout verify with --compiled FOLDER.",
    );
  }
}

/** Compiles the group's sources into `folder`, and returns the class path on which all its classes can be loaded. */
export async function prepareClasses(
  workspace: Workspace,
  jvm: Jvm,
  group: Group,
  folder: string,
  options: VerifyOptions,
): Promise<PreparedClasses> {
  const compiledInputs = new Set<string>();
  for (const { file, name, source } of group.classes.values()) {
    if (source || !file) continue;
    const roots = /\.class$/i.test(file) ? await stageClassFile(file, name, join(folder, "copies")) : [file];
    for (const root of roots) compiledInputs.add(root);
  }
  const classpath = [...compiledInputs, ...group.classpath];
  if (options.compiled || group.units.length === 0) {
    return { classpath: [...(options.compiled ?? []), ...classpath] };
  }
  options.onProgress?.(`Compiling ${counted(group.units.length, "file")} with javac ${jvm.jdk.version}`);
  const output = await compileUnits(workspace, jvm, { ...group, classpath }, folder, options.signal);
  return { classpath: [output, ...classpath], written: writtenBy(group.units, output) };
}

async function compileUnits(
  workspace: Workspace,
  { jdk, profile }: Jvm,
  { units, classpath, release = jdk.version }: Group,
  folder: string,
  signal: AbortSignal | undefined,
): Promise<string> {
  if (release > jdk.version) {
    throw new InputError(
      `The sources target Java ${release}, which the JDK ${jdk.version} at ${jdk.home} cannot compile.`,
    );
  }
  const originals = new Map<string, string>();
  const roots = new Set<string>();
  let encoding: string | undefined;
  for (const unit of units) {
    originals.set(await stageSource(unit, join(folder, "sources", String(originals.size))), unit.file);
    for (const root of workspace.sourcepathFor(unit.file)) roots.add(root);
    encoding ??= workspace.encodingFor(unit.file);
  }
  const sourcepath = await Promise.all(
    [...roots].map((root, at) => withoutModuleInfo(root, join(folder, "roots", `${at}`))),
  );
  const output = join(folder, "classes");
  // The staged sources are ASCII, which UTF-16 and UTF-32 do not include.
  if (/^utf/i.test(encoding ?? "")) encoding = undefined;
  // javac 20 and later refuse targets below 8, and those lay out the same.
  const compilation = {
    sources: [...originals.keys()],
    output,
    classpath,
    sourcepath,
    encoding,
    release: Math.max(release, 8),
    preview: profile.previewBuild !== undefined,
  };
  const result = await compile(jdk, compilation, signal);
  if (result.ok) return output;
  const [, file = "", rest] = /^(.*?):(\d+: error: .*)$/m.exec(result.output) ?? [];
  const symbol = /^ *symbol: *(.*)$/m.exec(result.output)?.[1];
  const detail = rest?.endsWith("cannot find symbol") && symbol ? `${rest} (${symbol})` : rest;
  throw detail
    ? new CompileError(jdk.version, originals.get(file) ?? file, detail)
    : new CompileError(jdk.version, undefined, gistOf(result.output));
}

function writtenBy(units: readonly SourceUnit[], output: string): Map<string, string> {
  const fileOfTopLevel = new Map<string, string>();
  for (const { file, packageName, types } of units) {
    for (const { name } of types) fileOfTopLevel.set(packageName ? `${packageName}.${name}` : name, file);
  }
  const written = new Map<string, string>();
  for (const compiled of openContainer(output, { release: 0, onProblem: () => {} }).all()) {
    const file = fileOfTopLevel.get(compiled.name.replace(/\$[^.]*$/, ""));
    if (file !== undefined && isWrittenClass(compiled)) written.set(compiled.name, file);
  }
  return written;
}
