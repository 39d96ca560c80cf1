import type { FileLayouts } from "../resolve/class-layout";
import type { ProfileOverride, Settings } from "../settings";
import type { Profile } from "../vm/types";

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
