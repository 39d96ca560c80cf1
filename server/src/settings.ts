import type { WordSize } from "./vm/types";

/** What the editor's `javaLayout` settings and the command's flags both come down to. */
export interface Settings {
  /** A VM id, or `auto`, the default. */
  readonly vm?: string;
  readonly wordSize?: WordSize;
  readonly vmOptions?: string;
  readonly release?: number;
  /** Absolute paths of folders, jars and aars. An entry may end in `*`, as for `java -cp`. */
  readonly classpath?: readonly string[];
  readonly sourcepath?: readonly string[];
  readonly jdk?: string;
  /** Of source files. It wins over the build file's. */
  readonly encoding?: string;
  /** The editor's default, tried for a file that is not UTF-8 when nothing else names an encoding. */
  readonly editorEncoding?: string;
}

export interface WorkspaceFolder {
  readonly path: string;
  /** Complete, not a difference from the general settings. Those apply when this is absent. */
  readonly settings?: Settings;
}

/** Replaces the settings' whole profile for one question, as when comparing VMs. */
export type ProfileOverride = Pick<Settings, "vm" | "wordSize" | "vmOptions">;
