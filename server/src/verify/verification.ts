import type { FileLayouts } from "../resolve/class-layout";
import type { Certainty } from "../resolve/resolved-class";
import type { ProfileOverride, Settings } from "../settings";
import type { Profile } from "../vm/types";
import type { FieldDifference } from "./differences";
import type { Jdk } from "./find-jdk";

/** What verifying needs of the `LayoutService`. */
export interface Workspace {
  settingsFor(file?: string): Settings;
  profileFor(file?: string, override?: ProfileOverride): Profile;
  layoutsOf(file: string, override?: ProfileOverride): FileLayouts;
  buildFor(file: string): { readonly folder: string; readonly release?: number } | undefined;
  classpathFor(file: string): string[];
  sourcepathFor(file: string): string[];
  encodingFor(file: string): string | undefined;
}

export interface VerifyOptions {
  /** Folders or jars in which the sources are compiled already. With them, javac is not run. */
  readonly compiled?: readonly string[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

export interface VerifiedClass {
  readonly name: string;
  /** Empty for a class of the JDK. */
  readonly file: string;
  readonly line?: number;
  /** Absent for a class that javac made and we did not foresee. */
  readonly certainty?: Certainty;
  readonly status: "same" | "different" | "unchecked";
  readonly predictedSize: number | null;
  readonly measuredSize: number | null;
  readonly differences: readonly FieldDifference[];
  /** Why it is unchecked, or what may explain a difference. */
  readonly reasons: readonly string[];
}

export interface Verification {
  readonly jdk: Jdk;
  readonly profile: Profile;
  readonly classes: readonly VerifiedClass[];
}
