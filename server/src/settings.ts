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
  readonly encoding?: string;
}

/** Replaces the settings' whole profile for one question, as when comparing VMs. */
export type ProfileOverride = Pick<Settings, "vm" | "wordSize" | "vmOptions">;
