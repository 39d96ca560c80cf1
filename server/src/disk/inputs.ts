import { existsSync } from "node:fs";
import { InputError } from "../errors";
import type { Disk } from "./disk";
import { absolute, distinctPaths, isUri, slashed } from "./paths";
import { expandPattern, isPattern } from "./patterns";
import type { Sources } from "./sources";
import { filesIn, walk, walkSources } from "./walk";

export function isCompiled(file: string): boolean {
  return /\.(class|jar|war|aar|jmod|zip)$/i.test(file) && !isUri(file);
}

/** `HashMap` and `java.util.Map.Entry`, unless there is such a file. `Order.java` and `src` are files in any case. */
export function isClassName(operand: string): boolean {
  return !existsSync(operand) && /^([\p{L}_$][\p{L}\d_$]*\.)*\p{Lu}[\p{L}\d_$]*$/u.test(operand);
}

/** A folder stands for its sources. One without any, such as `target/classes` or `lib`, for its compiled classes. */
function inputsInFolder(folder: string, disk: Disk, sources: Sources): string[] {
  const found = [...filesIn(walkSources([folder], disk, sources))];
  if (found.length > 0) return found;
  const wantsFile = (name: string): boolean => /^[^.].*\.(class|jar|war|aar|jmod)$/i.test(name);
  const compiled = [...filesIn(walk([folder], disk, { wantsFile, isOutput: () => false }))];
  return compiled.filter((file) => !slashed(file.slice(folder.length)).includes("/META-INF/versions/"));
}

/** cmd and PowerShell leave patterns to the program. What matches and is no input is passed over. */
function inputsMatching(given: string, pattern: string, disk: Disk, sources: Sources): string[] {
  const inputs = expandPattern(pattern, disk).flatMap((file) => {
    if (disk.kindOf(file) === "folder") return inputsInFolder(file, disk, sources);
    return disk.isFile(file) && (/\.java$/i.test(file) || isCompiled(file)) ? [file] : [];
  });
  if (inputs.length === 0) throw new InputError(`No Java source, class file or archive matches ${given}.`);
  return inputs;
}

function inputsAt(given: string, disk: Disk, sources: Sources): string[] {
  // A PATH is never a URI, even when its name has a colon.
  const file = absolute(isUri(given) ? `./${given}` : given);
  switch (disk.kindOf(file)) {
    case "missing":
      if (isPattern(given)) return inputsMatching(given, file, disk, sources);
      throw new InputError(`Cannot read ${given}: no such file or folder.`);
    case "special":
      throw new InputError(`Cannot read ${given}: it is not a regular file.`);
    case "file":
      if (/\.java$/i.test(file) || isCompiled(file)) return [file];
      throw new InputError(`Cannot read ${given}: it is not a .java, .class, .jar, .war, .aar or .jmod file.`);
    case "folder": {
      const inputs = inputsInFolder(file, disk, sources);
      if (inputs.length === 0) throw new InputError(`There are no Java sources or classes in ${given}.`);
      return inputs;
    }
  }
}

/** The files that the PATHs of a command line stand for, in their order, each once. */
export function inputsOf(paths: readonly string[], disk: Disk, sources: Sources): string[] {
  return distinctPaths(paths.flatMap((given) => inputsAt(given, disk, sources)));
}
