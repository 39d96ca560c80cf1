import path from "node:path";
import type { CompilerName } from "../resolve/class-finder";

/** The release that some sources are compiled for. With no member set, it is that of whichever JDK runs the build. */
export interface Target {
  readonly release?: number;
  /** Set where the build names no release, as in `Maven's default`. Such a release says nothing about the VM. */
  readonly releaseDefault?: string;
  /** Why the release is not known: a clause such as `build.gradle computes it`. `release` is then a guess. */
  readonly releaseDoubt?: string;
  /** The name of the file or tool that gives it, where that is not the build file. */
  readonly releaseFrom?: string;
}

/** What one module's build says, read without running it. Its target is that of the main sources. */
export interface Build extends Target {
  readonly tool: "maven" | "gradle" | "ant" | "bazel" | "eclipse";
  readonly buildFile: string;
  readonly folder: string;
  /** Of the whole multi-module build. */
  readonly rootFolder: string;
  readonly android: boolean;
  readonly encoding?: string;
  /** `unknown` where the build picks a compiler of its own, and which one cannot be read. */
  readonly compiler?: CompilerName | "unknown";
  /** Whether it passes `--enable-preview`. */
  readonly preview?: boolean;
}

export type SourceSet = "main" | "test";

/** What the build names and this machine lacks. */
export interface Absent {
  /** `group:artifact:version`, or the name of a file. */
  readonly name: string;
  /** An `indirect` library may never be needed to compile, and a `file` is one that no tool downloads by that name. */
  readonly kind: "library" | "indirect" | "file" | "android-sdk";
}

export interface Dependencies {
  /** Of the same build, nearest first. Their sources stand in for their jars. */
  readonly modules: readonly BuildModule[];
  /** Those that are already on this machine, in class-path order. */
  readonly archives: readonly string[];
  readonly absent: readonly Absent[];
}

export const NO_DEPENDENCIES: Dependencies = { modules: [], archives: [], absent: [] };

export interface BuildModule extends Build {
  /** Absent where tests are compiled as the rest is. */
  readonly testTarget?: Target;
  /** For a folder that is compiled apart from the rest of its source set, as for a multi-release jar. */
  readonly targetAt?: (folder: string) => Target | undefined;
  /** Without generated sources. They need not exist. */
  readonly sourceRoots: Readonly<Record<SourceSet, readonly string[]>>;
  /** Whether it takes its libraries from an Eclipse installation or a p2 repository. */
  readonly isEclipsePlugin?: boolean;
  /** Those of `test` include those of `main`. This reads other build files, so it waits until it is needed. */
  dependencies(set: SourceSet): Dependencies;
}

/** A module whose build file tells nothing is taken to have the standard folders and no dependencies. */
export function unreadableModule(
  tool: Build["tool"],
  buildFile: string,
  releaseDoubt = `${path.basename(buildFile)} is not valid`,
): BuildModule {
  const folder = path.dirname(buildFile);
  const sourceRoots = {
    main: [path.join(folder, "src", "main", "java")],
    test: [path.join(folder, "src", "test", "java")],
  };
  const dependencies = (): Dependencies => NO_DEPENDENCIES;
  return { tool, buildFile, folder, rootFolder: folder, android: false, releaseDoubt, sourceRoots, dependencies };
}

/** Reads `17`, `1.8` and `21.0.2`. */
export function releaseOf(text: string | undefined): number | undefined {
  const digits = /^(?:1\.)?([1-9]\d?)(?:\.\d+)*$/.exec(text?.trim() ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The release that a compiler's command line names, however its arguments are quoted or listed. */
export function releaseAmong(options: string): number | undefined {
  return releaseOf(/(?<![\w-])--?(?:release|target)["'\s,=<]+([\d.]+)/.exec(options)?.[1]);
}

/** Jars and class folders that a build names by their paths. */
export function dependenciesAmong(paths: readonly string[], exists: (file: string) => boolean): Dependencies {
  const absent = paths.filter((file) => /\.jar$/i.test(file) && !exists(file));
  return { modules: [], archives: paths.filter(exists), absent: absent.map((name) => ({ name, kind: "file" })) };
}
