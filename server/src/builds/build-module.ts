import type { CompilerName } from "../resolve/class-finder";

/** How a build compiles one source set. */
export interface Compilation {
  /** The compiler's target. */
  readonly release?: number;
  /** Set where the build names no release, as in `Maven's default`. Such a release says nothing about the VM. */
  readonly releaseDefault?: string;
  /** Why the release is not known for sure: a clause such as `build.gradle computes it`. `release` is then a guess. */
  readonly releaseDoubt?: string;
  readonly compiler?: CompilerName;
  /** Whether it passes `--enable-preview`. */
  readonly preview?: boolean;
}

/** What one module's build file says, read without running it. */
export interface Build extends Compilation {
  readonly tool: "maven" | "gradle" | "ant" | "bazel" | "eclipse";
  readonly buildFile: string;
  readonly folder: string;
  /** Of the whole multi-module build. */
  readonly rootFolder: string;
  readonly android: boolean;
  readonly encoding?: string;
}

export type SourceSet = "main" | "test";

export interface Dependencies {
  /** Of the same build, nearest first. Their sources stand in for their jars. */
  readonly modules: readonly BuildModule[];
  /** Those that are already on this machine, in class-path order. */
  readonly archives: readonly string[];
}

export interface BuildModule extends Build {
  /** Where tests are compiled for another release than the rest. */
  readonly testRelease?: number;
  /** Without generated sources. They need not exist. */
  readonly sourceRoots: Readonly<Record<SourceSet, readonly string[]>>;
  /** Those of `test` include those of `main`. This reads other build files, so it waits until it is needed. */
  dependencies(set: SourceSet): Dependencies;
}

/** Reads `17`, `1.8` and `21.0.2`. */
export function releaseOf(text: string | undefined): number | undefined {
  const digits = /^(?:1\.)?([1-9]\d?)(?:\.\d+)*$/.exec(text?.trim() ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}
