import { mkdir, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { ENABLE_PREVIEW } from "../vm/options/layout-flags";
import type { Jdk } from "./find-jdk";
import { inTemporaryFolder, runTool, type ToolResult } from "./run-tool";

export interface Compilation {
  readonly sources: readonly string[];
  /** Where the classes go. */
  readonly output: string;
  readonly classpath?: readonly string[];
  readonly sourcepath?: readonly string[];
  readonly release?: number;
  readonly encoding?: string;
  /** Uses preview features even where the code does not need them, which changes records from 28 on. */
  readonly preview?: boolean;
}

/** Compiles without running any code from the class path. Paths are absolute. */
export function compile(jdk: Jdk, compilation: Compilation, signal?: AbortSignal): Promise<ToolResult> {
  return inTemporaryFolder(async (folder) => {
    const nowhere = join(folder, "empty");
    await Promise.all([mkdir(nowhere), mkdir(compilation.output, { recursive: true })]);
    const pathOf = (entries: readonly string[] = []): string => entries.join(delimiter) || nowhere;
    const { release = jdk.version } = compilation;
    const options = [
      // Without a processor path of its own, javac starts the plug-ins of the class path even under -proc:none.
      ...["-proc:none", "-processorpath", nowhere],
      ...["-classpath", pathOf(compilation.classpath), "-sourcepath", pathOf(compilation.sourcepath)],
      ...["-d", compilation.output, "-encoding", compilation.encoding ?? "UTF-8", "-nowarn", "-Xlint:none"],
      "-Xprefer:source",
    ];
    const run = async (extra: readonly string[]): Promise<ToolResult> => {
      await writeFile(join(folder, "arguments"), [...options, ...extra, ...compilation.sources].map(quote).join("\n"));
      const vmOptions = ["-J-Dfile.encoding=UTF-8", "-J-Duser.language=en", "-J-XX:+UseSerialGC"];
      return runTool(jdk.javac, [...vmOptions, "@arguments"], folder, signal);
    };
    // --release compiles against the API of that version, as a build does, but hides the JDK's internal classes.
    const asReleased = release < jdk.version && jdk.version > 8 ? await run(["--release", `${release}`]) : undefined;
    if (asReleased?.ok) return asReleased;
    const target = ["-source", `${release}`, "-target", `${release}`, "-XDignore.symbol.file"];
    if (release > 8) target.push("--add-exports", "java.base/jdk.internal.vm.annotation=ALL-UNNAMED");
    if (release !== jdk.version) return run(target);
    const plain = compilation.preview ? undefined : await run(target);
    return plain && (plain.ok || !plain.output.includes(ENABLE_PREVIEW)) ? plain : run([...target, ENABLE_PREVIEW]);
  });
}

function quote(argument: string): string {
  return `"${argument.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}
