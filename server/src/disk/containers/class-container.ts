import type { CompiledClass } from "../../classfile/compiled-class";

/** A folder, class file or archive. It reads on demand and never throws. */
export interface ClassContainer {
  find(binaryName: string): CompiledClass | undefined;
  /** Every class and interface, without module-info and package-info. */
  all(): Iterable<CompiledClass>;
  /** The binary names that `find` knows, as far as they can be told without reading a class. */
  names(): Iterable<string>;
}

export interface ContainerOptions {
  /** The Java version that selects among the classes of a multi-release jar. */
  readonly release: number;
  /** Called at most once for each file, with a line that names it. */
  readonly onProblem: (message: string) => void;
}

/** Tells of a file that could not be read. */
export type Report = (path: string, error: unknown, entry?: string) => void;

export const NO_CLASSES: ClassContainer = { find: () => undefined, all: () => [], names: () => [] };

export function entryOfClass(binaryName: string): string {
  return `${binaryName.replaceAll(".", "/")}.class`;
}

export function classOfEntry(entry: string): string {
  return entry.slice(0, -".class".length).replaceAll("/", ".");
}

export function isClassEntry(entry: string): boolean {
  return entry.endsWith(".class") && !/(^|\/)(module|package)-info\.class$/.test(entry);
}
