import type { SourceUnit } from "../java/declarations";
import type { Layout, Profile } from "../vm/types";
import type { ResolvedClass } from "./resolved-class";

export interface ClassLayout extends ResolvedClass {
  /** The source file, class file or archive. */
  readonly file: string;
  /** 1-based line of the class's name. Absent for a compiled class. */
  readonly line?: number;
  /** Absent when the class is incomplete. Each placed `field` is the `ResolvedField` of `chain`, unless the VM added it. */
  readonly layout?: Layout;
}

export interface FileLayouts {
  readonly file: string;
  readonly profile: Profile;
  readonly release: number;
  /** Absent for class files and archives. */
  readonly unit?: SourceUnit;
  /** Written by a tool, going by its folder. */
  readonly generated: boolean;
  /** Every class but interfaces, in the order of the text. */
  readonly classes: readonly ClassLayout[];
}
